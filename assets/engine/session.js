/* The state of a model page is its link. Controls queue edits to it; the engine applies them
   and replies with the new link and a frame. Slow pictures are jobs on channels of their own. */
import { beginAction, flushAddress, followHistory, writeAddress } from "./address.js";
import { host } from "./channel.js";
import { all, nextPaint, pause } from "./dom.js";
import { screen } from "./look.js";
import { callEach, report, reportFault } from "./problems.js";

const [FRAME_PATIENCE, JOB_PATIENCE] = [2000, 8000];
const JOB_REST = 300; // between previews during a drag, to leave the engine to the frames
const WORDS_INTERVAL = 100;
const WHOLE_INTERVAL = 60; // ms; after so long a drag asks for the small panels and the words too
const MAX_EDITS = 16;
const SAME_ACTION = 700; // ms between the turns of a wheel, or the presses of an arrow key
const page = { route: "", link: "", release: "" };
/** @type {Map<string, Edit>} */ const edits = new Map();
/** `graphs` are those that its replies have drawn on, once there has been one.
 * @type {Dict<{ subject: string | null, running?: Promise<void>, graphs?: Set<string>, error?: string }>} */
const jobs = {};
/** @type {Promise<void> | null} */ let framing = null;
/** The slider that is being moved. @type {Element | null} */ export let heldControl = null;
/** The link that Back or Forward has led to, until it is asked for. @type {string | null} */ let restored = null;
let action = { keys: "", until: 0 }; // the one that the history's present entry stands for
let dragged = false; // a slider is held, or its last edits are still on their way
let [wordsDue, wordsTimer] = [0, 0];
let frameError = "";
let rough = false; // the last frame was a preview
/** The jobs whose finished pictures were shown before the engine had started. */
let early = { era: 0, jobs: /** @type {Reply["jobs"]} */ ({}) };
let [seen, era] = ["", 0]; // the panels that it was asked for; how often graphs were emptied

/** Called with every reply. @type {((reply: Reply) => void)[]} */
export const readers = [];
/** Called after them, and awaited. @type {((reply: Reply, rough: boolean) => Promise<void>)[]} */
export const painters = [];

/** Listens for what a feature sends to its own script. @param {string} name @param {(data: any, reply: Reply) => void} take */
export const receive = (name, take) => readers.push((reply) => reply.own[name] && take(reply.own[name], reply));
export const isQueued = (/** @type {string} */ key) => edits.has(key);
export const setting = (/** @type {string} */ key) => new URLSearchParams(page.link).get(key);
export const route = () => page.route;
export const settled = () => (heldControl ? null : framing);
const refresh = () => page.route && (framing ??= runFrames().catch(reportFault).finally(rest));

/** The panels that can be seen, each with the size of its graph. */
const visiblePanels = () => Object.fromEntries(all("[data-panel]").filter((panel) => panel.offsetHeight).map((panel) => {
  const [graph] = all(".graph", panel);
  return [panel.dataset.panel, graph ? [graph.offsetWidth, graph.offsetHeight].map((length) => Math.round(length / screen.factor)) : null];
}));
const view = (visible = visiblePanels()) => JSON.stringify([era, visible]);
/** As last measured. @type {ReturnType<typeof visiblePanels>} */ let panels = {};

/** Asks for a frame if the panels have changed. @param {boolean} emptied a graph has lost its layers */
export function lookAgain(emptied = false) {
  if (emptied) era++;
  if (seen !== view((panels = visiblePanels()))) refresh();
}

/** @param {string} channel @param {object} more @param {number} patience @param {number} [tries] */
export const ask = (channel, more, patience = JOB_PATIENCE, tries = undefined) =>
  host.exchange(channel, { ...page, sight: heldControl ? panels : visiblePanels(), ...more }, patience, tries);

/** Waits until these graphs are finished pictures of the present state, and gives what has failed, if anything.
 * @param {string[]} ids @param {() => void} meanwhile is called as long as there is something to wait for */
export async function finished(ids, meanwhile) {
  const concerned = () => Object.values(jobs).filter(({ subject, graphs }) => subject && (!graphs || ids.some((id) => graphs.has(id))));
  while (heldControl || framing || concerned().some(({ running }) => running)) {
    meanwhile();
    await pause(100);
  }
  return frameError || concerned().map(({ error }) => error).find(Boolean);
}

