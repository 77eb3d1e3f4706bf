/* Two dashed branches on top of each other would look solid, which means stable. So a stretch
   where branches coincide on the screen is drawn once, over a band that says so. */
import { refiners } from "../engine/graphs.js";

/** @typedef {import("../engine/axes.js").Axes} Axes */
/** A place on a line, about a pixel from the last. @typedef {{ at: number[], corner: boolean, kind: string }} Sample */
const SHORTEST = 12; // pixels; a shorter overlap is a crossing
const OWN = 8; // how far back along a line its own ink is not counted

/** The part of a segment that is in the plot, as fractions of it. @param {number[]} from @param {number[]} to @param {DOMRect} area */
function clipped(from, to, { width, height }) {
  let [start, end] = [0, 1];
  [width, height].forEach((length, axis) => {
    const [near, far] = [-1, length + 1].map((edge) => (edge - from[axis]) / (to[axis] - from[axis]));
    [start, end] = [Math.max(start, Math.min(near, far)), Math.min(end, Math.max(near, far))];
  });
  return [start, end];
}

/** The visible pieces of a trace. @param {Plotted} trace @param {Axes} axes */
function sampled({ x, y }, axes) {
  /** @type {Sample[][]} */ const pieces = [];
  for (let k = 1, joined = false; k < x.length; k++) {
    const [from, to] = [axes.toPixel(x[k - 1], y[k - 1]), axes.toPixel(x[k], y[k])];
    const [start, end] = clipped(from, to, axes.area);
    if (!(start < end)) { joined = false; continue; }
    const place = (/** @type {number} */ share) => from.map((at, axis) => at + share * (to[axis] - at));
    if (!joined) pieces.push([{ at: place(start), corner: true, kind: "" }]);
    const piece = pieces[pieces.length - 1];
    const [last, next] = [piece[piece.length - 1].at, place(end)];
    const steps = Math.floor(Math.hypot(next[0] - last[0], next[1] - last[1]));
    for (let step = 1; step <= steps; step++) {
      piece.push({ at: last.map((at, axis) => at + (step / steps) * (next[axis] - at)), corner: step === steps, kind: "" });
    }
    joined = end === 1;
  }
  return pieces;
}

/** Remembers which pixels have been drawn on, and when. @param {DOMRect} area */
function canvas({ width, height }) {
  const [row, times] = [width + 8, new Int32Array((width + 8) * (height + 8))];
  const cell = (/** @type {number[]} */ [x, y]) => (Math.round(y) + 4) * row + Math.round(x) + 4;
  return {
    /** @param {number[]} at @param {number} now */
    inked: (at, now) => times[cell(at)] > 0 && now - times[cell(at)] > OWN,
    /** @param {number[]} at @param {number} now */
    ink(at, now) { for (const down of [-row, 0, row]) for (const across of [-1, 0, 1]) times[cell(at) + down + across] ||= now; },
  };
}

/** Stretches of one kind. A short one that is not alone counts as alone. @param {Sample[]} piece */
function stretches(piece) {
  /** @type {{ kind: string, start: number, end: number }[]} */ const found = [];
  for (let start = 0, end = 1; end <= piece.length; end++) {
    if (piece[end]?.kind === piece[start].kind) continue;
    const previous = found.at(-1);
    const kind = end - start >= SHORTEST ? piece[start].kind : previous && end - start < OWN / 2 ? previous.kind : "alone";
    if (previous?.kind === kind) previous.end = end;
    else found.push({ kind, start, end });
    start = end;
  }
  return found.map(({ kind, start, end }) => ({ kind, samples: piece.slice(Math.max(start - 1, 0), end) }));
}

/** @param {{ samples: Sample[] }[]} parts @param {Axes} axes */
function polyline(parts, axes) {
  const points = parts.flatMap(({ samples }) => [
    ...samples.filter(({ corner }, k) => corner || k === 0 || k === samples.length - 1).map(({ at }) => axes.toValues(at)), [NaN, NaN]]);
  return { mode: "lines", x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** @param {Plotted[]} traces @param {Axes} axes @returns {Plotted[]} */
function untangled(traces, axes) {
  const branches = traces.filter(({ branch }) => branch);
  if (!branches.length) return traces;
  const isSolid = (/** @type {Plotted} */ { line }) => line.dash === "solid";
  const [solid, dashed] = [canvas(axes.area), canvas(axes.area)];
  let now = 0;
  const parts = new Map([...branches.filter(isSolid), ...branches.filter((trace) => !isSolid(trace))].map((trace) =>
    [trace, sampled(trace, axes).flatMap((piece) => {
      const own = isSolid(trace) ? solid : dashed;
      now += 2 * OWN;
      for (const sample of piece) {
        sample.kind = own.inked(sample.at, ++now) ? "again" : own === dashed && solid.inked(sample.at, now) ? "mixed" : "alone";
        own.ink(sample.at, now);
      }
      return stretches(piece);
    })]));
  const of = (/** @type {string} */ wanted, among = branches) => among.flatMap((trace) => parts.get(trace) ?? []).filter(({ kind }) => kind === wanted);
  const [{ font, plot_bgcolor: paper }, width] = [axes.layout, axes.layout.font.size / 11];
  /** @type {(kind: string, line: object, more: object) => Plotted[]} */
  const overlay = (kind, line, more) => (of(kind).length ? [{ ...polyline(of(kind), axes), line: { dash: "solid", ...line }, ...more }] : []);
  const once = (/** @type {Plotted} */ trace) => (trace.branch && !isSolid(trace) && parts.get(trace)?.some(({ kind }) => kind !== "alone")
    ? { ...trace, ...polyline(of("alone", [trace]), axes) } : trace);
  const lastBranch = traces.indexOf(branches[branches.length - 1]) + 1;
  return [
    ...overlay("again", { color: font.color, width: 6 * width }, { opacity: 0.2, key: [["band", "several paths", "", null]] }),
    ...traces.slice(0, lastBranch).map(once),
    ...overlay("mixed", { color: font.color, width: 4.5 * width }, { key: [["mixed", "stable and unstable paths", "", null, "several paths", "some stable"]] }),
    ...overlay("mixed", { color: paper, width: 2 * width, dash: "5px,3px" }, {}),
    ...traces.slice(lastBranch),
  ];
}

refiners.push(untangled);
