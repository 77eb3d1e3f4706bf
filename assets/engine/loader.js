/* Loads plotly.js. It is fetched with the page, but run only when asked for: that takes seconds. */
import { byId, pause } from "./dom.js";
import { report } from "./problems.js";

const RETRY = 2000; // ms
/** @type {Promise<void>} */ let loading;

export const hasPlotly = () => "Plotly" in window;

async function load() {
  for (let attempt = 0; ; attempt++) {
    // A new address, since what the cache holds may be the fault.
    const src = byId("plotly").getAttribute("href") + (attempt ? `?attempt=${attempt}` : "");
    const script = Object.assign(document.createElement("script"), { src });
    await new Promise((ended) => document.head.append(Object.assign(script, { onload: ended, onerror: ended })));
    if (attempt || !hasPlotly()) report({ plotless: !hasPlotly() });
    if (hasPlotly()) return;
    script.remove();
    await pause(RETRY * Math.min(attempt + 1, 5));
  }
}

export const plotlyLoaded = () => (loading ??= load());
