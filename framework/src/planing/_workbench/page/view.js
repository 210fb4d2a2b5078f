// Asking for the view of the latest work, a part at a time. An older answer never lands on a newer.

import { clearAnswer, showAllFigures, showFirstFigures, showProblem, showWords } from "./answer.js";
import { Job, Refusal } from "./api.js";
import { byId } from "./dom.js";
import { fillPanel, showFolded, showPanels } from "./panels.js";

// Only the answer is asked for while a slider moves. One that is slower than this is given up.
const SETTLE_MS = 250;
const [ANSWER_SHARE, REST_SHARE] = [0.35, 0.1];

let wanted;
let isWorking = false;
let hasFailed = false;
let giveUp;
let cleared = 0;

export const isDrawing = () => isWorking;

// `reply` is that to an edit, and `finished` is called once all of its view is drawn.
export function showView(reply, finished) {
  if (reply.key === wanted?.key && !hasFailed) return;
  if (reply.is_fresh || reply.view !== wanted?.view) {
    cleared += 1;
    clearAnswer();
  }
  wanted = reply;
  for (const part of [byId("answer"), byId("folded"), ...byId("panels").children]) part.classList.add("behind");
  if (isWorking) giveUp();
  else catchUp().finally(finished);
}

async function catchUp() {
  isWorking = true;
  let asked;
  while (asked !== wanted) {
    asked = wanted;
    const job = new Job();
    try {
      hasFailed = false;
      // oxlint-disable-next-line no-await-in-loop
      await draw(asked, job);
    } catch (error) {
      if (asked === wanted) fail(error);
    } finally {
      job.finish();
    }
  }
  isWorking = false;
}

function fail(error) {
  if (!(error instanceof Refusal)) console.error(error);
  hasFailed = true;
  byId("answer").classList.remove("behind");
  showProblem(error, true);
}

async function draw(asked, job) {
  const [stop, clearedBefore] = [new AbortController(), cleared];
  const part = async (name, share) => (await job.call(`/page/work/show/${name}`, { work: asked.work }, share, stop.signal)).json();

  giveUp = () => setTimeout(() => stop.abort(), SETTLE_MS);
  const first = await part("figures", ANSWER_SHARE);
  if (cleared !== clearedBefore) return;
  // The warnings take longer, but always follow before any other figures do.
  const wordsAsked = part("words", 0);
  if (first.figures.length) showFirstFigures(first);
  const words = await wordsAsked;
  if (cleared !== clearedBefore) return;
  const hasMore = showWords(words, first);
  if (asked !== wanted) return;
  byId("answer").classList.remove("behind");
  if (!hasMore) return;

  await new Promise((resolve) => {
    giveUp = resolve;
    setTimeout(resolve, SETTLE_MS);
  });
  if (asked !== wanted) return;
  giveUp = () => stop.abort();
  const rest = await part("rest", REST_SHARE);
  if (asked !== wanted) return;
  showAllFigures(rest.figures, first.figures);
  showPanels(rest.panels);
  for (const place of rest.panels.keys()) {
    // oxlint-disable-next-line no-await-in-loop
    const content = await part(`panel?number=${place}`, (1 - ANSWER_SHARE - REST_SHARE) / rest.panels.length);
    if (asked !== wanted) return;
    fillPanel(place, content);
  }
  const { folded } = await part("details", 0);
  if (asked !== wanted) return;
  showFolded(folded);
  byId("folded").classList.remove("behind");
}
