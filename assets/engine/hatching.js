/* Hatching as plain lines, which a browser paints much faster than a pattern. */

const FAR = 4000; // pixels; no plot is larger

/** Gives the path of the lines x + y = constant inside some polygons. One within another is a hole.
 * @param {number[][]} pixels with NaN after each polygon @param {number} spacing @param {Size} [area] beyond which nothing is wanted */
export function hatching(pixels, spacing, area) {
  const step = spacing * Math.SQRT2;
  const [least, most] = (area ? [0, area.width + area.height] : [-FAR, FAR]).map((sum) => sum / step);
  /** The x at which each line crosses an edge. @type {Map<number, number[]>} */ const crossings = new Map();
  let first = pixels[0];
  pixels.forEach((from, k) => {
    if (Number.isNaN(from[0])) return void (first = pixels[k + 1]);
    const to = Number.isNaN(pixels[k + 1]?.[0] ?? NaN) ? first : pixels[k + 1];
    const [start, end] = [from, to].map(([x, y]) => (x + y) / step);
    for (let line = Math.ceil(Math.max(Math.min(start, end), least)); line < Math.min(Math.max(start, end), most); line++) {
      crossings.set(line, [...crossings.get(line) ?? [], from[0] + ((line - start) / (end - start)) * (to[0] - from[0])]);
    }
  });
  return [...crossings].flatMap(([line, places]) =>
    places.sort((a, b) => a - b).map((x, k) => `${k % 2 ? "L" : "M"}${x.toFixed(1)},${(line * step - x).toFixed(1)}`)).join("");
}
