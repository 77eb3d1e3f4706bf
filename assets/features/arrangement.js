/* Lays the same panels out for the desktop, a presentation or a phone. `arrangements.css` does the rest. */
import { actions } from "../engine/controls.js";
import { all, around, byId } from "../engine/dom.js";
import { screen } from "../engine/look.js";
import { heldControl, lookAgain, receive, set, setting } from "../engine/session.js";

/** @typedef {{ present: boolean, embed: boolean, desktop: string[], show: string[], sliders: string[] }} Plan */
const NARROW = matchMedia("(max-width: 820px), (max-width: 1000px) and (max-height: 500px)");
const PLOT_PIXELS_PER_REM = 11.7; // in presentation mode, where the type grows with the screen
const root = document.documentElement;
const [aside, inUse, lead, panels] = [byId("aside"), byId("in-use"), byId("lead"), all("[data-panel]")];
const staying = all("[data-stays]").sort((a, b) => Number(a.dataset.stays) - Number(b.dataset.stays));
/** Where each part that can move belongs on the desktop. */
const homes = new Map(all("[data-stays], .control, [data-follows]").map((part) => {
  const home = new Comment();
  part.before(home);
  return [/** @type {Element} */ (part), home];
}));

const named = (/** @type {string} */ selector) => all(selector).map(({ dataset }) => dataset.panel ?? "");
const usual = named("[data-panel]:not([data-row=spare])");
const isOn = (/** @type {string} */ key) => new RegExp(`[?&]${key}=1`, "i").test(location.search);
/** A guess, until the engine has read the link. @type {Plan} */
let plan = { present: isOn("present"), embed: isOn("embed"), desktop: usual, show: usual.slice(0, 1), sliders: [] };

/** Puts just these parts into a container. Those in place stay, and so keep the focus. @param {Element} container @param {Element[]} parts */
function gather(container, parts) {
  for (const child of [...container.children]) if (!parts.includes(child)) homes.get(child)?.after(child);
  parts.forEach((part, k) => container.children[k] === part || container.insertBefore(part, container.children[k]));
}

/** Shrinks the words beside a presentation until they all fit. */
function fitAside() {
  for (let scale = 1; scale > 0.6; scale -= 0.04) {
    aside.style.setProperty("--fit", String(scale));
    if (aside.scrollHeight <= aside.clientHeight) break;
  }
}

function arrange() {
  const [phone, presentation] = [NARROW.matches, plan.present && !NARROW.matches];
  const cramped = phone || (presentation && root.classList.contains("drawer"));
  const shown = cramped ? plan.show.slice(0, 1) : presentation ? plan.show : plan.desktop;
  const classes = { phone, presentation, desktop: !phone && !presentation, embed: plan.embed, alone: shown.length === 1 };
  for (const [name, on] of Object.entries(classes)) root.classList.toggle(name, on);
  screen.factor = presentation ? parseFloat(getComputedStyle(root).fontSize) / PLOT_PIXELS_PER_REM : 1;
  for (const panel of panels) {
    const place = shown.indexOf(panel.dataset.panel ?? "");
    Object.assign(panel, { hidden: place < 0 }).style.order = presentation ? String(place) : "";
  }
  for (const tab of all("[data-tab]")) tab.ariaPressed = String(shown.includes(tab.dataset.tab ?? ""));
  for (const button of all("[data-toggle=full]")) button.ariaPressed = String(setting("full") === button.getAttribute("value"));
  const sliders = plan.sliders.flatMap((key) => all(`.control[data-param=${key}]${phone ? `, [data-follows=${key}]` : ""}`));
  gather(inUse, phone || presentation ? sliders : []);
  inUse.classList.toggle("many", sliders.length > 2);
  gather(aside, presentation ? staying.filter((part) => part !== inUse) : []);
  gather(lead, phone ? staying : []);
  byId("drawer").ariaExpanded = String(root.classList.contains("drawer"));
}

function rearrange() {
  arrange();
  lookAgain();
}

/** On a phone, scrolls the tabs to the one that is pressed. */
function showTab() {
  const [tabs, [tab]] = [byId("tabs"), all("[data-tab][aria-pressed=true]")];
  if (tab) tabs.scrollLeft = tab.offsetLeft - (tabs.clientWidth - tab.offsetWidth) / 2;
}

receive("plan", (/** @type {Plan} */ told, { prepared }) => {
  if (prepared) told = { ...told, present: plan.present, embed: plan.embed };
  if (JSON.stringify(told) === JSON.stringify(plan)) return;
  if (told.show.length > 1 && `${told.show}` !== `${plan.show}`) root.classList.remove("drawer");
  plan = told;
  Object.assign(byId("beside"), { value: "" });
  arrange();
  showTab();
});

actions.drawer = () => { root.classList.toggle("drawer"); rearrange(); };
/** Brings a part of the sidebar into sight, and unfolds it. @param {HTMLElement} part */
export function reveal(part) {
  if (root.classList.contains("presentation")) root.classList.add("drawer");
  rearrange();
  if (part instanceof HTMLDetailsElement) part.open = true;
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
  if (root.classList.contains("desktop") && setting("full")) set("full=");
});
/* The next step of a tour gets the whole screen. */
addEventListener("click", (event) => {
  if (root.classList.contains("drawer") && around(event, "button[data-action=open], button[data-action=turn]")) byId("drawer").click();
});
addEventListener("resize", rearrange);
new MutationObserver(() => heldControl || fitAside()).observe(aside, { childList: true, subtree: true });
new ResizeObserver(fitAside).observe(aside);
arrange();
