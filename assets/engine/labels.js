/* Finds each label a spot inside the plot where it covers no other label, and if it can no marker.
   One that has to go far gets a line to its place. The kinds are those of `labels.py`. */
import { extent } from "./axes.js";
import { at } from "./look.js";

/** A centre and half a size. @typedef {{ x: number, y: number, dx: number, dy: number, line?: boolean }} Box */
const ABOVE_FIRST = [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]];
const BELOW_FIRST = [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];
/** Which steps outwards a label may take, and in which directions. @type {Dict<{ first?: number, steps: number, sides: number[][] }>} */
const SEARCH = {
  name: { steps: 9, sides: ABOVE_FIRST },
  caption: { steps: 4, sides: BELOW_FIRST },
  hint: { steps: 1, sides: BELOW_FIRST },
  region: { first: 1, steps: 3, sides: BELOW_FIRST },
  callout: { first: 1, steps: 5, sides: ABOVE_FIRST },
};
const PADDING = 1.5; // pixels, for the halo of the letters
const [SPACING, MOST_SAMPLES] = [5, 100]; // along a chord of a line

const overlap = (/** @type {Box} */ a, /** @type {Box} */ b) => Math.abs(a.x - b.x) < a.dx + b.dx && Math.abs(a.y - b.y) < a.dy + b.dy;

/** @param {Plotted[]} traces @param {import("./axes.js").Axes} axes @returns {Box[]} */
const markerBoxes = (traces, axes) => traces.filter(({ marker }) => marker).flatMap(({ x, y, marker }) =>
  Array.from(x, (_, k) => {
    const [[across, down], radius] = [axes.toPixel(x[k], y[k]), at(marker.size, k) / 2];
    return { x: across, y: down, dx: radius, dy: radius };
  }));

/** @param {number[]} from @param {number[]} to @param {number} width @returns {Box[]} */
function along(from, to, width) {
  const count = Math.min(MOST_SAMPLES, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / SPACING));
  return Array.from({ length: count + 1 }, (_, step) => {
    const [x, y] = from.map((start, axis) => start + (step / count) * (to[axis] - start));
    return { x, y, dx: width / 2, dy: width / 2, line: width > 0 };
  });
}

/** The point of a box that is nearest to a pixel. @param {Box} box @param {number[]} pixel */
const nearestOf = ({ x, y, dx, dy }, [across, down]) => [Math.min(Math.max(across, x - dx), x + dx), Math.min(Math.max(down, y - dy), y + dy)];

/** Along the lines that are not to be written over. @param {Plotted[]} traces @param {import("./axes.js").Axes} axes @returns {Box[]} */
const lineBoxes = (traces, axes) => traces.filter(({ thick }) => thick).flatMap(({ x, y, line }) => {
  const pixels = Array.from(x, (_, k) => axes.toPixel(x[k], y[k]));
  return pixels.slice(1).flatMap((end, k) => along(pixels[k], end, line.width));
});

/** The nearest first. @param {Box} label at its place @param {string} kind @param {number} clearance around that place */
function* spots({ x, y, dx, dy }, kind, clearance) {
  if (kind === "region") yield { x, y, dx, dy, far: false };
  for (let step = SEARCH[kind].first ?? 0; step < SEARCH[kind].steps; step++) {
    for (const [across, down] of SEARCH[kind].sides) {
      const reach = (clearance + 1.5 * step * dy) * (across && down ? 0.75 : 1);
      yield { x: x + across * (reach + dx), y: y + down * (reach + dy), dx, dy, far: step > 0 };
    }
  }
}

/** The placed labels, and the lines that lead to them.
 * @param {Plotted} trace @param {Box[]} markers @param {import("./axes.js").Axes} axes */
