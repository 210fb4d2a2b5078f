// The head of a view: its figures, its warnings, any problem, and the side view.

import { mark } from "./controls.js";
import { byId, element, list, paragraphs, shape, table } from "./dom.js";

// The figures of the last whole answer. Those that come late keep their places, so nothing jumps.
let places = [];
let changes = "";

export function clearAnswer() {
  places = [];
  const parts = ["figures", "difference", "warnings", "sentences", "side", "panels", "assumptions", "folded"];
  for (const id of parts) byId(id).replaceChildren();
  byId("cautions").hidden = true;
  byId("problem").hidden = true;
  byId("answer").classList.remove("old");
  mark({ assumed: {}, errors: {} });
}

const hasAnAnswer = () => byId("figures").children.length > 0;

function showFigures(figures) {
  const figure = ({ key, name, text, aside }) =>
    element("div", { class: "figure", "data-key": key }, element("small", {}, name), element("strong", {}, text), element("small", { class: "aside" }, aside));
  byId("figures").replaceChildren(...figures.map(figure));
  const rows = figures.filter(({ pinned }) => pinned).map(({ name, text, pinned: [then, change] }) => [name, then, text, change]);
  const headings = ["Figure", "Pinned", "Now", "Difference"].map((name) => [name, ""]);
  const beside = rows.length ? table({ headings, rows, numeric: [false, true, true, true], footnote: changes }) : element("small", {}, changes);
  byId("difference").replaceChildren(beside);
}

export function showFirstFigures(first) {
  byId("problem").hidden = true;
  byId("answer").classList.remove("old");
  changes = first.changes;
  const awaited = ({ key, name, pinned }) => ({ key, name, text: "…", aside: "…", pinned: changes && pinned && ["…", "…"] });
  const figures = [...first.figures];
  places.forEach((each, place) => {
    if (each.isLate && first.figures.length) figures.splice(place, 0, awaited(each));
  });
  showFigures(figures);
  byId("side").replaceChildren(...(first.side_view ? sideView(first.side_view, first.pinned_side_view) : []));
}

// Returns whether the rest of the view is worth asking for. If a slip has left no figures, the
// last ones stay, as old.
export function showWords(words, first) {
  byId("warnings").replaceChildren(...words.warnings.map((text) => element("li", {}, text)));
  byId("cautions").hidden = !words.warnings.length;
  mark({ assumed: words.assumed, errors: words.doubts });
  if (!first.figures.length) {
    const [doubted] = Object.keys(words.doubts);
    if (doubted && hasAnAnswer()) {
      tellOfTheProblem(["This gives no answer. ", linkTo(doubted)], true);
      return false;
    }
    showFirstFigures(first);
  }
  byId("sentences").replaceChildren(...paragraphs(words.sentences));
  byId("assumptions").replaceChildren(...(words.assumptions.length ? [element("h2", {}, "Assumed"), list(words.assumptions)] : []));
  return true;
}

export function showAllFigures(figures, first) {
  places = figures.map((each) => ({ ...each, isLate: !first.some(({ key }) => key === each.key) }));
  showFigures(figures);
}

// Nothing, if the form has no such field.
function linkTo(id, words) {
  const input = byId("fields").contains(byId(id)) ? byId(id) : undefined;
  if (!input) return "";
  const onclick = () => {
    input.closest("details").open = true;
    input.focus();
  };
  return element("button", { class: "link", onclick }, words ?? `Check “${input.labels?.[0].textContent ?? input.textContent}”.`);
}

function tellOfTheProblem(parts, answerIsOld) {
  const isOld = answerIsOld && (hasAnAnswer() || byId("panels").children.length > 0);
  byId("problem").replaceChildren(...parts, isOld ? element("strong", {}, " This answer is old: it is the last good one.") : "");
  byId("problem").hidden = false;
  if (isOld) byId("answer").classList.add("old");
}

export function showProblem({ field, missing, message }, answerIsOld) {
  if (answerIsOld) byId("cautions").hidden = true;
  const link = field ? linkTo(field, missing ? "Go to the field." : undefined) : "";
  if (answerIsOld || link) mark({ errors: link ? { [field]: missing ? "This is needed." : message } : {} });
  byId("problem").classList.toggle("asks", Boolean(missing));
  tellOfTheProblem([link && !missing ? "" : `${message} `, link], answerIsOld);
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
