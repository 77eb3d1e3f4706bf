/* Turns figure data into what Plotly takes: arrays unpacked, colours looked up in the CSS,
   and type and lines enlarged when presenting. */
const Look = (() => {
  const ENLARGED = new Set(["width", "size", "l", "b"]);
  const PRESENTING = 1.45;

  function unpack({ dtype, bdata, columns }) {
    const text = atob(bdata);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    const row = (_, k) => bytes.slice(k * columns, (k + 1) * columns);
    if (columns) return Array.from({ length: bytes.length / columns }, row);
    return new (dtype === "f4" ? Float32Array : Float64Array)(bytes.buffer);
  }

  /* A function that makes deep copies in the colours of `element`. */
  function of(element, factor) {
    const colours = {};
    return function resolve(value, key) {
      if (typeof value === "string" && value.startsWith("var(")) {
        return (colours[value] ??= getComputedStyle(element).getPropertyValue(value.slice(4, -1)));
      }
      if (typeof value === "number") return ENLARGED.has(key) ? value * factor : value;
      if (value === null || typeof value !== "object") return value;
      if (Array.isArray(value)) return value.map((item) => resolve(item, key));
      if ("bdata" in value) return unpack(value);
      return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, resolve(item, name)]));
    };
  }

  const dark = matchMedia("(prefers-color-scheme: dark)");
  const looks = {};
  const name = () => `${dark.matches} ${document.documentElement.classList.contains("present")}`;
  const screen = () => (looks[name()] ??= of(document.body, name().endsWith("true") ? PRESENTING : 1));
  dark.addEventListener("change", () => Graphs.release());

  return { name, screen, paper: () => of(document.getElementById("paper-colours"), 1.3) };
})();
