// The craft's fields.

import { DEPENDENTS, get, parsed, remove, set, typed } from "./design.js";
import { byId, element, rounded } from "./dom.js";

const FOLDED = /^(Known|More|Water|Drive|Add-ons|Methods)/;
// A count of engines, a number and a unit.
const AMOUNT = /^(\d\s*[x×]\s*)?(\d*\.?\d+)(\s*[^\d,:]*)$/;

const BARE_NUMBER = /^(\d\s*[x×]\s*)?\d[\d,]*\.?\d*$|^\.\d+$/;

let fields = new Map();
let usualUnits = {};
const opened = new Map();

// `changed` is called after each edit, and `rebuild` when the fields themselves change.
export function buildForm(form, design, study, changed) {
  const focused = document.activeElement?.id;
  fields = new Map();
  const rebuild = () => {
    buildForm(form, design, study, changed);
    changed();
  };
  const control = (field) => fieldFor(field, design, form.rivals[field.place], ["engine.drive", "hull.file", "tank.file", "tank"].includes(field.place) ? rebuild : changed);
  const reads = (place) => form.reads[study].some((each) => each === place || each === place.split(".")[0]);
  const hidden = get(design, "hull.file") === undefined ? [...DEPENDENTS["hull.file"], "hull.file"] : form.rivals["hull.file"];

  const groups = form.groups.map(({ title, fields: own }) => {
    const wanted = own.filter(({ place }) => reads(place) && (!hidden.includes(place) || get(design, place) !== undefined));
    const folded = title === "Speed" && study === "top_speed" && get(design, "engine.power") !== undefined;
    return group(title, wanted.map(control), folded || FOLDED.test(title));
  });
  if (reads("engine")) {
    const drive = form.drives[get(design, "engine.drive")];
    groups.splice(3, 0, group("Drive, propeller and fuel", (drive?.fields ?? []).map(control)));
  }
  if (reads("addons")) groups.push(group("Add-ons", addons(form, design, control, rebuild)));
  if (design.tank !== undefined && !design.tank.shipped) groups.unshift(group("Tank runs", tank(form, design, control)));
  groups.push(group("Methods", methods(form, design, control, rebuild)));
  byId("fields").replaceChildren(...groups.filter(Boolean));
  byId(focused)?.focus();
}

function group(title, children, folded = FOLDED.test(title)) {
  if (!children.length) return null;
  const ontoggle = (event) => opened.set(title, event.target.open);
  return element("details", { open: opened.get(title) ?? !folded, ontoggle }, element("summary", {}, title), children);
}

function plugin(id, name, { summary, fields: own }, chosen, control, onchange) {
  const box = element("input", { type: "checkbox", id, checked: chosen, onchange: () => onchange(box.checked) });
  const error = element("p", { class: "error" });
  fields.set(id, { input: box, error });
  const label = element("label", { title: summary }, box, ` ${name}`);
  return element("div", { class: "plugin" }, label, error, chosen && element("div", {}, own.map(control)));
}

function addons(form, design, control, rebuild) {
  return Object.entries(form.addons).map(([name, addon]) =>
    plugin(`addons.${name}`, name, addon, design.addons?.[name] !== undefined, control, (on) => {
      set(design, `addons.${name}`, on ? {} : "");
      rebuild();
    }),
  );
}

function methods(form, design, control, rebuild) {
  const every = Object.keys(form.methods);
  const chosen = Array.isArray(design.methods) ? design.methods : every;
  return every.map((name) =>
    plugin(`options.${name}`, name, form.methods[name], chosen.includes(name), control, (on) => {
      const now = every.filter((each) => (each === name ? on : chosen.includes(each)));
      if (now.length === every.length) remove(design, "methods");
      else design.methods = now;
      rebuild();
    }),
  );
}

function tank(form, design, control) {
  const place = typeof design.tank === "string" ? "tank" : "tank.file";
  return [{ place, label: "Tank table", help: "Clear it to do without.", choices: [] }, ...form.tank].map(control);
}

