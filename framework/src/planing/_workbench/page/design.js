// The case as it was typed, with the keys of a case file. What the page does not show stays in it.

// A case may leave off an angle's _deg.
const spellings = (key) => [key, key.replace(/_deg$/, "")];

// Typing one of these takes the place of the others.
const RIVALS = {
  "hull.beam": ["hull.overall_beam"],
  "hull.overall_beam": ["hull.beam"],
  "engine.drive": ["engine.efficiency"],
  "engine.known_speed": ["engine.efficiency"],
  "waves.height": ["waves.significant_height"],
  "waves.significant_height": ["waves.height", "waves.wavelength"],
  "hull.file": ["length", "beam", "overall_beam", "deadrise_deg", "transom_deadrise_deg", "bottom_area", "forward", "up"].map(
    (key) => `hull.${key}`,
  ),
};

// These mean nothing without it.
export const DEPENDENTS = {
  "hull.file": ["hull.unit", "hull.forward", "hull.up", "hull.forebody"],
  "tank.file": ["tank"],
};

export function get(design, place) {
  const path = place.split(".");
  const keys = spellings(path.pop());
  const table = path.reduce((within, name) => within?.[name], design);
  return keys.map((key) => table?.[key]).find((value) => value !== undefined);
}

export function remove(design, place) {
  const path = place.split(".");
  const keys = spellings(path.pop());
  const table = path.reduce((within, name) => within?.[name], design);
  if (!table) return;
  for (const key of keys) delete table[key];
  // An add-on with no parameters is still fitted.
  if (path.length && !Object.keys(table).length && !(path[0] === "addons" && path.length > 1)) {
    remove(design, path.join("."));
  }
}

export function set(design, place, value) {
  // A tank table that is named alone becomes a section, to take more keys.
  if (place.startsWith("tank.") && typeof design.tank === "string") design.tank = { file: design.tank };
  remove(design, place);
  if (value === "") {
    for (const dependent of DEPENDENTS[place] ?? []) remove(design, dependent);
    return;
  }
  for (const rival of RIVALS[place] ?? []) remove(design, rival);
  const path = place.split(".");
  const key = path.pop().replace(/_deg$/, place.startsWith("options.") ? "_deg" : "");
  path.reduce((within, name) => (within[name] ??= {}), design)[key] = value;
}

// As --set reads a value: a number, a switch or a list; or else text.
export function parsed(text) {
  try {
    const value = JSON.parse(text);
    return ["number", "boolean"].includes(typeof value) || Array.isArray(value) ? value : text.trim();
  } catch {
    return text.trim();
  }
}

export const typed = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));
