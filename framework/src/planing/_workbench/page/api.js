// The page's only way to the numbers.

import { byId } from "./dom.js";

const PATIENCE_MS = 500;
const session = Math.random().toString(36).slice(2);
let count = 0;

export class Refusal extends Error {
  constructor({ field, missing, message }) {
    super(message);
    Object.assign(this, { field, missing });
  }
}

export async function call(path, body, signal) {
  const sent = body === undefined ? {} : { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(path, { ...sent, signal }).catch(() => {
    throw new Refusal({ message: "The workbench has stopped. Your work is kept. Start it again with: planing serve" });
  });
  if (response.ok) return response;
  throw new Refusal(await response.json().catch(() => ({ message: `The request failed (${response.status}).` })));
}

export const json = async (path, body) => (await call(path, body)).json();

// Several requests under one bar, which never goes back. The server stops any that is aborted.
export class Job {
  static #latest;
  #done = 0;
  #request;
  #watch = setInterval(() => this.#showProgress(), PATIENCE_MS);

  constructor() {
    Job.#latest = this;
    byId("progress").value = 0;
  }

  // `share` is this request's part of the bar.
  async call(path, body, share, signal) {
    const ticket = `${session}-${count++}`;
    this.#request = { ticket, share };
    const response = await call(`${path}${path.includes("?") ? "&" : "?"}ticket=${ticket}`, body, signal);
    this.#done += share;
    this.#request = undefined;
    return response;
  }

  async #showProgress() {
    const [done, request] = [this.#done, this.#request];
    const { progress } = request ? await json(`/api/tickets/${request.ticket}`).catch(() => ({})) : {};
    if (Job.#latest !== this) return;
    const bar = byId("progress");
    bar.classList.add("busy");
    bar.value = Math.max(bar.value, 0.03, done + (progress ?? 0) * (request?.share ?? 0));
  }

  finish() {
    clearInterval(this.#watch);
    if (Job.#latest !== this) return;
    Job.#latest = undefined;
    byId("progress").classList.remove("busy");
  }
}