// A case takes a bare number as SI, which is seldom meant here. So it gets the unit that its field had.
function withItsUnit(text, field, before) {
  if (!BARE_NUMBER.test(text.trim()) || !(field.kind in usualUnits)) return text;
  const unit = AMOUNT.exec(before.replace(/ assumed$/, ""))?.[3].trim() || usualUnits[field.kind];
  return `${text.trim()} ${unit}`;
}

function fieldFor(field, design, rivals, changed) {
  const { place, label, help, choices } = field;
  const value = typed(get(design, place));
  const edit = (text) => {
    set(design, place, parsed(text), rivals);
    for (const [other, { input: each }] of fields) {
      if (other !== place && each.type !== "checkbox" && get(design, other) === undefined) each.value = "";
    }
    changed();
  };
  const described = { id: place, "aria-describedby": `${place}-help ${place}-error` };
  let input;
  if (choices.length) {
    const options = [...new Set(["", ...choices, value])].map((each) =>
      element("option", { value: each, selected: each === value }, each || (field.default ? `${field.default} (usual)` : "not given")),
    );
    input = element("select", { ...described, onchange: () => edit(input.value) }, options);
  } else {
    const placeholder = field.required ? "needed" : field.default;
    input = element("input", { ...described, type: "text", value, placeholder, autocomplete: "off", spellcheck: "false" });
    input.addEventListener("change", () => {
      input.value = withItsUnit(input.value, field, typed(get(design, place)) || input.placeholder);
      anchor(entry, input.value);
      edit(input.value);
    });
  }
  const slider = field.slides ? element("input", { type: "range", "aria-label": `${label}, slider` }) : undefined;
  const error = element("p", { class: "error", id: `${place}-error` });
  const entry = { input, slider, error, placeholder: input.getAttribute("placeholder") ?? "" };
  fields.set(place, entry);
  anchor(entry, value);
  slider?.addEventListener("input", () => {
    input.value = `${entry.before}${slider.value}${entry.after}`;
    slider.setAttribute("aria-valuetext", input.value);
    edit(input.value);
  });
  const hint = element("small", { class: "help", id: `${place}-help` }, help);
  return element("div", { class: "field" }, element("label", { for: place }, label), input, slider, hint, error);
}

// Set a slider's range around a value. It is hidden if there is none to go by.
function anchor(entry, text) {
  const { slider } = entry;
  if (!slider) return;
  const [, before = "", digits, after] = AMOUNT.exec(text.trim()) ?? [];
  slider.hidden = digits === undefined;
  if (slider.hidden) return;
  const number = Number(digits);
  const step = 10 ** Math.floor(Math.log10((number || 10) / 15));
  const [min, max] = [0.5 * number, 2 * (number || 5)].map((end) => rounded(step * Math.round(end / step)));
  Object.assign(slider, { min, max, step: rounded(step) });
  slider.value = number;
  slider.setAttribute("aria-valuetext", text);
  Object.assign(entry, { before, after });
}

// Show what was assumed, in each field that is empty.
export function showValues({ values, units }) {
  usualUnits = units;
  for (const [place, entry] of fields) {
    const { input, slider } = entry;
    const text = values[place];
    if (input.type === "text") input.placeholder = text ? `${text} assumed` : entry.placeholder;
    else if (text && input.options) input.options[0].textContent = `${text} (assumed)`;
    if (slider && slider !== document.activeElement && (!input.value || slider.hidden)) anchor(entry, text ?? "");
  }
}

// Put an error at its field, or clear it. Returns the field's input, if the page has one.
export function showError(refusal) {
  const plain = (place) => place?.replace(/_deg$|(?<=^tank)\.file$/, "");
  let found;
  for (const [place, { input, error }] of fields) {
    const here = refusal !== undefined && plain(place) === plain(refusal.field);
    error.textContent = here ? (refusal.missing ? "This is needed." : refusal.message) : "";
    input.setAttribute("aria-invalid", here);
    if (here) found = input;
  }
  found?.closest("details").setAttribute("open", "");
  return found;
}
