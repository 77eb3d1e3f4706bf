/* The summary counts each family beside its colour, and so is the key to those. */
import { all } from "../engine/dom.js";
import { receive } from "../engine/session.js";

receive("families", (/** @type {{ colours: Dict<string> }} */ { colours }) => {
  for (const line of all("#counts div").filter(({ children }) => !children.length)) {
    line.replaceChildren(...(line.textContent ?? "").split(/(\d+\u00a0[\w-]+)/).map((piece) => {
      const family = piece.split("\u00a0")[1];
      if (!colours[family]) return piece;
      const count = Object.assign(document.createElement("span"), { className: "symbol swatch", textContent: piece, style: `--colour: ${colours[family]}` });
      count.dataset.family = family;
      return count;
    }));
  }
});
