// The case as it was typed, with the keys of a case file. What the page does not show stays in it.

// A case may leave off an angle's _deg.
const spellings = (key) => [key, key.replace(/_deg$/, "")];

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

// `rivals` are the places that this one displaces.
export function set(design, place, value, rivals = []) {
  // A tank table that is named alone becomes a section, to take more keys.
  if (place.startsWith("tank.") && typeof design.tank === "string") design.tank = { file: design.tank };
  remove(design, place);
  if (value === "") {
    for (const dependent of DEPENDENTS[place] ?? []) remove(design, dependent);
    return;
  }
  for (const rival of rivals) remove(design, rival);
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
