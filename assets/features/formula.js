/* The box for a formula, its typeset form, and the sliders of whatever parameters it has. */
import { connectInputs } from "../engine/controls.js";
import { menuEntry } from "../engine/display.js";
import { all, around, byId, fill, setText } from "../engine/dom.js";
import { edit, readers } from "../engine/session.js";

/** @typedef {[tag: string, ...children: unknown[]]} Piece */
/** @typedef {{ text: string, typeset: Piece[][], sliders: string[][], menus: string[] }} Shown */
const PAUSE = 350; // ms without a key, after which the text is read
const TOO_LONG = 2100; // so that the engine says so
const box = /** @type {HTMLTextAreaElement} */ (byId("formula-text"));
/** Each with its ends, and alone, as a presentation takes it. @type {Map<string, HTMLElement[]>} */ const sliders = new Map();
/** The text of the picture, and the last that was sent. @type {(string | null)[]} */ let [read, sent] = [null, null];
let timer = 0;

/** A copy behind the box gives that its height, and marks the wrong part. @param {string[]} parts @param {string} fault */
function mark([before, wrong = "", after = ""], fault = "") {
  const marked = Object.assign(document.createElement("mark"), { textContent: wrong, hidden: !fault });
  byId("formula-copy").replaceChildren(before, marked, `${after} `);
  setText(byId("formula-fault"), fault);
  box.ariaInvalid = String(Boolean(fault));
  document.body.classList.toggle("misread", Boolean(fault));
}

const send = () => edit("type", "text", (sent = box.value.slice(0, TOO_LONG)));

/** The half-typed text that was begun from the picture's formula. It outlasts a reload and a step back.
 * @param {string} [text] takes its place */
function draft(text) {
  try {
    if (text !== undefined) sessionStorage.setItem("draft", JSON.stringify([read, text]));
    const [from, kept] = JSON.parse(sessionStorage.getItem("draft") ?? "[]");
    return from === read ? kept : "";
  } catch {
    return ""; // storage can be blocked, as in an embedded page
  }
}

/** Shows the picture's formula, or what was being made of it. */
function write() {
  clearTimeout(timer);
  mark([(box.value = draft() || read)]);
  sent = null;
  if (box.value !== read) send();
}

box.oninput = () => {
  box.dataset.typing = "";
  mark([box.value], byId("formula-fault").textContent ?? "");
  clearTimeout(timer);
  timer = setTimeout(send, PAUSE);
};
box.onfocus = () => document.body.classList.add("editing");
box.onblur = () => {
  delete box.dataset.typing;
  document.body.classList.remove("editing");
};

/** @param {unknown} piece @returns {Element | string} */
function element(piece) {
  if (!Array.isArray(piece)) return String(piece);
  const made = document.createElementNS("http://www.w3.org/1998/Math/MathML", piece[0]);
  made.append(...piece.slice(1).map(element));
  return made;
}

/** @param {string[]} parameter */
function newSlider([key, symbol]) {
  const whole = document.importNode(all("div", /** @type {HTMLTemplateElement} */ (byId("slider-template")).content)[0], true);
  const [control] = all(".control", whole);
  control.dataset.param = key;
  for (const name of all(".row > span, .name", whole)) setText(name, symbol);
  for (const part of all("input, button", whole)) {
    for (const name of ["data-key", "aria-label", "title"].filter((name) => part.hasAttribute(name))) {
      part.setAttribute(name, (part.getAttribute(name) ?? "").replace("KEY", name === "data-key" ? key : symbol));
    }
  }
  connectInputs(whole);
  return [byId("parameters").appendChild(whole), control];
}

/** A slider that stays keeps its elements, and so its focus and its place in a presentation. @param {Shown} shown */
function showParameters({ sliders: wanted, menus }) {
  for (const [key, parts] of sliders) if (!wanted.some(([own]) => own === key) && sliders.delete(key)) parts.forEach((part) => part.remove());
  wanted.forEach((parameter, k) => {
    const parts = sliders.get(parameter[0]) ?? newSlider(parameter);
    sliders.set(parameter[0], parts);
    parts[0].style.order = String(k);
  });
  for (const key of menus) fill(all(`select[data-key=${key}]`)[0], "option", wanted.map(([own, symbol]) => [symbol, own]), menuEntry);
}

// Before the other readers, which fill the sliders and the menus.
readers.unshift(({ own, mistake }) => {
  const /** @type {Shown | undefined} */ shown = own.formula;
  if (!shown) return;
  if (shown.text !== read) {
    fill(byId("typeset"), "div", shown.typeset, (line, pieces) => line.replaceChildren(...pieces.map((piece) => element(["math", piece]))));
    showParameters(shown);
    read = shown.text;
    if (read !== sent) write();
  }
  // A link's own text stays in the box, even if it cannot be read.
  if (mistake && sent === null) [box.value, sent] = [mistake.parts.join(""), mistake.parts.join("")];
  if (mistake && sent === box.value.slice(0, TOO_LONG)) {
    mark(mistake.parts.join("") === sent ? mistake.parts : [box.value], mistake.message);
    draft(box.value);
  } else if (box.value === read) {
    mark([read]);
    if (sent !== null) draft("");
  }
});

/* The preset of the picture's own formula changes nothing else, so it has to drop the draft here. */
addEventListener("change", (event) => {
  if (new URLSearchParams(around(event, "#presets")?.value).get("text") !== read) return;
  draft("");
  write();
});
