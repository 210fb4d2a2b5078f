// The page's only way to the numbers.

import { byId } from "./dom.js";

const PATIENCE_MS = 700;
const session = Math.random().toString(36).slice(2);
let count = 0;

export class Refusal extends Error {
  constructor({ field, missing, message }) {
    super(message);
    Object.assign(this, { field, missing });
  }
}

export async function call(path, body) {
  const options = body === undefined ? {} : { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(path, options).catch(() => {
    throw new Refusal({ message: "The workbench has stopped. Start it again with: planing serve" });
  });
  if (response.ok) return response;
  throw new Refusal(await response.json().catch(() => ({ message: `The request failed (${response.status}).` })));
}

export const json = async (path, body) => (await call(path, body)).json();

// Work that may take long. It shows its progress, and is stopped once it is `unwanted`.
export async function job(path, body, unwanted = () => false) {
  const ticket = `${session}-${count++}`;
  const bar = byId("progress");
  let running = true;
  const watch = setInterval(async () => {
    const asked = fetch(`/api/tickets/${ticket}`, { method: unwanted() ? "DELETE" : "GET" });
    const { progress } = await asked.then((response) => response.json()).catch(() => ({}));
    if (!running) return;
    bar.classList.add("busy");
    if (progress) bar.value = progress;
    else bar.removeAttribute("value");
  }, PATIENCE_MS);
  try {
    return await call(`${path}${path.includes("?") ? "&" : "?"}ticket=${ticket}`, body);
  } finally {
    running = false;
    clearInterval(watch);
    bar.classList.remove("busy");
  }
}
