// Building elements. Text always goes in as text, and never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

// Give a parent one child for each item. A child that stays is not moved, so it keeps the focus.
// `create` makes a child with an `update` of its own, which is then called with each new item.
export function reconcile(parent, items, keyOf, create) {
  const keys = items.map(keyOf);
  const existing = new Map([...parent.children].map((child) => [child.dataset.key, child]));
  for (const [key, child] of existing) if (!keys.includes(key)) child.remove();
  items.forEach((item, place) => {
    const child = existing.get(keys[place]) ?? create(item);
    child.dataset.key = keys[place];
    if (parent.children[place] !== child) parent.insertBefore(child, parent.children[place] ?? null);
  });
  // Only now, since a chart takes the width that it finds.
  items.forEach((item, place) => parent.children[place].update(item));
}

// Returns a function that says whether it has been given anything new.
export function watcher() {
  let last;
  return (value) => {
    const before = last;
    last = JSON.stringify(value ?? null);
    return last !== before;
  };
}

export const list = (texts) => element("ul", {}, texts.map((text) => element("li", {}, text)));
export const paragraphs = (texts) => texts.map((text) => element("p", {}, text));

export function table({ title, headings, rows, numeric, footnote }) {
  const kind = (place) => ({ class: numeric[place] ? "number" : undefined });
  const heading = ([name, unit], place) => element(name ? "th" : "td", kind(place), name, unit && element("small", {}, unit));
  const row = (cells) => element("tr", {}, cells.map((cell, place) => element("td", kind(place), cell)));
  const grid = element(
    "table",
    {},
    title && element("caption", {}, title),
    headings.some(([name]) => name) && element("thead", {}, element("tr", {}, headings.map(heading))),
    element("tbody", {}, rows.map(row)),
  );
  return element("div", { class: "table" }, element("div", { class: "scrolls", tabindex: "0" }, grid), footnote && element("small", {}, footnote));
}

export function download(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
