/* Copies the link, and shows its QR code. */
import { flushAddress } from "../engine/address.js";
import { host } from "../engine/channel.js";
import { actions } from "../engine/controls.js";
import { all, byId, fill } from "../engine/dom.js";
import { stopPlaying } from "../engine/play.js";
import { ask, heldControl, read, readers, route, settled } from "../engine/session.js";

/** Shows a text and selects it, so that it can be copied by hand too. @param {string} what @param {string} text */
async function copy(what, text) {
  byId("share-link").textContent = text;
  getSelection()?.selectAllChildren(byId("share-link"));
  // The clipboard interface is missing on plain http, which is how a class is served.
  const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  byId("share-status").textContent = copied || document.execCommand("copy") ? `${what} copied.` : `Copy this ${what.toLowerCase()}:`;
}

/** The link that the sheet is about. */ let shown = "";
const siteButtons = all("[data-site]");
/** The address of the public site, while that is chosen. */ let site = siteButtons[0]?.dataset.site;
const link = () => (site ? `${site}${route()}/${location.search}` : location.href);

async function showCode() {
  const text = (shown = link());
  byId("share-step").hidden = true;
  for (const id of ["share-code", "share-notes"]) byId(id).replaceChildren();
  const reply = await ask("sharing", { text });
  if (shown !== text) return;
  if (reply.error) return fill(byId("share-notes"), "div", [reply.error]);
  read(reply);
  byId("share-step").hidden = false;
  byId("share-code").replaceChildren(...reply.own.code ? [Object.assign(new Image(), { src: reply.own.code.image, alt: "QR code of the link" })] : []);
}

actions.share = async ({ dataset }) => {
  site = dataset.site ?? site;
  for (const button of siteButtons) button.ariaPressed = String(button.dataset.site === site);
  stopPlaying();
  if (host.starting()) {
    byId("share-status").textContent = "The link will be here when the solver has started.";
    [byId("share").hidden, byId("share-step").hidden] = [false, true];
  }
  await settled();
  flushAddress();
  byId("share").hidden = false;
  await Promise.all([copy("Link", link()), showCode()]);
};

/* The keyboard can change the page while the sheet is open, as by an undo. */
readers.push((reply) => {
  if (!shown || !reply.link || heldControl || byId("share").hidden || link() === shown) return;
  byId("share-status").textContent = "The page has changed. Press Share to copy its new link:";
  byId("share-link").textContent = link();
  showCode();
});
actions.copyStep = ({ value }) => copy("Step", value);
