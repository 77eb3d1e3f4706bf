/* Presenting, embedding, and the panel that fills the screen. */
import { all } from "../engine/dom.js";
import { screen } from "../engine/look.js";
import { receive, set, setting } from "../engine/session.js";

receive("modes", (/** @type {{ present: string, embed: string, full: string, hidden: string[] }} */ modes) => {
  screen.factor = document.documentElement.classList.toggle("present", modes.present === "1") ? 1.45 : 1;
  document.body.classList.toggle("embed", modes.embed === "1");
  for (const panel of all("[data-panel]")) {
    panel.hidden = modes.hidden.includes(panel.dataset.panel ?? "");
    panel.classList.toggle("full", panel.dataset.panel === modes.full);
  }
  document.body.classList.toggle("filled", all(".full").length > 0);
  for (const button of all("[data-toggle]")) {
    button.ariaPressed = String(setting(button.dataset.toggle ?? "") === button.getAttribute("value"));
  }
});
addEventListener("keydown", ({ key }) => key === "Escape" && setting("full") && set("full="));
