/* The list of bifurcations, their ticks under the slider, and stepping from one to the next. */
import { actions } from "../engine/controls.js";
import { all, byId, fill } from "../engine/dom.js";
import { refiners } from "../engine/graphs.js";
import { edit, receive } from "../engine/session.js";
import "./overlaps.js";

/** @typedef {{ move: Edit, value: number, fraction: number, title: string, sentence: string }} Entry */
const SAME = 1e-12;
const list = byId("bifurcations");
/** @type {Entry[]} */ let entries = [];
let current = NaN;

const isHere = (/** @type {Entry} */ { value }) => Math.abs(value - current) <= SAME * Math.abs(value);

function mark() {
  const buttons = all("button", list);
  entries.forEach((entry, k) => (buttons[k].ariaCurrent = String(isHere(entry))));
  const here = buttons[entries.findIndex(isHere)];
  if (here) list.scrollTop = here.offsetTop;
}

receive("bifurcations", (/** @type {{ key: string, entries: Entry[] }} */ listed) => {
  entries = listed.entries;
  byId("events").classList.toggle("listing", entries.length > 0);
  fill(list, "button", entries, (button, { move, title, sentence }) => {
    button.onclick = () => edit(...move);
    fill(button, "span", [title, sentence]);
  });
  for (const strip of all(".ticks")) {
    fill(strip, "span", strip.closest(`[data-param=${listed.key}]`) ? entries : [], (tick, { move, title, fraction }) =>
      Object.assign(tick, { title, style: `left: ${100 * fraction}%`, onclick: () => edit(...move) }));
  }
  mark();
});
receive("cursor", (/** @type {{ value: number }} */ { value }) => { current = value; mark(); });

/* Where only some branches are shown, so are only their equilibria. */
refiners.push((traces, { layout }) => traces.map((trace) => {
  /** @type {Dict<number[][]> | undefined} */ const spans = layout.meta?.spans;
  if (!spans || !trace.customdata) return trace;
  const isShown = (/** @type {number} */ x, /** @type {number} */ k) =>
    spans[trace.customdata[k]]?.some(([low, high]) => low - SAME * Math.abs(x) <= x && x <= high + SAME * Math.abs(x));
  return { ...trace, x: trace.x.map((/** @type {number} */ x, /** @type {number} */ k) => (isShown(x, k) ? x : NaN)) };
}));

actions.step = ({ value: direction }) => {
  const ahead = entries.filter((entry) => !isHere(entry) && (entry.value - current) * +direction > 0);
  const next = ahead.at(+direction > 0 ? 0 : -1);
  if (next) edit(...next.move);
};
