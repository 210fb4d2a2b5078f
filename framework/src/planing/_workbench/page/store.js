// What the browser keeps. Each tab has an entry of its own, so that none can undo another's work.
// An entry has the `work`, its `title`, the `first` case of that workbench, and the `time`.

const ENTRY = "planing-work ";
const RELEASED = "planing {";
const TAB = "planing-tab";
// A page that is being reloaded may hold its entry for a moment longer.
const HANDOVER_MS = 400;

let id;
let letGo;

function read(key) {
  try {
    return JSON.parse(localStorage.getItem(key)) ?? undefined;
  } catch {
    return undefined;
  }
}

// Returns whether there was room.
function write(name, entry) {
  try {
    localStorage.setItem(ENTRY + name, JSON.stringify(entry));
    return true;
  } catch {
    return false;
  }
}

// The newest first.
function entries() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(ENTRY));
  const found = keys.map((key) => ({ ...read(key), id: key.slice(ENTRY.length) }));
  return found.filter((each) => each.work).toSorted((one, other) => other.time - one.time);
}

export const otherEntries = () => entries().filter((each) => each.id !== id);

// Returns false if another tab holds it.
function hold(wanted) {
  return new Promise((resolve) => {
    const held = () => {
      letGo?.();
      id = wanted;
      sessionStorage.setItem(TAB, id);
      resolve(true);
      return new Promise((release) => {
        letGo = release;
      });
    };
    navigator.locks.request(ENTRY + wanted, { signal: AbortSignal.timeout(HANDOVER_MS) }, held).catch(() => resolve(false));
  });
}

// This tab's own entry, or else the latest that began on the same case. One in use is copied.
export async function resume(first) {
  const alike = entries().filter((each) => each.first === first);
  const found = alike.find((each) => each.id === sessionStorage.getItem(TAB)) ?? alike[0];
  if (found && (await hold(found.id))) return found;
  await hold(crypto.randomUUID());
  return found && { ...found, undo: [], redo: [] };
}

// The entry in hand stays behind, to be opened again from the list.
export async function leaveBehind(entry) {
  write(id, { ...entry, undo: [], redo: [], drafts: {}, time: Date.now() - 1 });
  await hold(crypto.randomUUID());
}

export const keep = (entry) => write(id, { ...entry, time: Date.now() });

// `adopted` makes an entry of what release 8cdc33f stored. That stays too, for the same release.
export async function adoptEarlierWork(adopted) {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(RELEASED));
  const adoptions = keys.flatMap((key) => {
    const stored = read(key) ?? {};
    const kept = [stored.earlier && { design: stored.earlier, units: stored.units }, stored.design && stored];
    return kept.map(async (each, time) => {
      const name = `${time} ${key}`;
      if (each && !read(ENTRY + name)) write(name, { ...(await adopted(each)), first: key.slice("planing ".length), time });
    });
  });
  await Promise.all(adoptions);
}
