// The page: its bar of actions, and the joining of the work to the form and the view.

import { showProblem } from "./answer.js";
import { Job, json, Refusal } from "./api.js";
import { showGroups, watchTyping } from "./controls.js";
import { byId, download, element } from "./dom.js";
import { opening } from "./files.js";
import { otherEntries } from "./store.js";
import { isDrawing, showView } from "./view.js";
import { act, afterTyping, begin, hasADraft, isWaiting, redo, reopen, undo } from "./work.js";

const SAID_FOR_MS = 9000;
const MOST_LISTED = 40;

const start = await json("/page/work/start");
let latest;
let downloads = 0;
let fading;

const on = (id, event, action) => byId(id).addEventListener(event, action);
const options = (pairs) => pairs.map(([value, words]) => element("option", { value }, words));
const showWhetherBusy = () => byId("answer").setAttribute("aria-busy", isWaiting() || isDrawing() || downloads > 0);

function say(text) {
  byId("said").textContent = text;
  clearTimeout(fading);
  fading = setTimeout(() => byId("said").replaceChildren(), SAID_FOR_MS);
}

function failed(error) {
  if (!(error instanceof Refusal)) console.error(error);
  if (error.field && byId(error.field)) showProblem(error, false);
  say(error.message);
}

function changed(reply) {
  if (reply.said || (latest && latest.key !== reply.key)) say(reply.said);
  latest = reply;
  for (const button of byId("views").children) button.setAttribute("aria-current", button.value === reply.view);
  if (!hasADraft("title")) byId("title").value = reply.title;
  byId("units").value = reply.units;
  byId("pin").textContent = reply.is_pinned ? "Unpin" : "Pin this design";
  byId("pin").setAttribute("aria-pressed", reply.is_pinned);
  // Not disabled, since a disabled button would lose the keyboard's place.
  byId("undo").setAttribute("aria-disabled", !reply.canUndo);
  byId("redo").setAttribute("aria-disabled", !reply.canRedo);
  showView(reply, showWhetherBusy);
  showGroups(reply.groups);
  if (reply.is_fresh) listTheDesigns();
  showWhetherBusy();
}

function listTheDesigns() {
  const own = otherEntries().filter(({ isTheUsers, key }) => isTheUsers && key !== latest.key);
  const distinct = own.filter(({ key }, place) => own.findIndex((each) => each.key === key) === place);
  const when = (time) => (time > 1 ? `, ${new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" })}` : "");
  const earlier = distinct.slice(0, MOST_LISTED).map(({ id, title, time }) => [`kept ${id}`, `${title || "Unnamed"}${when(time)}`]);
  if (document.activeElement !== byId("examples")) byId("earlier").replaceChildren(...options(earlier));
  byId("earlier").hidden = !byId("earlier").children.length;
}

function save(kind) {
  afterTyping((work) => {
    const { title, files } = latest;
    const name = title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "case";
    const job = new Job();
    downloads += 1;
    // The user may go on meanwhile.
    job
      .call(`/page/work/download/${kind}`, { work }, 1)
      .then(async (response) => {
        download(`${name}.${kind}`, await response.blob());
        if (kind === "toml" && files.length) say(`Keep ${files.join(" and ")} beside the case.`);
        return undefined;
      })
      .catch(failed)
      .finally(() => {
        job.finish();
        downloads -= 1;
        showWhetherBusy();
      });
  });
}

byId("views").append(...start.views.map(([value, title]) => element("button", { value, onclick: () => act({ type: "view", text: value }) }, title)));
byId("units").append(...options(start.units));
byId("examples").append(...options([["", "Examples…"], ...start.examples]), element("optgroup", { id: "earlier", label: "Your earlier work" }));
new ResizeObserver(([{ target }]) => document.documentElement.style.setProperty("--summary", `${target.offsetHeight}px`)).observe(byId("summary"));

await begin(start, { changed, failed, said: say, waited: showWhetherBusy });
listTheDesigns();

watchTyping(byId("title"), () => ({ action: { type: "type", place: "title" }, value: latest.title }));
on("examples", "change", ({ target: { value } }) => {
  const kept = otherEntries().find(({ id }) => value === `kept ${id}`);
  if (kept) reopen(kept.work);
  else if (value) act({ type: "example", text: value });
});
// Not sooner, or the arrow keys could never pass the first.
on("examples", "blur", ({ target }) => {
  target.value = "";
  listTheDesigns();
});
on("units", "change", ({ target }) => act({ type: "units", text: target.value }));
on("blank", "click", () => act({ type: "blank" }));
on("pin", "click", () => act({ type: "pin" }));
on("undo", "click", undo);
on("redo", "click", redo);
on("save", "click", () => save("toml"));
on("report", "click", () => save("html"));
on("csv", "click", () => save("csv"));
on("open", "click", () => byId("chooser").click());
on("chooser", "change", ({ target }) => {
  const files = [...target.files];
  target.value = "";
  if (files.length) act(() => opening(files));
});
document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  // In a field that is being typed in, the browser undoes the typing.
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || hasADraft(event.target.id)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
});
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  const files = [...event.dataTransfer.files];
  if (files.length) act(() => opening(files));
});
