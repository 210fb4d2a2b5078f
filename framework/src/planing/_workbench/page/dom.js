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

export const list = (texts) => element("ul", {}, texts.map((text) => element("li", {}, text)));

export function table({ title, headings, rows, footnote }) {
  const row = (tag, cells) => element("tr", {}, cells.map((cell) => element(cell ? tag : "td", {}, cell)));
  const grid = element(
    "table",
    {},
    title && element("caption", {}, title),
    element("thead", {}, row("th", headings)),
    element("tbody", {}, rows.map((cells) => row("td", cells))),
  );
  return element("div", { class: "scrolls", tabindex: "0" }, grid, footnote && element("small", {}, footnote));
}

export const rounded = (number) => String(Number(number.toPrecision(3)));

export function download(name, blob) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
