/* What a figure for print has that one for slides has not: a size in millimetres, and no trace of the pointer. */
const PIXELS_A_MILLIMETRE = 4.2; // at which the page's type is 7 to 8 points
export const DOTS_AN_INCH = 600;
const PNG_HEADER = 33; // bytes

export const inPixels = (/** @type {number} */ millimetres) => Math.round(millimetres * PIXELS_A_MILLIMETRE);

/** Leaves out what marks the present values, and names what can no longer be pointed at. @param {Figure} figure @returns {Figure} */
export function forPrint(figure) {
  const { print, ...layers } = figure.layers;
  if (print) {
    // In one layer with the lines, the labels keep off them. A line to its branch leaves no doubt of a label.
    const lines = (layers.paths ?? []).filter(({ name }) => name !== "bifurcations").map((trace) => ({ ...trace, thick: true }));
    const calledOut = (/** @type {string[]} */ kinds) => kinds?.map((kind) => (kind === "hint" ? "callout" : kind));
    Object.assign(layers, { marks: [], paths: [...lines, ...print.map((trace) => ({ ...trace, kinds: calledOut(trace.kinds) }))] });
  }
  const kept = Object.entries(layers).map(([layer, traces]) => [layer, traces.filter(({ transient }) => !transient)]);
  return { ...figure, layers: Object.fromEntries(kept) };
}

/** With no title to say so, the key gives the Jacobi level. @param {LegendEntry} entry @returns {LegendEntry} */
export function withLevel([symbol, text, ...rest]) {
  const box = /** @type {HTMLInputElement | null} */ (document.querySelector("input[type=text][data-key=C]"));
  return [symbol, symbol === "hatch" && box ? `${text} = ${box.value}` : text, ...rest];
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Writes the resolution into a PNG file, since a canvas does not. @param {Blob} png */
export function withResolution(png) {
  const chunk = Uint8Array.from("\0\0\0\x09pHYs\0\0\0\0\0\0\0\0\x01\0\0\0\0", (letter) => letter.charCodeAt(0));
  const numbers = new DataView(chunk.buffer);
  for (const offset of [8, 12]) numbers.setUint32(offset, Math.round(DOTS_AN_INCH / 0.0254));
  numbers.setUint32(17, crc32(chunk.subarray(4, 17)));
  return new Blob([png.slice(0, PNG_HEADER), chunk, png.slice(PNG_HEADER)]);
}
