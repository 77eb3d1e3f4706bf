/* Copies the link, and shows its QR code. */
import { flushAddress } from "../engine/address.js";
import { actions } from "../engine/controls.js";
import { byId } from "../engine/dom.js";
import { ask, read, settled } from "../engine/session.js";

actions.share = async () => {
  await settled();
  flushAddress();
  const link = location.href;
  byId("share").hidden = false;
  byId("share-link").textContent = link;
  getSelection()?.selectAllChildren(byId("share-link"));
  // The clipboard interface is missing on plain http, which is how a class is served.
  const copied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
  byId("share-status").textContent = copied || document.execCommand("copy") ? "Link copied." : "Copy this link:";
  byId("share-code").replaceChildren();
  const reply = await ask("sharing", { text: link });
  read(reply);
  if (reply.own.code) byId("share-code").append(Object.assign(new Image(), { src: reply.own.code.image, alt: "QR code of the link" }));
};
