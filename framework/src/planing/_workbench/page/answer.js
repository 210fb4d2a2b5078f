// The figures, the warnings and the side view.

import { byId, element, list, rounded, shape, table } from "./dom.js";

export function showFigures(figures, pinned) {
  const figure = ({ name, text, aside }) =>
    element("div", { class: "figure" }, element("small", {}, name), element("strong", {}, text), element("small", {}, aside));
  byId("figures").replaceChildren(...figures.map(figure));
  byId("difference").replaceChildren(pinned ? difference(figures, pinned) : "");
}

function change(then, now) {
  if (typeof then.value !== "number" || typeof now.value !== "number") return "";
  const { unit } = now;
  const gap = (now.value - then.value) / now.size;
  const size = Math.abs(gap) < 0.005 ? 0 : Number(Math.abs(gap).toPrecision(2));
  return size ? `${gap < 0 ? "−" : "+"}${rounded(size)} ${unit}` : "none";
}

export function clearAnswer() {
  for (const id of ["figures", "difference", "warnings", "sentences", "side", "more", "notes"]) byId(id).replaceChildren();
  byId("comparator").hidden = true;
}

function difference(figures, pinned) {
  const rows = figures.map((now) => {
    // A pin that release 0.3 stored has no keys.
    const then = pinned.figures.find((each) => (each.key ? each.key === now.key : each.name === now.name));
    return [now.name, then?.text ?? "–", now.text, then ? change(then, now) : ""];
  });
  const changes = pinned.changes.length ? `Changed: ${pinned.changes.join("; ")}.` : "Nothing has changed yet.";
  return table({ headings: ["Figure", "Pinned", "Now", "Difference"], rows, footnote: changes });
}

export function showAnswer(answer, pinnedView) {
  byId("warnings").replaceChildren(...answer.warnings.map((text) => element("li", {}, text)));
  byId("sentences").replaceChildren(...answer.sentences.map((text) => element("p", {}, text)));
  byId("side").replaceChildren(...(answer.side_view ? sideView(answer.side_view, pinnedView) : []));
  const pictures = (answer.pictures ?? []).map(({ caption, svg }) =>
    element("figure", {}, element("img", { src: `data:image/svg+xml;base64,${svg}`, alt: `A chart: ${caption}` }), element("figcaption", {}, caption)),
  );
  byId("more").replaceChildren(...(answer.tables ?? []).map(table), ...pictures);
  const notes = { Assumed: answer.assumptions, Remarks: answer.remarks };
  byId("notes").replaceChildren(
    ...Object.entries(notes).flatMap(([title, texts]) => (texts.length ? [element("h2", {}, title), list(texts)] : [])),
  );
}

function sideView(view, pinned) {
  const points = (line) => line.map(([x, y]) => `${x},${-y}`).join(" ");
  const outline = [...view.hull, ...(pinned?.hull ?? []), view.center ?? [0, 0]];
  const length = Math.max(...outline.map(([x]) => x));
  const top = Math.max(0.2 * length, ...outline.map(([, y]) => y)) + 0.015 * length;
  const bottom = Math.max(0.06 * length, ...outline.map(([, y]) => 0.015 * length - y));
  const wide = { x: -20 * length, width: 41 * length };
  const drawing = shape(
    "svg",
    { viewBox: `${-0.04 * length} ${-top} ${1.08 * length} ${top + bottom}`, role: "img", "aria-label": `Side view. ${view.caption}` },
    shape("rect", { class: "water", ...wide, y: 0, height: 9 * length }),
    shape("polygon", { class: "hull", points: points(view.hull) }),
    shape("polygon", { class: "wetted", points: points(view.wetted) }),
    shape("polyline", { class: "chine", points: points(view.chine) }),
    shape("line", { class: "waterline", x1: wide.x, x2: wide.x + wide.width, y1: 0, y2: 0 }),
    pinned && shape("polygon", { class: "ghost", points: points(pinned.hull) }),
    view.center && shape("circle", { class: "center", cx: view.center[0], cy: -view.center[1], r: 0.009 * length }),
  );
  const key = `The wetted bottom is blue${view.center ? ", and the dot is the center of gravity" : ""}.`;
  return [drawing, element("figcaption", {}, `${view.caption} ${key}`)];
}
