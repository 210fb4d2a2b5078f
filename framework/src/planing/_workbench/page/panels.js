// The body of a view: its tables and charts, and the account of whichever method is pointed at.

import { dark, drawChart, keyOf, swatch } from "./charts.js";
import { showControls } from "./controls.js";
import { byId, element, list, paragraphs, reconcile, table } from "./dom.js";

const FADED = 0.25;
// By a method's name, whether the user wants it drawn.
const chosen = new Map();

dark.addEventListener("change", () => {
  for (const panel of byId("panels").children) panel.redraw();
});

export function showPanels(panels) {
  const keyOfAPanel = ({ title }, place) => title || String(place);
  reconcile(byId("panels"), panels, keyOfAPanel, panelFor);
}

export const fillPanel = (place, content) => byId("panels").children[place].fill(content);

export function showFolded(parts) {
  reconcile(byId("folded"), parts, ({ title }, place) => title || String(place), ({ title }) => {
    const body = element("div");
    const node = element("details", {}, element("summary", {}, title), body);
    node.update = ({ tables, points }) => body.replaceChildren(...tables.map(table), points.length ? list(points) : "");
    return node;
  });
}

function panelFor({ title }) {
  const [controls, words, tables] = ["choices", "words", "tables"].map((name) => element("div", { class: name }));
  const drawings = drawingsFor();
  const node = element("section", { class: "panel behind" }, title && element("h2", {}, title), controls, words, drawings, tables);
  let content;
  node.update = (panel) => showControls(controls, panel.controls);
  node.redraw = () => content && drawings.show(content);
  node.fill = (newer) => {
    content = newer;
    words.replaceChildren(...paragraphs(content.sentences));
    tables.replaceChildren(...content.tables.map(table));
    node.redraw();
    node.classList.remove("behind");
  };
  return node;
}

function drawingsFor() {
  const legend = element("div", { class: "legend", role: "group", "aria-label": "Methods that are drawn" });
  const [charts, inspector] = ["charts", "inspector"].map((name) => element("div", { class: name }));
  const node = element("div", { class: "drawings", hidden: "" }, legend, charts, inspector);
  let methods = {};
  let singledOut;

  const isAMethod = ({ name }) => Object.hasOwn(methods, name);
  const isWanted = (mark) => (isAMethod(mark) ? (chosen.get(mark.name) ?? mark.is_shown) : mark.is_shown);
  const emphasis = (mark) => {
    if (mark.name === singledOut) return 1;
    if (!isWanted(mark)) return 0;
    return singledOut && mark.kind === "line" && isAMethod(mark) ? FADED : 1;
  };
  const redraw = () => [...charts.children].forEach((figure) => figure.redraw());
  const singleOut = (name, point) => {
    if (name) inspector.replaceChildren(...accountOf(name, methods[name], point));
    if (name === singledOut) return;
    singledOut = name;
    redraw();
  };

  const chip = ({ name }) => {
    const button = element("button");
    button.addEventListener("click", () => {
      chosen.set(name, button.getAttribute("aria-pressed") !== "true");
      for (const panel of byId("panels").children) panel.redraw();
    });
    for (const event of ["focus", "mouseenter"]) button.addEventListener(event, () => singleOut(name));
    for (const event of ["blur", "mouseleave"]) button.addEventListener(event, () => singleOut());
    button.update = (mark) => {
      button.setAttribute("aria-pressed", isWanted(mark));
      button.replaceChildren(swatch({ ...mark, dash: "solid", marker: null, is_hollow: false }), name);
    };
    return button;
  };
  const pointedAt = (mark, point) => {
    if (!isAMethod(mark)) return "";
    singleOut(mark.name, point);
    const [why] = methods[mark.name].points?.[point]?.why ?? [];
    return why ? `Out of range: ${why}` : "";
  };

  node.show = (content) => {
    methods = content.methods;
    const drawn = content.charts.flatMap((chart) => chart.marks).filter((mark) => mark.kind === "line" && isAMethod(mark));
    const named = [...new Map(drawn.map((mark) => [mark.name, mark])).values()];
    node.hidden = !content.charts.length;
    inspector.hidden = legend.hidden = !named.length;
    node.classList.toggle("inspected", named.length > 0);
    if (!singledOut) inspector.replaceChildren(element("strong", {}, "Point at a curve or a name"), element("p", {}, "Each method is then described here. Press its name to draw it or to hide it."));
    reconcile(legend, named, ({ name }) => name, chip);
    reconcile(charts, content.charts, (_, place) => String(place), () => figureFor({ emphasis, isAMethod, pointedAt, left: () => singleOut() }));
  };
  return node;
}

function accountOf(name, { sentences, citation, points, marked }, point) {
  const here = points?.[point ?? marked];
  return [
    element("strong", {}, here ? `${name}: ${here.verdict}` : name),
    ...(here ? [element("p", {}, here.weight), list(here.why)] : []),
    ...paragraphs(sentences),
    element("small", {}, citation),
  ];
}

function figureFor({ emphasis, isAMethod, pointedAt, left }) {
  const [caption, key, note] = [element("figcaption"), element("div", { class: "key" }), element("small")];
  const plot = element("div", { class: "plot", role: "img" });
  const node = element("figure", {}, caption, note, plot, key);
  let chart;
  let marks;
  const hideTheTip = () => byId("tip").setAttribute("hidden", "");
  const tell = ({ event, points: [{ curveNumber, pointIndex, x, y }] }) => {
    const mark = marks[curveNumber];
    const place = `${reading(x, chart.x)}, ${reading(y, chart.y)}`;
    if (mark.kind === "cells") showTip(event, `${mark.name}: ${mark.values[pointIndex[0]][pointIndex[1]].toFixed(0)}%`, place);
    else showTip(event, `${mark.name}: ${reading(y, chart.y)} at ${reading(x, chart.x)}`, pointedAt(mark, pointIndex));
  };
  node.redraw = () => {
    const isNew = !marks;
    marks = drawChart(plot, chart, emphasis);
    if (!isNew) return;
    for (const event of ["plotly_hover", "plotly_click"]) plot.on(event, tell);
    plot.on("plotly_unhover", hideTheTip);
    plot.addEventListener("mouseleave", () => {
      hideTheTip();
      left();
    });
  };
  node.update = (newer) => {
    chart = newer;
    caption.textContent = chart.caption;
    note.textContent = chart.note;
    node.classList.toggle("wide", chart.is_wide);
    // A chart with nothing in it would show only axes of no meaning.
    plot.hidden = !chart.marks.some(({ y, is_a_rule }) => !is_a_rule && y.some((each) => each !== null));
    key.replaceChildren(...(plot.hidden ? [] : keyOf(chart, isAMethod)));
    plot.setAttribute("aria-label", `A chart: ${chart.caption}. The CSV has its numbers.`);
    // The others of its panel must have their places first, since it takes the width that it finds.
    queueMicrotask(node.redraw);
  };
  return node;
}

const reading = (value, { title }) => `${Number(value.toPrecision(3))} ${/\[(.*)\]$/.exec(title)?.[1] ?? ""}`.trim();

// Beside the pointer, since the fuller account may be out of sight.
function showTip({ clientX, clientY }, title, words) {
  const tip = byId("tip");
  tip.replaceChildren(element("strong", {}, title), words);
  tip.hidden = false;
  tip.style.left = `${Math.max(4, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${clientY - tip.offsetHeight - 12}px`;
}
