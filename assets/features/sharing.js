/* Copies the link, and shows its QR code. */
import { flushAddress } from "../engine/address.js";
import { actions } from "../engine/controls.js";
import { byId, fill } from "../engine/dom.js";
import { stopPlaying } from "../engine/play.js";
import { ask, heldControl, read, readers, settled } from "../engine/session.js";

/** Shows a text and selects it, so that it can be copied by hand too. @param {string} what @param {string} text */
async function copy(what, text) {
  byId("share-link").textContent = text;
  getSelection()?.selectAllChildren(byId("share-link"));
  // The clipboard interface is missing on plain http, which is how a class is served.
  const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  byId("share-status").textContent = copied || document.execCommand("copy") ? `${what} copied.` : `Copy this ${what.toLowerCase()}:`;
}

/** The link that the sheet is about. */ let shown = "";

/** @param {string} link */
async function showCode(link) {
  shown = link;
  byId("share-step").hidden = true;
  for (const id of ["share-code", "share-notes"]) byId(id).replaceChildren();
  const reply = await ask("sharing", { text: link });
  if (shown !== link) return;
  if (reply.error) return fill(byId("share-notes"), "div", [reply.error]);
  read(reply);
  byId("share-step").hidden = false;
  byId("share-code").replaceChildren(...reply.own.code ? [Object.assign(new Image(), { src: reply.own.code.image, alt: "QR code of the link" })] : []);
}

actions.share = async () => {
  stopPlaying();
  await settled();
  flushAddress();
  byId("share").hidden = false;
  await Promise.all([copy("Link", location.href), showCode(location.href)]);
};

/* The keyboard can change the page while the sheet is open, as by an undo. */
readers.push(({ link }) => {
  if (!link || heldControl || byId("share").hidden || location.href === shown) return;
  byId("share-status").textContent = "The page has changed. Press Share to copy its new link:";
  byId("share-link").textContent = location.href;
  showCode(location.href);
});
actions.copyStep = ({ value }) => copy("Step", value);
