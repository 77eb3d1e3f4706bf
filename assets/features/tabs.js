/* The tabs of the panels, and the menu of those that can stand beside the first. */
import { menuEntry } from "../engine/display.js";
import { all, byId, fill } from "../engine/dom.js";

const tabs = all("[data-tab]");

/** @param {string[]} shown the large panels in sight @param {string[]} chosen those of them that the link asks for */
export function showTabs(shown, [first, second]) {
  for (const tab of tabs) tab.ariaPressed = String(shown.includes(tab.dataset.tab ?? ""));
  const others = tabs.filter(({ ariaPressed }) => ariaPressed !== "true")
    .map(({ textContent, dataset }) => [textContent ?? "", `view=&show=${first},${dataset.tab}`]);
  const alone = second ? [["Nothing", `view=&show=${first}`]] : [];
  fill(byId("beside"), "option", [["+ beside", ""], ...others, ...alone], menuEntry);
  for (const id of ["more-panels", "beside"]) Object.assign(byId(id), { value: "" });
}

/** On a phone, not all tabs are in sight. */
export function scrollToTab() {
  const [strip, tab] = [byId("tabs"), tabs.find(({ ariaPressed }) => ariaPressed === "true")];
  if (tab) strip.scrollLeft = tab.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2;
}
