// The comparator: every method's curves, where each is out of range, and why.
// Plotly is given numbers and units only. Names and reasons are written by us, as text.

import { byId, element, list, rounded } from "./dom.js";

const SPARE_COLORS = ["#7b3294", "#8c510a", "#1b7837", "#b2182b", "#01665e"];
const chosen = new Map();
let current;
// The place of the method that is pointed at.
let singledOut;

const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const dark = matchMedia("(prefers-color-scheme: dark)");
const isDrawn = (method) => chosen.get(method.name) ?? method.has_a_say;
const scaled = (values, size) => values.map((value) => (value === null ? null : value / size));

dark.addEventListener("change", () => current && showCurves(current.curves, current.pinned));

function colorOf(method, place) {
  const own = /^#[\da-f]{6}$/i.test(method.color) ? method.color : SPARE_COLORS[place % SPARE_COLORS.length];
  const lightening = dark.matches ? 0.35 : 0;
  const parts = own.match(/\w\w/g).map((part) => Number.parseInt(part, 16));
  return `rgb(${parts.map((part) => Math.round(part + lightening * (255 - part)))})`;
}

export function showCurves(curves, pinned) {
  current = { curves, pinned };
  const focused = document.activeElement?.id;
  byId("legend").replaceChildren(...curves.methods.map(chip));
  byId(focused)?.focus();
  explainTheCharts();
  draw();
}

function chip(method, place) {
  const swatch = element("span", { class: "swatch" });
  swatch.style.background = colorOf(method, place);
  const button = element("button", { id: `chip-${place}`, "aria-pressed": String(isDrawn(method)) }, swatch, method.name);
  button.addEventListener("click", () => {
    chosen.set(method.name, !isDrawn(method));
    button.setAttribute("aria-pressed", isDrawn(method));
    draw();
  });
  for (const event of ["focus", "mouseenter"]) {
    button.addEventListener(event, () => {
      inspect(method);
      singleOut(place);
    });
  }
  for (const event of ["blur", "mouseleave"]) button.addEventListener(event, () => singleOut(undefined));
  return button;
}

function singleOut(place) {
  if (place === singledOut) return;
  singledOut = place;
  draw();
}

function draw() {
  const holder = byId("charts");
  const charts = Object.entries(current.curves.charts);
  while (holder.children.length > charts.length) holder.lastChild.remove();
  // Every cell comes first, since each chart takes the width that it finds.
  while (holder.children.length < charts.length) {
    holder.append(element("div", {}, element("h3"), element("div", { class: "plot", role: "img" })));
  }
  charts.forEach(([quantity, chart], place) => {
    const [title, plot] = holder.children[place].children;
    title.textContent = `${chart.name}, ${chart.unit}`;
    plot.setAttribute("aria-label", `${chart.name} against speed. The CSV has its numbers.`);
    const isNew = !plot.data;
    globalThis.Plotly.react(plot, traces(quantity, chart), layout(chart), { displayModeBar: false, responsive: true });
    if (!isNew) return;
    for (const event of ["plotly_hover", "plotly_click"]) plot.on(event, pointedAt);
    plot.on("plotly_unhover", () => byId("tip").setAttribute("hidden", ""));
    plot.addEventListener("mouseleave", () => {
      byId("tip").hidden = true;
      singleOut(undefined);
    });
  });
}

function traces(quantity, chart) {
  const { curves, pinned } = current;
  const x = scaled(curves.speed.values, curves.speed.size);
  const line = (values, style, more) => ({ x, y: scaled(values, chart.size), mode: "lines", line: style, hoverinfo: "none", ...more });
  const found = [];
  if (chart.low) {
    const known = (values) => ({ x: x.filter((_, n) => values[n] !== null), y: scaled(values.filter((each) => each !== null), chart.size) });
    const band = { hoverinfo: "skip", fillcolor: `${token("soft")}28` };
    found.push(line(chart.low, { width: 0 }, { ...band, ...known(chart.low) }));
    found.push(line(chart.high, { width: 0 }, { ...band, ...known(chart.high), fill: "tonexty" }));
  }
  const before = pinned?.charts[quantity];
  if (before?.name === chart.name) {
    const style = { color: token("pinned"), width: 2.5, dash: "dashdot" };
    found.push(line(before.values, style, { x: scaled(pinned.speed.values, curves.speed.size), hoverinfo: "skip" }));
  }
  if (chart.available) found.push(line(chart.available, { color: token("soft"), width: 1.6, dash: "longdash" }, { hoverinfo: "skip" }));
  const faded = singledOut === undefined ? 1 : 0.3;
  found.push(line(chart.values, { color: token("ink"), width: 3.2 }, { meta: { quantity }, opacity: faded }));
  curves.methods.forEach((method, place) => {
    const values = method.curves[quantity];
    const isTheOne = place === singledOut;
    if (!values || !(isDrawn(method) || isTheOne)) return;
    const [width, more] = [isTheOne ? 3.2 : 2, { meta: { quantity, place }, opacity: isTheOne ? 1 : faded }];
    const [color, inside] = [colorOf(method, place), method.in_range];
    // The dotted part reaches one point into the range, so that the curve has no gap.
    const outside = values.map((value, n) => ([-1, 0, 1].some((step) => inside[n + step] === false) ? value : null));
    found.push(line(outside, { color, width: 0.8 * width, dash: "dot" }, more));
    found.push(line(values.map((value, n) => (inside[n] ? value : null)), { color, width }, more));
  });
  return found;
}

