// Every chart. The server sends the marks of the picture that the report has, and Plotly draws them.

import { element } from "./dom.js";

export const dark = matchMedia("(prefers-color-scheme: dark)");
const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
// Plotly reads some tags in a text.
const literal = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("\n", "<br>");
const PIXELS_IN_A_POINT = 1.25;

// On a dark page a color keeps its hue, and what was pale becomes dim.
export function themed(color) {
  const [red, green, blue, alpha = 255] = color.match(/\w\w/g).map((part) => Number.parseInt(part, 16));
  let parts = [red, green, blue];
  if (dark.matches) {
    const lightness = (Math.max(...parts) + Math.min(...parts)) / 2;
    const wanted = lightness > 180 ? 30 + 1.1 * (255 - lightness) : Math.max(255 - 0.9 * lightness, 165);
    const contrast = Math.min(1, 0.8 * Math.min(wanted, 255 - wanted) / Math.max(Math.min(lightness, 255 - lightness), 1));
    parts = parts.map((part) => Math.round(wanted + contrast * (part - lightness)));
  }
  return `rgba(${parts},${(alpha / 255).toFixed(2)})`;
}

function trace(mark) {
  const { kind, x, y } = mark;
  if (kind === "cells") {
    const count = mark.colors.length;
    const colorscale = mark.colors.flatMap((color, n) => [n, n + 1].map((end) => [end / count, themed(color)]));
    const scale = { colorscale, zmin: -0.5, zmax: count - 0.5, showscale: false };
    return { type: "heatmap", x, y, z: mark.shades, ...scale, hoverongaps: false, hoverinfo: mark.name ? "none" : "skip" };
  }
  const color = themed(mark.color);
  if (kind === "area") return { x, y, mode: "none", fill: "toself", fillcolor: color, hoverinfo: "skip" };
  const symbol = mark.is_hollow ? `${mark.marker}-open` : mark.marker;
  return {
    x,
    y,
    mode: [mark.dash && "lines", mark.marker && "markers"].filter(Boolean).join("+") || "none",
    line: { color, width: Math.max(mark.width * PIXELS_IN_A_POINT, 1), dash: mark.dash ?? "solid" },
    marker: { color, symbol: symbol ?? "circle", size: mark.size * PIXELS_IN_A_POINT },
    hoverinfo: mark.name && !mark.is_a_rule ? "none" : "skip",
  };
}

function axis({ title, range, is_log, ticks }, hasAGrid) {
  return {
    title: { text: literal(title), standoff: 6 },
    type: is_log ? "log" : "linear",
    range: is_log ? range.map(Math.log10) : range,
    ...(ticks && { tickvals: ticks.at, ticktext: ticks.words.map(literal) }),
    showgrid: hasAGrid,
    gridcolor: token("rule"),
    exponentformat: "none",
    zeroline: false,
    fixedrange: true,
    automargin: true,
    constrain: "domain",
  };
}

// `emphasis(mark)` is its opacity, or 0 to leave it out. Returns the marks, in the order drawn.
export function drawChart(plot, chart, emphasis) {
  const marks = chart.marks.filter((mark) => mark.x.length && emphasis(mark));
  const hasAGrid = !chart.is_wide;
  const layout = {
    margin: { l: 46, r: 8, t: 6, b: 38 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { color: token("soft"), size: 11, family: "system-ui, sans-serif" },
    showlegend: false,
    hovermode: "closest",
    xaxis: axis(chart.x, hasAGrid),
    yaxis: { ...axis(chart.y, hasAGrid), ...(chart.is_to_scale && { scaleanchor: "x" }) },
  };
  const traces = marks.map((mark) => ({ ...trace(mark), opacity: emphasis(mark) }));
  globalThis.Plotly.react(plot, traces, layout, { displayModeBar: false, responsive: true });
  return marks;
}

export function swatch({ kind, color, dash, marker, is_hollow }) {
  const look = kind !== "line" || marker === "square" ? "area" : dash ? `line ${dash}` : `point ${marker}`;
  const node = element("span", { class: `swatch ${look}${is_hollow ? " hollow" : ""}` });
  node.style.color = themed(color);
  return node;
}

// All but the marks that `isToldElsewhere`.
export function keyOf(chart, isToldElsewhere) {
  const shades = chart.marks.filter(({ kind, name }) => kind === "cells" && name);
  const scale = shades.flatMap(({ colors, scale: names }) => names.map((name, n) => ({ name, kind: "area", color: colors[n] })));
  const listed = chart.marks.filter((mark) => mark.is_in_the_key && !isToldElsewhere(mark));
  const once = new Map([...scale, ...listed].map((mark) => [mark.name, mark]));
  return [...once.values()].map((mark) => element("span", {}, swatch(mark), mark.name));
}
