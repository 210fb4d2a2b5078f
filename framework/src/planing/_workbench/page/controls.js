// The fields, lists and ticks that the server describes. Each sends back its action, with its text.

import { byId, element, reconcile, watcher } from "./dom.js";
import { act, commitDrafts, draft, hasADraft } from "./work.js";

const HAS_NO_UNIT = /^[\d\s.,x×+-]*$/;
// What the last answer said of the fields, by their ids.
const marks = { assumed: {}, errors: {} };
let gestures = 0;

const MAKERS = { text: textField, select: choice, tick, note };

export function showControls(parent, controls) {
  reconcile(parent, controls, ({ type, id }) => `${type} ${id}`, (first) => {
    const node = MAKERS[first.type](first.id, () => node.control);
    const isNew = watcher();
    node.update = (control = node.control) => {
      node.control = control;
      node.classList.toggle("nested", Boolean(control.is_nested));
      const error = control.error ?? marks.errors[control.id] ?? "";
      const assumed = marks.assumed[control.id];
      if (isNew([control, error, assumed, hasADraft(control.id)]) || node.contains(document.activeElement)) node.draw(control, error, assumed);
    };
    return node;
  });
}

export function mark(more) {
  Object.assign(marks, more);
  for (const node of document.querySelectorAll("#fields .control")) node.update();
  for (const id of Object.keys(more.errors ?? {})) byId(id)?.closest("details")?.setAttribute("open", "");
}

// Whatever is typed is kept from the first key, and is sent on leaving the field.
export function watchTyping(input, current) {
  input.addEventListener("input", () => {
    const { action, value, error } = current();
    draft(input.id, (input.value !== value || error) && { ...action, text: input.value });
  });
  for (const event of ["change", "blur"]) input.addEventListener(event, () => commitDrafts());
}

// The parts that every control has, and a function that fills them.
function frame(id, input, className) {
  const label = element("label", { for: id });
  const help = element("small", { class: "help", id: `${id}-help` });
  const problem = element("p", { class: "error", id: `${id}-error` });
  const buttons = element("div", { class: "buttons" });
  const haveChanged = watcher();
  input?.setAttribute("aria-describedby", `${id}-help ${id}-error`);
  const fill = (control, error) => {
    label.textContent = control.label;
    help.textContent = control.help ?? "";
    problem.textContent = error;
    input?.setAttribute("aria-invalid", Boolean(error));
    if (haveChanged([control.buttons, control.file])) buttons.replaceChildren(...buttonsOf(control, input));
  };
  return { node: element("div", { class: `control ${className}` }), label, tail: [help, problem, buttons], fill };
}

function buttonsOf({ buttons = [], file }, input) {
  const button = ({ label, action }) => {
    // The button goes once it has acted.
    const onclick = () => {
      (input ?? byId("title")).focus({ preventScroll: true });
      act(action);
    };
    return element("button", { onclick }, label);
  };
  const link = file && element("a", { href: `/page/work/file/${encodeURIComponent(file.id)}`, download: file.name }, "Download this file");
  return [...buttons.map(button), ...(link ? [link] : [])];
}

function textField(id, current) {
  const input = element("input", { id, type: "text", autocomplete: "off", spellcheck: "false" });
  const unit = element("span", { class: "unit", id: `${id}-unit-shown` });
  const slider = element("input", { type: "range" });
  const { node, label, tail, fill } = frame(id, input, "field");
  let scale;
  let gesture;
  const showTheUnit = () => {
    unit.textContent = HAS_NO_UNIT.test(input.value) ? (current().unit ?? "") : "";
  };
  watchTyping(input, current);
  input.addEventListener("input", showTheUnit);
  input.setAttribute("aria-describedby", `${unit.id} ${input.getAttribute("aria-describedby")}`);
  slider.addEventListener("input", () => {
    gesture ??= gestures++;
    input.value = `${scale.before}${slider.value}${scale.after}`;
    slider.setAttribute("aria-valuetext", input.value);
    showTheUnit();
    draft(id, { ...current().action, text: input.value, is_sure: true });
    commitDrafts(gesture);
  });
  for (const event of ["pointerdown", "blur"]) {
    slider.addEventListener(event, () => {
      gesture = undefined;
    });
  }
  node.append(label, element("span", { class: "entry" }, input, unit), slider, ...tail);
  node.draw = (control, error, assumed) => {
    fill(control, error);
    if (!hasADraft(id) && input.value !== control.value) input.value = control.value;
    input.placeholder = assumed ? `${assumed.text} assumed` : (control.placeholder ?? "");
    node.classList.toggle("long", Math.max(input.value.length, input.placeholder.length - 2) > 17 || id === "note");
    showTheUnit();
    if (assumed && !input.value) unit.textContent = "";
    const wanted = control.slider ?? (control.value ? undefined : assumed?.slider);
    // A slider that is in use keeps its scale.
    const isInUse = gesture !== undefined && wanted?.after === scale?.after;
    if (!isInUse) scale = wanted;
    slider.hidden = !scale;
    input.setAttribute("aria-label", control.spoken ?? control.label);
    slider.setAttribute("aria-label", `${control.spoken}, slider`);
    if (!scale || hasADraft(id)) return;
    Object.assign(slider, { min: scale.min, max: scale.max, step: scale.step, value: wanted.value });
    slider.setAttribute("aria-valuetext", input.value || input.placeholder);
  };
  return node;
}

function choice(id, current) {
  const select = element("select", { id, onchange: () => act({ ...current().action, text: select.value }) });
  const { node, label, tail, fill } = frame(id, select, "field");
  const haveChanged = watcher();
  node.append(label, select, ...tail);
  node.draw = (control, error, assumed) => {
    fill(control, error);
    const choices = control.choices.map(([value, words]) => [value, !value && assumed ? `${assumed.text} (assumed)` : words]);
    if (haveChanged(choices)) select.replaceChildren(...choices.map(([value, words]) => element("option", { value }, words)));
    select.value = control.value;
  };
  return node;
}

function tick(id, current) {
  const box = element("input", { id, type: "checkbox", onchange: () => act({ ...current().action, text: String(box.checked) }) });
  const { node, label, tail, fill } = frame(id, box, "tick");
  node.append(box, label, ...tail);
  node.draw = (control, error) => {
    fill(control, error);
    box.checked = control.value;
  };
  return node;
}

function note(id) {
  const words = element("p", { id, tabindex: "-1" });
  const { node, tail, fill } = frame(id, undefined, "note");
  node.append(words, ...tail);
  node.draw = (control, error) => {
    fill(control, error);
    words.textContent = control.label;
  };
  return node;
}

export function showGroups(groups) {
  reconcile(byId("fields"), groups, ({ title }) => title, ({ title }) => {
    const members = element("div");
    const node = element("details", {}, element("summary", {}, title), members);
    let wasOpen;
    node.update = ({ controls, is_open }) => {
      // It opens when it gains a value, but is never shut on someone who is using it.
      if (is_open !== wasOpen && (is_open || !node.contains(document.activeElement))) node.open = is_open;
      wasOpen = is_open;
      showControls(members, controls);
    };
    return node;
  });
}