function layout(chart) {
  const { speed } = current.curves;
  // A wild extrapolation, or a slow boat's great range, must not flatten the rest.
  const greatest = (values) => Math.max(...values.filter((each) => each !== null), 1e-12);
  const planing = chart.values.slice(chart.values.length / 4);
  const highest = chart.high ? greatest(chart.high) : Math.min(greatest(chart.values), 2.5 * greatest(planing));
  const top = (1.08 * highest) / chart.size;
  const axis = { gridcolor: token("rule"), zeroline: false, fixedrange: true, automargin: true };
  const x = speed.marked / speed.size;
  const mark = { type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: token("accent"), width: 1 } };
  const label = { x, yref: "paper", y: 0, xanchor: "right", yanchor: "bottom", text: speed.mark, showarrow: false, font: { color: token("accent") } };
  return {
    margin: { l: 42, r: 6, t: 6, b: 34 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { color: token("soft"), size: 11, family: "system-ui, sans-serif" },
    showlegend: false,
    hovermode: "closest",
    xaxis: { ...axis, rangemode: "tozero", title: { text: `Speed, ${speed.unit}`, standoff: 4 } },
    yaxis: { ...axis, range: [0, top], exponentformat: "none" },
    shapes: speed.marked === null ? [] : [mark],
    annotations: speed.marked === null ? [] : [label],
  };
}

// Beside the pointer, since the fuller account may be out of sight.
function showTip({ clientX, clientY }, title, words) {
  const tip = byId("tip");
  tip.replaceChildren(element("strong", {}, title), words);
  tip.hidden = false;
  tip.style.left = `${Math.max(4, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${clientY - tip.offsetHeight - 12}px`;
}

function pointedAt({ event, points: [{ data, pointIndex }] }) {
  const { quantity, place } = data.meta;
  const { charts, methods } = current.curves;
  const chart = charts[quantity];
  const amount = (values) => `${rounded(values[pointIndex] / chart.size)} ${chart.unit}`;
  const method = methods[place];
  const reading = amount(method ? method.curves[quantity] : chart.values);
  const why = method?.in_range[pointIndex] === false ? `Out of range: ${method.why[pointIndex][0] ?? ""}` : "";
  showTip(event, `${method?.name ?? "The estimate"}: ${reading} at ${speedAt(pointIndex)}`, why);
  singleOut(place);
  if (method) {
    inspect(method, pointIndex, `${chart.name} ${reading}`);
    return;
  }
  const voters = methods.filter((each) => each.weight[pointIndex] !== "0%");
  byId("inspector").replaceChildren(
    element("h3", {}, `The estimate, at ${speedAt(pointIndex)}`),
    element("p", {}, `${chart.name} ${amount(chart.values)}`, chart.low && `, likely ${amount(chart.low)} to ${amount(chart.high)}`),
    list(voters.map((each) => `${each.name}: ${each.weight[pointIndex]} of the vote, ${each.in_range[pointIndex] ? "in" : "out of"} range`)),
  );
}

function speedAt(point) {
  const { values, size, unit } = current.curves.speed;
  return `${rounded(values[point] / size)}\u00a0${unit}`;
}

function stretchesInRange(inside) {
  const stretches = [];
  inside.forEach((here, point) => {
    if (here && !inside[point - 1]) stretches.push([point]);
    if (here && !inside[point + 1]) stretches.at(-1).push(point);
  });
  const spans = stretches.map(([first, last]) => `${speedAt(first)} to ${speedAt(last)}`);
  return spans.length ? `In range from ${spans.join(", and ")}.` : "It is in range at none of these speeds.";
}

function inspect(method, point, reading) {
  const { values, marked } = current.curves.speed;
  const at = point ?? values.findIndex((speed) => speed >= (marked ?? values.at(-1)));
  const validity = method.in_range[at] ? "in range" : "out of range";
  byId("inspector").replaceChildren(
    element("h3", {}, `${method.name}: ${validity} at ${speedAt(at)}`),
    element("p", {}, reading ? `${reading}. ` : "", `It has ${method.weight[at]} of the vote in drag.`),
    list(method.why[at]),
    element("p", {}, stretchesInRange(method.in_range)),
    element("p", {}, method.summary),
    element("p", {}, method.record),
    element("small", {}, method.citation),
  );
}

function explainTheCharts() {
  const key = [
    "The heavy line is the estimate, in its likely range. Its drag includes the tanks' correction, and a method's does not.",
    "A method is solid in its range, and dotted outside it.",
    current.curves.charts.effective_power.available && "The long dashes are the power that full throttle gives.",
    current.pinned && "The pink line is the pinned design.",
  ];
  byId("inspector").replaceChildren(
    element("h3", {}, "Point at a curve or a name"),
    element("p", {}, "You will see why it is out of range, and how it has done in towing tanks."),
    list(key.filter(Boolean)),
  );
}
