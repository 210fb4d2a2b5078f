// The page: it keeps the design, asks for its answer, and hands that to the parts that draw it.

import { clearAnswer, showAnswer, showFigures } from "./answer.js";
import { call, job, json, Refusal } from "./api.js";
import { showCurves } from "./charts.js";
import { get, remove, set, typed } from "./design.js";
import { byId, download, element } from "./dom.js";
import { buildForm, showError, showValues } from "./form.js";

const SETTLE_MS = 150;

const form = await json("/api/page/form");
// The work is kept apart for each case that the workbench was started on.
const storeKey = `planing ${JSON.stringify(form.first)}`;
const state = JSON.parse(localStorage.getItem(storeKey)) ?? { design: structuredClone(form.first), view: viewFor(form.first) };
let shown = {};
let edits = 0;
let working = false;
let justOpened = true;
let keptPin = state.pinned;

function viewFor(design) {
  return design.aircraft && design.takeoff ? "takeoff" : "top_speed";
}

function keep() {
  try {
    localStorage.setItem(storeKey, JSON.stringify(state));
  } catch {
    // A full store costs only the work since the last save.
  }
}

function changed() {
  edits += 1;
  keep();
  if (!working) catchUp();
}

// One request at a time, each for the latest design. So an older answer can never land on a newer.
async function catchUp() {
  working = true;
  byId("answer").setAttribute("aria-busy", "true");
  if (keptPin) await renew(keptPin);
  keptPin = undefined;
  for (let done = -1; done !== edits; ) {
    done = edits;
    const edit = done;
    const isStale = () => edit !== edits;
    try {
      await refresh(structuredClone(state.design), state.view, isStale);
    } catch (error) {
      if (!isStale()) report(error, true);
    }
  }
  byId("answer").setAttribute("aria-busy", "false");
  working = false;
}

const unitsQuery = () => `units=${encodeURIComponent(state.units ?? "")}`;
const curvesPath = () => `/api/page/curves?${unitsQuery()}`;

function answerPath(view) {
  return view === "top_speed" ? `/api/page/answer?${unitsQuery()}` : `/api/${form.views[view].route}?format=page&${unitsQuery()}`;
}

// A pin may have been kept by another release. Its numbers would then differ for no change of design.
async function renew(pinned) {
  try {
    const answer = await (await job(answerPath(pinned.view), pinned.design)).json();
    const curves = pinned.curves && (await (await job(curvesPath(), pinned.design)).json());
    Object.assign(pinned, { answer, curves });
  } catch {
    // Its files are no longer here, so the numbers that were kept are all that there is.
  }
}

async function refresh(design, view, isStale) {
  const answer = await (await job(answerPath(view), design, isStale)).json();
  if (view !== state.view) return;
  if (justOpened && !isStale()) forgetASavedTopSpeed(answer);
  // The figures that come with the curves keep their places meanwhile, so that nothing jumps.
  const awaited = view === "top_speed" ? (shown.curves?.figures ?? shown.awaited ?? []) : [];
  shown = { view, design, answer, awaited: awaited.map(({ key, name }) => ({ key, name, aside: "…", text: "…" })) };
  report();
  drawAnswer();
  byId("charts").classList.add("behind");
  if (view !== "top_speed" || isStale()) return;
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  if (isStale()) return;
  const response = await job(curvesPath(), design, isStale).catch((error) => {
    // The answer is good, and only the curves are not.
    byId("comparator").hidden = true;
    if (!isStale()) report(error);
  });
  const curves = await response?.json();
  if (!curves) return;
  if (isStale()) return;
  shown.curves = curves;
  drawAnswer();
  showCurves(curves, pinnedHere()?.curves);
  byId("charts").classList.remove("behind");
}

const topSpeedIn = (answer) => answer?.figures.find((each) => each.key === "top_speed");

// Saving gave the case its top speed as a speed. That must follow the boat, and not stay behind.
function forgetASavedTopSpeed(answer) {
  justOpened = false;
  const top = topSpeedIn(answer);
  const speed = Number.parseFloat(typed(get(state.design, "state.speed")));
  if (!(Math.abs((speed * top?.size) / top?.value - 1) < 1e-5)) return;
  remove(state.design, "state.speed");
  keep();
  buildForm(form, state.design, state.view, changed);
}

const pinnedHere = () => (state.pinned?.view === shown.view ? state.pinned : undefined);

function figuresOf({ answer, curves, awaited }) {
  const [first, ...rest] = answer.figures;
  return [first, ...(curves?.figures ?? awaited), ...rest].filter(Boolean);
}

function drawAnswer() {
  const pinned = pinnedHere();
  const before = pinned && { figures: figuresOf(pinned), changes: changesBetween(pinned.design, shown.design) };
  showFigures(figuresOf(shown), before);
  showAnswer(shown.answer, pinned?.answer.side_view);
  showValues(shown.answer);
  byId("comparator").hidden = shown.view !== "top_speed";
  byId("pin").textContent = pinned ? "Unpin" : "Pin this design";
  byId("pin").setAttribute("aria-pressed", Boolean(pinned));
}

function changesBetween(before, after, name = "") {
  const isTable = (value) => value?.constructor === Object;
  if (!isTable(before) && !isTable(after)) {
    return typed(before) === typed(after) ? [] : [`${name.replaceAll("_", " ")} ${typed(before) || "none"} → ${typed(after) || "none"}`];
  }
  const keys = Object.keys({ ...before, ...after }).filter((key) => !["uploads", "title"].includes(key));
  const isAPlugin = name in form.addons || name in form.methods;
  return keys.flatMap((key) => changesBetween(before?.[key], after?.[key], isAPlugin ? `${name} ${key}` : key));
}

