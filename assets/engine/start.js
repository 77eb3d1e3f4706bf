/* Brings a page's skeleton to life with the scripts of its features. */
import "./address.js";
import { connect } from "./controls.js";
import "./display.js";
import { byId } from "./dom.js";
import { handOverToPlotly } from "./graphs.js";
import "./menus.js";
import { opening } from "./opening.js";
import { connectGraphs } from "./pointers.js";
import { begin } from "./session.js";

const { scripts, route, release } = opening;

Promise.all(scripts.map((name) => import(`../features/${name}.js`))).then(() => {
  byId("page").classList.remove("starting");
  if (!route) return;
  connect();
  connectGraphs();
  begin(route, release);
  handOverToPlotly();
}, (error) => {
  byId("start").dispatchEvent(new Event("error")); // for the watchdog
  reportError(error);
});
