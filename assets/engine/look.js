/* Turns figure data into what Plotly takes: arrays unpacked, colours looked up in the CSS,
   and type and lines enlarged. */
const ENLARGED = new Set(["width", "size", "l", "r", "t", "b"]);
export const dark = matchMedia("(prefers-color-scheme: dark)");

/** @typedef {(value: any, key?: string) => any} Look */

/** Plotly takes one value for all points, or one for each. @type {(value: any, k: number) => any} */
export const at = (value, k) => (Array.isArray(value) ? value[k] : value);

/** @param {{ dtype: string, bdata: string, columns?: number }} packed */
function unpack({ dtype, bdata, columns }) {
  const text = atob(bdata);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  if (columns) return Array.from({ length: bytes.length / columns }, (_, k) => bytes.slice(k * columns, (k + 1) * columns));
  return new (dtype === "f4" ? Float32Array : Float64Array)(bytes.buffer);
}

/** Makes deep copies in the colours of `element`. @param {Element} element @param {number} factor @returns {Look} */
export function lookOf(element, factor) {
  /** @type {Dict<string>} */ const colours = {};
  /** @type {Look} */
  const resolve = (value, key = "") => {
    if (typeof value === "string" && value.startsWith("var(")) {
      return (colours[value] ??= getComputedStyle(element).getPropertyValue(value.slice(4, -1)));
    }
    if (key === "dash") return value.replace(/[\d.]+/g, (/** @type {string} */ length) => +length * factor);
    if (typeof value === "number") return ENLARGED.has(key) ? value * factor : value;
    if (value === null || typeof value !== "object") return value;
    if (Array.isArray(value)) return value.map((item) => resolve(item, key));
    if ("bdata" in value) return unpack(value);
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, resolve(item, name)]));
  };
  return resolve;
}

/** @type {Dict<Look>} */ const looks = {};
/** How much larger than on the desktop everything is drawn. */
export const screen = { factor: 1 };
export const screenLook = () => (looks[`${dark.matches} ${screen.factor}`] ??= lookOf(document.body, screen.factor));
