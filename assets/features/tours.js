/* Moves through a tour by its buttons, by the arrows, and by PageUp and PageDown, which a clicker
   sends. The steps are counted here, so that presses which come faster than the replies all count. */
import { actions, open } from "../engine/controls.js";
import { around, byId } from "../engine/dom.js";
import { pageLink } from "../engine/opening.js";
import { isQueued, receive, route, setting } from "../engine/session.js";
import "./mentions.js";

/** @type {Dict<number>} */
const KEYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };
const isOpen = () => !byId("tour").hidden;
let tour = { name: "", number: 1, routes: [""] };
let leaving = false;

const query = () => new URLSearchParams({ tour: tour.name, step: String(tour.number) });
const isElsewhere = () => tour.routes[tour.number - 1] !== route();

/** The present step's address on another page, in the same arrangement. */
function address() {
  const keys = query();
  for (const key of ["present", "embed"]) if (setting(key)) keys.set(key, setting(key) ?? "");
  return `${pageLink(tour.routes[tour.number - 1])}?${keys}`;
}

function enableButtons() {
  byId("tour-back").toggleAttribute("disabled", tour.number === 1);
  byId("tour-next").toggleAttribute("disabled", tour.number === tour.routes.length);
}

actions.turn = ({ value }) => {
  if (!tour.routes[tour.number - 1 + Number(value)]) return;
  tour.number += Number(value);
  enableButtons();
  if (isElsewhere()) location.assign(address());
  else open(String(query()));
};

receive("tour", (/** @type {typeof tour} */ told) => {
  if (isQueued("link") && told.name === tour.name) return; // a later press is on its way
  tour = told;
  enableButtons();
  if (!isElsewhere() || leaving) return;
  leaving = true; // a second navigation would start the first again
  location.replace(address());
});

addEventListener("keydown", (event) => {
  if (!KEYS[event.key] || !isOpen() || event.altKey || event.metaKey || event.ctrlKey) return;
  // A control that has the focus keeps its arrows, but never takes a clicker's keys.
  if (event.key.startsWith("Arrow") && (event.defaultPrevented || around(event, "input, select, textarea"))) return;
  event.preventDefault();
  byId(KEYS[event.key] > 0 ? "tour-next" : "tour-back").click();
});

/* A slider that was moved by hand gives the arrows back. */
addEventListener("pointerup", (event) => isOpen() && around(event, "input[type=range]")?.blur());
