/* Lays the same panels out for the desktop, a presentation or a phone. `arrangements.css` does the rest. */
import { actions } from "../engine/controls.js";
import { all, around, byId } from "../engine/dom.js";
import { screen } from "../engine/look.js";
import { heldControl, lookAgain, receive, set } from "../engine/session.js";
import { scrollToTab, showTabs } from "./tabs.js";

/** @typedef {{ large: string[], wide: string[], small: string[], full: string }} Desktop */
/** @typedef {{ present: boolean, embed: boolean, desktop: Desktop, show: string[], sliders: string[] }} Plan */
const NARROW = matchMedia("(max-width: 820px), (max-width: 1000px) and (max-height: 500px)");
const WIDE = matchMedia("(min-width: 1600px)");
const PLOT_PIXELS_PER_REM = 11.7; // in presentation mode, where the type grows with the screen
const root = document.documentElement;
const [aside, inUse, lead, column, panels] = [byId("aside"), byId("in-use"), byId("lead"), byId("small-panels"), all("[data-panel]")];
const staying = all("[data-stays]").sort((a, b) => Number(a.dataset.stays) - Number(b.dataset.stays));
/** Where each part that has moved belongs in the skeleton. @type {WeakMap<Element, Comment>} */
const homes = new WeakMap();

const isOn = (/** @type {string} */ key) => new RegExp(`[?&]${key}=1`, "i").test(location.search);
/** A guess, until the engine has read the link. @type {Plan} */
let plan = { present: isOn("present"), embed: isOn("embed"), show: ["map"], sliders: [],
  desktop: { large: ["map"], wide: ["map", "map-2"], small: column.dataset.usual?.split(" ") ?? [], full: "" } };

/** Puts just these parts into a container. Those in place stay, and so keep the focus. @param {Element} container @param {Element[]} parts */
function gather(container, parts) {
  for (const child of [...container.children]) if (!parts.includes(child)) homes.get(child)?.after(child);
  for (const part of parts.filter((part) => !homes.has(part))) {
    const home = new Comment();
    part.before(home);
    homes.set(part, home);
  }
  parts.forEach((part, k) => container.children[k] === part || container.insertBefore(part, container.children[k]));
}

/** Shrinks the words beside a presentation until they all fit. */
function fitAside() {
  for (let scale = 1; scale > 0.6; scale -= 0.04) {
    aside.style.setProperty("--fit", String(scale));
    if (aside.scrollHeight <= aside.clientHeight) break;
  }
}

/** @param {string[]} large @param {string[]} small */
function placePanels(large, small) {
  const nameOf = (/** @type {HTMLElement} */ panel) => panel.dataset.panel ?? "";
  gather(column, panels.filter((panel) => small.includes(nameOf(panel))));
  for (const panel of panels) {
    const place = [...large, ...small].indexOf(nameOf(panel));
    Object.assign(panel, { hidden: place < 0 }).style.order = String(place);
    panel.toggleAttribute("data-small", place >= large.length);
  }
  for (const button of all("[data-action=fill]")) button.ariaPressed = String(plan.desktop.full === button.getAttribute("value"));
}

function arrange() {
  const [phone, presentation] = [NARROW.matches, plan.present && !NARROW.matches];
  const [desktop, { full, large, wide, small }] = [!phone && !presentation, plan.desktop];
  const cramped = phone || (presentation && root.classList.contains("drawer"));
  const shown = desktop ? (full ? [full] : WIDE.matches ? wide : large) : plan.show.slice(0, cramped ? 1 : 2);
  const classes = { phone, presentation, desktop, embed: plan.embed, alone: shown.length === 1, filled: desktop && Boolean(full) };
  for (const [name, on] of Object.entries(classes)) root.classList.toggle(name, on);
  screen.factor = presentation ? parseFloat(getComputedStyle(root).fontSize) / PLOT_PIXELS_PER_REM : 1;
  placePanels(shown, desktop && !full ? small : []);
  showTabs(shown, desktop ? large : plan.show);
  gather(byId("header-tools"), desktop ? [] : [byId("toolbar")]);
  const sliders = plan.sliders.flatMap((key) => all(`.control[data-param=${key}]`));
  gather(inUse, desktop ? [] : sliders);
  inUse.classList.toggle("many", sliders.length > 2);
  gather(aside, presentation ? staying.filter((part) => part !== inUse) : []);
  gather(lead, phone ? staying : []);
  byId("drawer").ariaExpanded = String(root.classList.contains("drawer"));
}

function rearrange() {
  arrange();
  lookAgain();
}

receive("plan", (/** @type {Plan} */ told, { prepared }) => {
  if (prepared) told = { ...told, present: plan.present, embed: plan.embed };
  if (JSON.stringify(told) === JSON.stringify(plan)) return;
  if (told.show.length > 1 && `${told.show}` !== `${plan.show}`) root.classList.remove("drawer");
  plan = told;
  arrange();
  scrollToTab();
});

/** The large panels from before one filled the screen, which takes them out of the link. @type {string[] | null} */
let earlier = null;
/** @param {string} name of the panel that is to fill the screen, if any */
function fillScreen(name) {
  set(name ? `full=${name}` : `full=&show=${earlier ?? plan.desktop.large}`);
  earlier = name ? plan.desktop.large : null;
}

actions.fill = ({ value }) => fillScreen(plan.desktop.full === value ? "" : value);
actions.drawer = () => { root.classList.toggle("drawer"); rearrange(); };
/** Brings a part of the sidebar into sight, and unfolds it. @param {HTMLElement} part */
export function reveal(part) {
  if (root.classList.contains("presentation")) root.classList.add("drawer");
  rearrange();
  if (part instanceof HTMLDetailsElement) part.open = true;
  else if (part.closest("#more")) byId("more-controls").ariaExpanded = "true";
  part.scrollIntoView({ block: "nearest" });
}

actions.reveal = ({ value }) => reveal(byId(value));
actions.navigate = (button) => (button.ariaExpanded = String(root.classList.toggle("navigating")));
addEventListener("pointerdown", (event) => {
  if (root.classList.contains("navigating") && !around(event, "nav, #pages")) byId("pages").click();
});
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  if (root.classList.contains("navigating")) byId("pages").click();
  if (root.matches(".presentation.drawer")) byId("drawer").click();
  if (root.classList.contains("filled")) fillScreen("");
});
/* The next step of a tour gets the whole screen. */
addEventListener("click", (event) => {
  if (root.classList.contains("drawer") && around(event, "button[data-action=open], button[data-action=turn]")) byId("drawer").click();
});
addEventListener("resize", rearrange);
new MutationObserver(() => heldControl || fitAside()).observe(aside, { childList: true, subtree: true });
new ResizeObserver(fitAside).observe(aside);
arrange();
