/* Writes a reply's words and numbers into the page. */
import { all, byId, fill, setText } from "./dom.js";
import { heldControl, isQueued, readers } from "./session.js";

/** Leaves alone a control that the user is still changing. @param {Reply} reply */
function showControls({ fields, sliders }) {
  for (const input of /** @type {HTMLInputElement[]} */ (all("[data-key]"))) {
    const { key = "" } = input.dataset;
    if (!(key in fields)) continue;
    if (input.type === "range" && input.ariaValueText !== fields[key]) input.ariaValueText = fields[key];
    // During a drag or in play an edit is always queued, and the box goes with the picture.
    if ((isQueued(key) && !heldControl) || "typing" in input.dataset || input === heldControl) continue;
    if (input.type === "checkbox") {
      input.checked = fields[key] === input.value;
      continue;
    }
    const value = input.type === "range" ? String(sliders[key]) : fields[key];
    if (input.value === value && heldControl) continue;
    input.value = value;
    if (input.type === "text") input.style.setProperty("--letters", String(fields[key].length));
  }
}

/** @param {HTMLElement} option @param {string[]} entry */
export function menuEntry(option, [caption, query]) {
  setText(option, caption);
  if (option.getAttribute("value") !== query) option.setAttribute("value", query);
}

/** @param {HTMLElement} element @param {string[]} entry */
function swatch(element, [colour, meaning]) {
  Object.assign(element, { className: "symbol swatch", textContent: meaning, style: `--colour: ${colour}` });
}

readers.push(({ texts, menus, swatches, properties }) => {
  for (const [id, lines] of Object.entries(texts)) fill(byId(id), "div", lines);
  for (const [id, entries] of Object.entries(menus)) fill(byId(id), "option", [[byId(id).ariaLabel ?? "", ""], ...entries], menuEntry);
  for (const [id, entries] of Object.entries(swatches)) fill(byId(id), "span", entries, swatch);
  for (const [id, values] of Object.entries(properties)) Object.assign(byId(id), values);
}, showControls);

/** Opens a fold when a list in the replies gets its first entry. @param {string} id @param {(reply: Reply) => unknown[] | undefined} listed */
export function unfoldOnFirst(id, listed) {
  let had = false;
  readers.push((reply) => {
    const entries = listed(reply);
    if (entries?.length && !had) byId(id).setAttribute("open", "");
    if (entries) had = entries.length > 0;
  });
}
