/* Mounts a page's skeleton, and brings it to life with the scripts of its features. */
import "./address.js";
import { connect } from "./controls.js";
import "./display.js";
import { byId, pause } from "./dom.js";
import { plotlyLoaded } from "./graphs.js";
import { connectGraphs } from "./pointers.js";
import { begin } from "./session.js";

/** @param {Opening} opening */
export async function start({ skeleton, scripts, route, release }) {
  while (!byId("page")) await pause(5);
  byId("page").innerHTML = skeleton;
  await Promise.all(scripts.map((name) => import(`../features/${name}.js`)));
  if (!route) return;
  connect();
  connectGraphs();
  begin(route, release);
  pause(30).then(plotlyLoaded); // once the first request has left
}
