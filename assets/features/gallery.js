/* Draws the tours' pictures. All get what can be had at once, and then their jobs take turns. */
import { host } from "../engine/channel.js";
import { all } from "../engine/dom.js";
import { plotlyLoaded } from "../engine/loader.js";
import { dark } from "../engine/look.js";
import { askArticle, drawStill } from "./stills.js";

/** @type {Map<HTMLElement, import("./stills.js").Still>} */ const drawn = new Map();

/** @param {HTMLElement} holder */
function draw(holder) {
  const still = drawn.get(holder);
  if (still?.figure.layout && holder.offsetWidth) drawStill(holder, still, true);
}

/** Gives whether there is more to come. @param {HTMLElement} card @param {boolean} atOnce */
async function advance(card, atOnce) {
  const name = card.dataset.part ?? "";
  const [prepared] = await host.prepared(name);
  const { error, more, own } = prepared ?? await askArticle("tours", atOnce ? `/${name}` : name);
  const [holder] = all(".still", card);
  await plotlyLoaded();
  if (own.part) drawn.set(holder, own.part);
  draw(holder);
  all(".progress", card)[0].textContent = error;
  card.ariaBusy = String(more);
  return more;
}

async function drawAll() {
  for (let [cards, atOnce] = [all(".gallery > *"), true]; cards.length; atOnce = false) {
    const unfinished = [];
    for (const card of cards) if (await advance(card, atOnce)) unfinished.push(card);
    cards = unfinished;
  }
}

const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => draw(/** @type {HTMLElement} */ (target))));
all(".still").forEach((holder) => resizes.observe(holder));
dark.addEventListener("change", () => [...drawn.keys()].forEach(draw));
drawAll().catch(reportError);
