/* Turns what the user does into edits. The data attributes come from `widgets.py`. */
import { go } from "./address.js";
import { all, around } from "./dom.js";
import { play, stopPlaying } from "./play.js";
import { report } from "./problems.js";
import { edit, set, setting } from "./session.js";
import { connectSlider } from "./sliders.js";

const TOO_LONG = 1100; // for any box, so that the engine says so

/** Sets a link key, or clears it if it has that value. @param {string} key @param {string} value */
export const toggle = (key, value) => edit("type", key, setting(key) === value ? "" : value);

/** Replaces the whole view. A slider that is playing would go on changing it. @param {string} link */
export function open(link) {
  stopPlaying();
  edit("open", "link", link);
}

/** By the `data-action` of a button. Features add their own. @type {Dict<(button: HTMLInputElement) => unknown>} */
export const actions = {
  play,
  set: ({ value }) => set(value),
  open: ({ value }) => open(value),
  toggle: ({ dataset, value }) => toggle(dataset.toggle ?? "", value),
  history: ({ value }) => go(Number(value)),
  dismiss: () => report({ problems: [] }),
};

/** @param {HTMLInputElement} input */
function connectBox(input) {
  const { key = "" } = input.dataset;
  const commit = () => {
    if (!("typing" in input.dataset)) return;
    delete input.dataset.typing;
    edit("type", key, input.value.slice(0, TOO_LONG));
  };
  input.oninput = () => (input.dataset.typing = "");
  input.onblur = commit;
  input.onkeydown = (event) => { if (event.key === "Enter") commit(); };
}

/** @param {Event} event */
function choose(event) {
  const [box, menu] = [around(event, "[type=checkbox]"), around(event, "select")];
  if (box?.dataset.key) edit("type", box.dataset.key, box.checked ? box.value : "");
  if (menu?.dataset.key) edit("type", menu.dataset.key, menu.value);
  if (!menu?.dataset.jump || !menu.value) return;
  actions[menu.dataset.jump](menu);
  menu.dataset.chosen = "";
}

/** A menu names its last choice only until something else changes the view. @param {Event} event */
function forgetChoices(event) {
  for (const menu of all("select[data-chosen]")) {
    if (menu === around(event, "select") || around(event, "#equilibria, .actions")) continue;
    delete Object.assign(menu, { value: "" }).dataset.chosen;
  }
}

/** @param {Event} event */
function closeSheets(event) {
  const escape = "key" in event && event.key === "Escape";
  if (escape && all(".about[open], .sheet:not([hidden])").length) event.stopPropagation(); // one thing at a time
  if (escape) all(".about").forEach((fold) => fold.removeAttribute("open"));
  if (escape) stopPlaying();
  if (escape || !("key" in event || around(event, ".sheet"))) all(".sheet").forEach((sheet) => (sheet.hidden = true));
}

let spent = false;

/** After a button with `data-once`, something else lies under the rest of a double click. @param {MouseEvent} event */
function press(event) {
  if (spent && event.detail > 1) return;
  const button = around(event, "[data-action]");
  spent = Boolean(button && "once" in button.dataset);
  if (button?.dataset.action) actions[button.dataset.action](button);
}

/** Brings the boxes and sliders within a part of the page to life. @param {ParentNode} part */
export function connectInputs(part) {
  /** @type {HTMLInputElement[]} */ (all("input[type=text][data-key]", part)).forEach(connectBox);
  /** @type {HTMLInputElement[]} */ (all("input[type=range][data-key]", part)).forEach(connectSlider);
}

export function connect() {
  connectInputs(document);
  addEventListener("change", choose);
  addEventListener("click", press);
  addEventListener("popstate", stopPlaying);
  for (const type of ["input", "pointerdown", "click", "popstate"]) addEventListener(type, forgetChoices);
  addEventListener("popstate", () => all("[data-typing]").forEach(({ dataset }) => delete dataset.typing));
  for (const type of ["keydown", "pointerdown"]) addEventListener(type, closeSheets, true);
}
