// The work, which only the server reads or changes, with its history and what is being typed.

import { json } from "./api.js";
import { sendAgain } from "./files.js";
import { adoptEarlierWork, keep, leaveBehind, resume } from "./store.js";

const MOST_UNDOS = 100;
// These change what is looked at, and are no step to undo.
const LOOKS = new Set(["look", "view", "choose"]);

// A draft is the action of a control that has been typed in, until the server has taken it.
const state = { undo: [], redo: [], drafts: {} };
const sentDrafts = new WeakSet();
let queue = Promise.resolve();
let waiting = 0;
let lastGesture;
let listener;

const edit = (work, action) => json("/page/work/edit", { work, action });
const headOf = ({ work, title, key, is_the_users }) => ({ work, title, key, isTheUsers: is_the_users });

export const isWaiting = () => waiting > 0;
export const hasADraft = (id) => id in state.drafts;

// `told` has `changed(reply)`, `failed(error)`, `said(text)` and `waited()`.
export async function begin({ first, is_an_example }, told) {
  listener = told;
  state.first = JSON.stringify(first);
  await adoptEarlierWork(async (stored) => headOf(await edit(undefined, { ...stored, type: "adopt" }))).catch(told.failed);
  const kept = await resume(state.first);
  try {
    if (kept) {
      const reply = await withItsFiles(await edit(kept.work, { type: "look" }));
      Object.assign(state, { undo: kept.undo ?? [], redo: kept.redo ?? [], drafts: kept.drafts ?? {} });
      take(reply);
      commitDrafts();
      return;
    }
  } catch (error) {
    await leaveBehind(kept);
    told.said(error.message);
  }
  take(await edit(undefined, { type: "open", case: first, is_an_example }));
}

async function withItsFiles(reply) {
  if (!reply.lost.length || !(await sendAgain(reply.lost))) return reply;
  return { ...reply, groups: (await edit(reply.work, { type: "look" })).groups };
}

function take(reply) {
  Object.assign(state, headOf(reply));
  listener.changed({ ...reply, canUndo: state.undo.length > 0, canRedo: state.redo.length > 0 });
  if (!keep(state)) listener.said("The browser has no room to keep this work. Save the case before you leave.");
}

// One thing at a time, in the order in which they were done.
function inTurn(task) {
  waiting += 1;
  listener.waited();
  queue = queue.then(task).catch(listener.failed).finally(() => {
    waiting -= 1;
    listener.waited();
  });
}

// The moves of one `gesture` are one step to undo.
async function apply(action, gesture, work = state.work) {
  const reply = await withItsFiles(await edit(work, action));
  const isAStep = work !== state.work || !LOOKS.has(action.type);
  if (isAStep && JSON.stringify(reply.work) !== JSON.stringify(state.work)) {
    if (reply.is_fresh && state.isTheUsers && action.type !== "run") await leaveBehind(state);
    if (gesture === undefined || gesture !== lastGesture) state.undo = [...state.undo, state.work].slice(-MOST_UNDOS);
    state.redo = [];
    lastGesture = gesture;
  }
  return reply;
}

export function draft(id, action) {
  if (action) state.drafts[id] = action;
  else delete state.drafts[id];
  keep(state);
}

export function commitDrafts(gesture) {
  for (const [id, action] of Object.entries(state.drafts)) {
    if (sentDrafts.has(action)) continue;
    sentDrafts.add(action);
    inTurn(async () => {
      // A slider may have moved on.
      if (gesture !== undefined && state.drafts[id] !== action) return;
      const reply = await apply(action, gesture).catch((error) => {
        sentDrafts.delete(action);
        throw error;
      });
      if (state.drafts[id] === action) delete state.drafts[id];
      take(reply);
    });
  }
}

// Once all that has been typed is in. The task is given the work.
export function afterTyping(task) {
  commitDrafts();
  inTurn(() => task(state.work));
}

// The action may be a function that makes one.
export function act(action) {
  afterTyping(async () => take(await apply(typeof action === "function" ? await action() : action)));
}

export function reopen(work) {
  afterTyping(async () => {
    if (state.isTheUsers) await leaveBehind(state);
    take({ ...(await apply({ type: "look" }, undefined, work)), is_fresh: true });
  });
}

function step(from, to) {
  afterTyping(async () => {
    if (!state[from].length) return;
    const reply = await withItsFiles(await edit(state[from].at(-1), { type: "look" }));
    state[from].pop();
    state[to].push(state.work);
    lastGesture = undefined;
    take({ ...reply, is_fresh: reply.title !== state.title });
  });
}

export const undo = () => step("undo", "redo");
export const redo = () => step("redo", "undo");
