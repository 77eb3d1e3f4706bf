/* Copies the link, and shows its QR code. */
import { flushAddress } from "../engine/address.js";
import { actions } from "../engine/controls.js";
import { byId, fill } from "../engine/dom.js";
import { ask, read, settled } from "../engine/session.js";

/** Shows a text and selects it, so that it can be copied by hand too. @param {string} what @param {string} text */
async function copy(what, text) {
  byId("share-link").textContent = text;
  getSelection()?.selectAllChildren(byId("share-link"));
  // The clipboard interface is missing on plain http, which is how a class is served.
  const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  byId("share-status").textContent = copied || document.execCommand("copy") ? `${what} copied.` : `Copy this ${what.toLowerCase()}:`;
}

actions.share = async () => {
  await settled();
  flushAddress();
  const link = location.href;
  [byId("share").hidden, byId("share-step").hidden] = [false, true];
  for (const id of ["share-code", "share-notes"]) byId(id).replaceChildren();
  await copy("Link", link);
  const reply = await ask("sharing", { text: link });
  if (reply.error) return fill(byId("share-notes"), "div", [reply.error]);
  read(reply);
  byId("share-step").hidden = false;
  if (reply.own.code) byId("share-code").append(Object.assign(new Image(), { src: reply.own.code.image, alt: "QR code of the link" }));
};
actions.copyStep = ({ value }) => copy("Step", value);