/** The latest edit of each control wins. @param {Edit} change */
export function edit(...change) {
  edits.delete(change[1]);
  edits.set(change[1], change);
  if (host.starting()) showPrepared(change[0] === "open" ? String(change[2]) : null);
  refresh();
}

export const set = (/** @type {string} */ query) => new URLSearchParams(query).forEach((text, key) => edit("type", key, text));

export const read = (/** @type {Reply} */ reply) => callEach(readers, reply);

/** During a drag, words change no faster than they can be read: setting them costs as much as a map. @param {Reply} reply */
function readSparingly(reply) {
  const readNow = () => {
    wordsDue = performance.now() + WORDS_INTERVAL;
    read(reply);
  };
  clearTimeout(wordsTimer);
  if (rough && performance.now() < wordsDue) wordsTimer = setTimeout(readNow, wordsDue - performance.now() + WORDS_INTERVAL / 2);
  else readNow();
}

/** @param {Reply} reply */
async function paint(reply) {
  for (const painter of painters) await painter(reply, Boolean(heldControl) || rough).catch(reportFault);
}

/** A whole drag is one action, and so is a quick run of steps or zooms. @param {Edit[]} batch */
function noteAction(batch) {
  const [keys, now] = [batch.map(([kind, key]) => `${kind} ${key}`).join(), performance.now()];
  if (keys !== action.keys || now > action.until) beginAction();
  const gradual = /^(slide|zoom|type turn|type text)/.test(keys);
  action = { keys, until: dragged ? Infinity : now + (gradual ? SAME_ACTION : 0) };
}

/** @param {Reply} reply @param {() => boolean} outdated whether it has rearranged the page */
async function show(reply, outdated) {
  readSparingly(reply);
  if (outdated()) return;
  for (const [name, subject] of Object.entries(reply.jobs)) want(name, subject && `${era} ${Object.keys(panels)} ${subject}`);
  await paint(reply);
}

function largePanels() {
  const small = all("[data-panel][data-small]").map(({ dataset }) => dataset.panel);
  return Object.fromEntries(Object.entries(panels).filter(([name]) => !small.includes(name)));
}

/* During a drag frames are previews, with fewer nodes, and each is drawn while the next is on its
   way. While edits come faster than frames, most are partial: they have only the large panels'
   figures. The frame after release is sharp. */
async function runFrames() {
  document.body.dataset.frames = "busy";
  await host.starting(); // which also lets one action queue several edits
  let [preview, partial, skipped, drawing] = [false, false, false, Promise.resolve()];
  let wholeDue = 0;
  // A reply that rearranges the page brings pictures of the wrong size, so the next is awaited.
  const outdated = () => (skipped = !skipped && !heldControl && seen !== view());
  do {
    if (restored !== null) [page.link, restored, seen] = [restored, null, ""];
    const batch = [...edits.values()].slice(0, MAX_EDITS);
    batch.forEach(([, key]) => edits.delete(key));
    if (!(heldControl && rough)) panels = visiblePanels(); // measuring makes the browser lay the page out
    const continued = Boolean(heldControl) && seen === view(panels) && !frameError;
    partial = preview && continued && batch.length > 0 && performance.now() < wholeDue;
    if (!partial) wholeDue = performance.now() + WHOLE_INTERVAL;
    [preview, seen] = [Boolean(heldControl), view(panels)];
    const sight = partial ? { sight: largePanels(), partial } : null;
    const reply = await ask("frame", { edits: batch, glance: preview, continued, ...sight }, FRAME_PATIENCE);
    await drawing;
    if (restored !== null) continue;
    frameError = reply.error;
    const problems = reply.error ? [reply.error] : reply.problems;
    if (batch.length || problems.length) report({ problems, offer: reply.offer });
    if (reply.error) { skipped = partial = false; continue; }
    if (batch.length && reply.link !== page.link) noteAction(batch);
    [page.link, rough] = [reply.link, preview];
    document.body.classList.remove("outdated");
    writeAddress(page.route, page.link, !preview);
    drawing = (heldControl ? nextPaint() : drawing).then(() => (sight ? paint(reply) : show(reply, outdated)));
    if (!heldControl || !edits.size) await drawing;
  } while (edits.size || partial || restored !== null || (!heldControl && (preview || seen !== view())) || skipped);
  await drawing;
}