function placed({ x, y, text, kinds, textfont: { color, size, weight } }, markers, axes) {
  const { area, layout: { font } } = axes;
  /** @type {(Box & { k: number })[]} */ const taken = [];
  /** @type {number[][]} */ const leads = [];
  const fits = (/** @type {Box} */ box) => box.x > box.dx && box.x < area.width - box.dx &&
    box.y > box.dy && box.y < area.height - box.dy && !taken.some((other) => overlap({ ...box, dx: box.dx + size / 2 }, other)); // so that two do not read as one
  const calledOut = text.flatMap((/** @type {string} */ _, /** @type {number} */ k) => (kinds[k] === "callout" ? [axes.toPixel(x[k], y[k])] : []));
  markers = [...markers, ...calledOut.map((/** @type {number[]} */ [across, down]) => ({ x: across, y: down, dx: 1, dy: 1 }))];
  for (let k = 0; k < text.length; k++) {
    const [across, down] = axes.toPixel(x[k], y[k]);
    if (!axes.holds([across, down])) continue;
    const { width, height } = extent(text[k], { size, family: font.family, weight: weight[k] });
    const own = markers.filter((marker) => kinds[k] !== "region" && Math.hypot(marker.x - across, marker.y - down) < 1);
    const others = markers.filter((marker) => !own.includes(marker));
    const clearance = Math.max(size / 4, ...own.map(({ dx }) => dx));
    const label = { x: across, y: down, dx: width / 2 + PADDING, dy: height / 2 + PADDING / 2 };
    let [spot, lastResort] = /** @type {((Box & { far: boolean }) | undefined)[]} */ ([]);
    for (const box of spots(label, kinds[k], clearance)) {
      if (!fits(box)) continue;
      if (kinds[k] === "name") lastResort ??= box;
      const lead = box.far ? along([across, down], nearestOf(box, [across, down]), 0) : [];
      if (kinds[k] === "callout" && lead.some((dot) => taken.some((other) => overlap(dot, other)))) continue;
      // Without a line to it, a label belongs to whichever marker is nearest.
      const margin = box.far || kinds[k] === "region" ? 0 : size / 4;
      const around = { ...box, dx: box.dx + margin, dy: box.dy + margin };
      const isInRegion = kinds[k] === "region" && !box.far; // where the engine found it room
      const covered = others.filter((other) => overlap(around, other) && !(isInRegion && other.line));
      if (!covered.length) { spot = box; break; }
      if (kinds[k] === "callout" && covered.every(({ line }) => line)) lastResort ??= box;
    }
    if (!(spot ??= lastResort)) continue;
    taken.push({ ...spot, k });
    if (spot.far) leads.push([across, down], nearestOf(spot, [across, down]), [NaN, NaN]);
    if (kinds[k] === "callout") markers.push(...along([across, down], nearestOf(spot, [across, down]), 0));
  }
  const columns = (/** @type {number[][]} */ pixels) => {
    const values = pixels.map((pixel) => axes.toValues(pixel));
    return { x: values.map(([value]) => value), y: values.map(([, value]) => value) };
  };
  const pick = (/** @type {unknown[]} */ values) => taken.map(({ k }) => values[k]);
  // Plotly centres text a tenth of an em above its point.
  const words = { mode: "text", ...columns(taken.map((box) => [box.x, box.y + size / 10])), text: pick(text),
    textfont: { size, color, weight: pick(weight) } };
  return { words, lines: { mode: "lines", ...columns(leads), line: { color, width: size / 11, dash: "solid" } } };
}

/** A layer's traces with their labels placed. @param {Plotted[]} traces @param {import("./axes.js").Axes} axes
 * @param {Plotted[]} above those drawn over them @returns {Plotted[]} */
export function withLabelsPlaced(traces, axes, above) {
  const labels = traces.find(({ kinds }) => kinds);
  if (!labels) return traces;
  const { words, lines } = placed(labels, [...markerBoxes([...traces, ...above], axes), ...lineBoxes(traces, axes)], axes);
  return [...(lines.x.length ? [lines] : []), ...traces.map((trace) => (trace === labels ? words : trace))];
}