function report(error, answerIsOld = false) {
  if (error && !(error instanceof Refusal)) console.error(error);
  const input = showError(error);
  const isOld = answerIsOld && shown.answer !== undefined;
  const text = input ? `${error.missing ? "Fill in" : "Check"} “${input.labels[0].textContent.trim()}”.` : error?.message;
  byId("problem").hidden = !error;
  const lacksASeaplane = error?.missing && ["takeoff", "landing"].includes(state.view) && !state.design.aircraft;
  byId("problem").textContent = [
    text,
    lacksASeaplane && "This view is for a seaplane: the examples have two to start from.",
    isOld && "This answer is old: it is the last good one.",
  ]
    .filter(Boolean)
    .join(" ");
  byId("answer").classList.toggle("old", isOld);
}

function start() {
  // One view's answer is no old answer of another.
  if (shown.view !== state.view) {
    shown = {};
    clearAnswer();
  }
  byId("units").value = state.units ?? "";
  byId("earlier").hidden = !state.earlier;
  byId("title").value = typed(state.design.title);
  for (const button of byId("views").children) button.setAttribute("aria-current", button.value === state.view);
  buildForm(form, state.design, state.view, changed);
  changed();
}

// The design that it replaces can be had back, if it was changed since it was itself loaded.
function load(design) {
  const text = JSON.stringify(state.design);
  if (text !== (state.loaded ?? JSON.stringify(form.first))) state.earlier = state.design;
  Object.assign(state, { design, loaded: JSON.stringify(design), view: viewFor(design) });
  justOpened = true;
  start();
}

// A case is opened first, so that the files that it names can come with it.
async function receive(files) {
  const isCase = (file) => /\.toml$/i.test(file.name);
  const sent = (path, file) => json(`${path}?name=${encodeURIComponent(file.name)}`, file);
  const opened = files.find(isCase);
  const design = opened ? { ...(await sent("/api/from-toml", opened)), uploads: state.design.uploads } : state.design;
  const others = files.filter((file) => !isCase(file));
  const uploads = await Promise.all(others.map((file) => sent("/api/uploads", file)));
  others.forEach((file, place) => attach(design, file.name, uploads[place]));
  if (opened) load(design);
  else start();
}

function attach(design, name, { id, holds }) {
  const place = holds === "hull" ? "hull.file" : typeof design.tank === "string" ? "tank" : "tank.file";
  const named = typed(get(design, place));
  const isTheOneNamed = named.split(/[/\\]/).pop() === name;
  if (!isTheOneNamed) {
    // Another file may be in another unit.
    set(design, place, "");
    set(design, place, name, form.rivals[place]);
  }
  design.uploads = { ...design.uploads, [isTheOneNamed ? named : name]: id };
}

async function save(format, suffix) {
  const { design, view } = state;
  const isPowered = get(design, "engine.power") !== undefined;
  const command = view === "top_speed" ? (isPowered ? "cruise" : "compare") : form.views[view].route;
  // Left to itself a CSV is in SI, and the page is not.
  const inFeet = format === "csv" && shown.answer?.system === "us";
  const units = state.units || (inFeet ? "us" : "");
  const response = await job(`/api/${command}?format=${format}&units=${encodeURIComponent(units)}`, design);
  download(`${fileName()}.${suffix}`, await response.blob());
}

// A case with no speed of its own is given its top speed, so that every command can run it.
async function saveCase() {
  const design = structuredClone(state.design);
  const top = topSpeedIn(shown.answer);
  if (top && get(design, "state.speed") === undefined) {
    set(design, "state.speed", `${(top.value / top.size).toPrecision(6)} ${top.unit}`);
  }
  download(`${fileName()}.toml`, await (await call("/api/to-toml", design)).blob());
}

const fileName = () => typed(state.design.title).replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "case";

function on(target, event, action) {
  target.addEventListener(event, async (happened) => {
    try {
      await action(happened);
    } catch (error) {
      report(error);
    }
  });
}

for (const [view, { title }] of Object.entries(form.views)) {
  const onclick = () => {
    state.view = view;
    start();
  };
  byId("views").append(element("button", { value: view, onclick }, title));
}
byId("examples").append(...Object.entries(form.examples).map(([value, title]) => element("option", { value }, title)));

on(byId("examples"), "change", async ({ target }) => {
  if (target.value) load(await json(`/api/examples/${target.value}`));
});
// Not sooner, or the arrow keys could never pass the first.
on(byId("examples"), "blur", ({ target }) => {
  target.value = "";
});
on(byId("earlier"), "click", () => {
  const design = state.earlier;
  delete state.earlier;
  load(design);
  state.loaded = "";
});
on(byId("units"), "change", ({ target }) => {
  state.units = target.value;
  changed();
});
on(byId("title"), "change", ({ target }) => {
  set(state.design, "title", target.value);
  keep();
});
on(byId("pin"), "click", () => {
  state.pinned = pinnedHere() || !shown.answer ? undefined : shown;
  keep();
  if (shown.answer) drawAnswer();
  if (shown.curves) showCurves(shown.curves, pinnedHere()?.curves);
});
on(byId("open"), "click", () => byId("chooser").click());
on(byId("chooser"), "change", ({ target }) => {
  const files = [...target.files];
  target.value = "";
  return receive(files);
});
on(byId("save"), "click", saveCase);
on(byId("report"), "click", () => save("report", "html"));
on(byId("csv"), "click", () => save("csv", "csv"));
on(document, "dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
on(document, "dragleave", () => document.body.classList.remove("dropping"));
on(document, "drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  return receive([...event.dataTransfer.files]);
});
start();
