// Files that are dropped on the page. The browser keeps them, since a workbench that stops does not.

import { json } from "./api.js";

const TABLE = "files";

const done = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

async function kept(mode) {
  const opening = indexedDB.open("planing");
  opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(TABLE));
  return (await done(opening)).transaction(TABLE, mode).objectStore(TABLE);
}

const sent = (path, name, content) => json(`${path}?name=${encodeURIComponent(name)}`, content);

async function uploaded(file) {
  const { name } = file;
  const { id, holds } = await sent("/api/uploads", name, file);
  try {
    // A copy, since the file itself may be changed or moved.
    const content = new Blob([await file.arrayBuffer()]);
    await done((await kept("readwrite")).put({ name, content }, id));
  } catch {
    // It will then be asked for again, after a restart.
  }
  return { name, id, holds };
}

// The action that opens them: a case, or hulls and tables, or a case with its files.
export async function opening(files) {
  const isCase = (file) => /\.toml$/i.test(file.name);
  const named = files.find(isCase);
  return {
    type: "open",
    case: named && (await sent("/api/from-toml", named.name, named)),
    files: await Promise.all(files.filter((file) => !isCase(file)).map(uploaded)),
  };
}

// Returns whether any of them was here.
export async function sendAgain(ids) {
  const found = await Promise.all(
    ids.map(async (id) => {
      const file = await kept("readonly").then((files) => done(files.get(id))).catch(() => undefined);
      return file && sent("/api/uploads", file.name, file.content);
    }),
  );
  return found.some(Boolean);
}