function rest() {
  if (dragged && !heldControl) [dragged, action.until] = [false, 0];
  framing = null;
  document.body.dataset.frames = "idle";
  if (edits.size) refresh();
}

/** @param {string} name @param {string | null} subject */
function want(name, subject) {
  const job = (jobs[name] ??= { subject: null });
  if (!subject && !job.running && name in document.body.dataset) document.body.dataset[name] = "idle";
  if (job.subject === subject) return;
  if (job.subject) delete early.jobs[name];
  Object.assign(job, { subject, graphs: undefined, error: "" });
  if (!subject) return;
  document.body.dataset[name] = "stale";
  job.running ??= runJob(name).catch(reportFault).finally(() => {
    delete job.running;
    document.body.dataset[name] = "idle";
  });
}

/** Previews during a drag; otherwise steps of refinement until the job is finished. @param {string} name */
async function runJob(name) {
  const job = jobs[name];
  for (let shown = null, more = true, progress = null; job.subject && (more || shown !== job.subject);) {
    /** @type {string} */ const subject = job.subject;
    if (heldControl && shown === subject) {
      await pause(50);
      continue;
    }
    document.body.dataset[name] = shown === subject ? "busy" : "stale";
    if (shown !== subject) progress = null;
    /** @type {Reply} */ const reply = await ask(name, { glance: Boolean(heldControl), first: shown !== subject, progress });
    if (reply.busy) {
      await pause(JOB_REST);
      continue;
    }
    if (reply.error) report({ problems: [reply.error] });
    else if ((job.subject === subject || heldControl) && !(reply.more && isPrepared(name, subject))) {
      read(reply);
      await paint(reply);
    }
    if (job.subject === subject) Object.assign(job, { error: reply.error, graphs: new Set([...job.graphs ?? [], ...Object.keys(reply.graphs ?? {})]) });
    [shown, more, progress] = [subject, reply.more, reply.progress];
    for (let rested = 0; heldControl && rested < JOB_REST; rested += 50) await pause(50);
  }
}

/** Until the engine has started, shows a state that was computed in advance, or marks the picture as out of date.
 * @param {string | null} link */
async function showPrepared(link) {
  const awaited = (early = { era, jobs: {} });
  document.body.classList.add("outdated");
  const replies = link === null ? [] : await host.prepared(link);
  if (!replies.length || early !== awaited || !host.starting()) return;
  report({ problems: replies[0].problems });
  replies.forEach(read);
  document.body.classList.remove("outdated");
  const [{ jobs: subjects }, hasJobs] = [replies[0], replies.length > 1];
  for (const name in subjects) document.body.dataset[name] = subjects[name] && !hasJobs ? "stale" : "idle";
  for (const reply of replies) if (host.starting()) await paint(reply);
  if (hasJobs) Object.assign(awaited, { era, jobs: subjects });
}

/** Such a picture must not step back while its job is done again. @param {string} name @param {string} subject */
const isPrepared = (name, subject) => early.era === era && subject.endsWith(` ${early.jobs[name]}`);

/** @param {Element | null} slider the one during a drag, or null when it is let go */
export function hold(slider) {
  const released = heldControl && !slider;
  if (slider && !heldControl) action.until = 0;
  if (slider) dragged = true;
  heldControl = slider;
  if (released) flushAddress();
  if (released) refresh();
}

/** @param {string} route @param {string} release */
export function begin(route, release) {
  const first = host.firstFrame(); // made before the graphs' sizes were known
  Object.assign(page, { route, release, link: location.search });
  followHistory((link) => {
    edits.clear();
    [restored, action.until] = [link, 0];
    report({ problems: [] });
    refresh();
  });
  if (host.starting()) showPrepared(location.search);
  else if (first && !first.error) {
    read(first);
    paint(first);
  }
  refresh();
}
