/* Goes to the place that a link names on the Papers page, or to where the page was left. The browser
   cannot, since parts above that place go on growing. */
import { all } from "../engine/dom.js";

const KEY = `place ${location.pathname}`;
const landmarks = () => all(".prose :is(h1, h2, h3)");
const [{ type = "" } = {}] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));

/** The number of a heading, and how far it was from the top of the screen. @returns {number[] | null} */
function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  } catch {
    return null; // storage can be blocked, as in an embedded page
  }
}

function remember() {
  const tops = landmarks().map((heading) => heading.getBoundingClientRect().top);
  const number = Math.max(tops.filter((top) => top < innerHeight / 2).length - 1, 0);
  try {
    if (tops.length) sessionStorage.setItem(KEY, JSON.stringify([number, tops[number]]));
  } catch {
    // The page then opens at its top.
  }
}

const left = location.hash && type === "navigate" ? null : remembered();
const growth = new ResizeObserver(() => {
  const target = left ? landmarks()[left[0]] : document.getElementById(location.hash.slice(1));
  if (target) scrollBy(0, target.getBoundingClientRect().top - (left?.[1] ?? 0));
});

history.scrollRestoration = "manual";
growth.observe(document.body);
for (const input of ["wheel", "pointerdown", "keydown", "hashchange"]) addEventListener(input, () => growth.disconnect(), { passive: true });
addEventListener("pagehide", remember);
