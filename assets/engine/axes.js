/* Fits a figure's axes into a given size before Plotly sees them: as many ticks as stand apart,
   margins that hold their labels, and equal scales for a map. So every pixel is known in advance. */
const LINE = 1.25; // the height of a line of text, in ems
const TITLE = 1.2; // Plotly's axis titles are this much larger than the ticks' labels
const TICK = 5; // pixels from the plot to a tick's label
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** In pixels. @param {string} text @param {{ size: number, family: string, weight?: number }} font */
export function extent(text, { size, family, weight = 400 }) {
  ruler.font = `${weight} ${size}px ${family}`;
  return { width: ruler.measureText(text).width, height: LINE * size };
}

/** Where a trace's value is along an axis, from 0 to 1. @param {Plotted} axis @param {number} value */
const fraction = ({ type, range: [low, high] }, value) => ((type === "log" ? Math.log10(value) : value) - low) / (high - low);

/** Keeps every so many ticks, 0 among them. @param {Plotted} axis @param {number} length @param {(text: string) => number} room */
function thin(axis, length, room) {
  const /** @type {{ tickvals: number[], ticktext: string[] }} */ { tickvals, ticktext } = /** @type {any} */ (axis);
  const zero = Math.max(ticktext.indexOf("0"), 0);
  const apart = (/** @type {number} */ a, /** @type {number} */ b) =>
    length * (fraction(axis, tickvals[b]) - fraction(axis, tickvals[a])) > (room(ticktext[a]) + room(ticktext[b])) / 2;
  for (let stride = 1; ; stride++) {
    const kept = [...tickvals.keys()].filter((k) => (k - zero) % stride === 0);
    if (kept.slice(1).every((k) => apart(k - stride, k))) {
      return Object.assign(axis, { tickvals: kept.map((k) => tickvals[k]), ticktext: kept.map((k) => ticktext[k]) });
    }
  }
}

/** @param {Plotted} layout @param {Size} size */
function makeRoomForTicks({ xaxis, yaxis, margin, font }, { width }) {
  const wide = (/** @type {string} */ text) => extent(text, font).width;
  const [line, title] = [LINE * font.size, LINE * TITLE * font.size];
  xaxis.ticklabelstandoff = Math.ceil(font.size / 5); // clears the lowest label of the other axis
  margin.b = Math.max(margin.b, TICK + xaxis.ticklabelstandoff + line + title);
  margin.l = Math.max(margin.l, TICK + Math.max(...yaxis.ticktext.map(wide)) + title + 2);
  xaxis.ticktext.forEach((/** @type {string} */ text, /** @type {number} */ k) => {
    const spare = (1 - fraction(xaxis, xaxis.tickvals[k])) * (width - margin.l - margin.r);
    if (spare > -1) margin.r = Math.max(margin.r, wide(text) / 2 + 2 - spare / 2);
  });
}

export class Axes {
  /** Completes `layout`, which must be a copy. @param {Plotted} layout @param {Size} size */
  constructor(layout, size) {
    const { xaxis, yaxis, margin, font } = (this.layout = /** @type {Plotted} */ (Object.assign(layout, size)));
    /** @type {number[]} */ this.ends = [...xaxis.range, ...yaxis.range];
    if (xaxis.tickvals) makeRoomForTicks(layout, size);
    let [width, height] = [size.width - margin.l - margin.r, size.height - margin.t - margin.b];
    if (yaxis.scaleanchor) {
      const [left, right, bottom, top] = this.ends;
      const aspect = (right - left) / (top - bottom);
      const [across, down] = [width - height * aspect, height - width / aspect].map((spare) => Math.max(spare, 0) / 2);
      Object.assign(margin, { l: margin.l + across, r: margin.r + across, t: margin.t + down, b: margin.b + down });
    }
    for (const side of "lrtb") margin[side] = Math.round(margin[side]);
    [width, height] = [size.width - margin.l - margin.r, size.height - margin.t - margin.b];
    /** The plot within the graph. */ this.area = new DOMRect(margin.l, margin.t, width, height);
    if (xaxis.tickvals) thin(xaxis, width, (text) => extent(text, font).width + font.size);
    if (yaxis.tickvals) thin(yaxis, height, () => 1.5 * font.size);
  }

  /** From a trace's values to pixels in the plot. */
  toPixel = (/** @type {number} */ x, /** @type {number} */ y) =>
    [this.area.width * fraction(this.layout.xaxis, x), this.area.height * (1 - fraction(this.layout.yaxis, y))];

  /** From pixels in the plot to the units of the axes' ranges. @param {number[]} pixel */
  toPlace([across, down]) {
    const [left, right, bottom, top] = this.ends;
    return [left + (across / this.area.width) * (right - left), top - (down / this.area.height) * (top - bottom)];
  }

  /** The inverse of `toPlace`. @param {number[]} place */
  fromPlace([x, y]) {
    const [left, right, bottom, top] = this.ends;
    return [(this.area.width * (x - left)) / (right - left), (this.area.height * (top - y)) / (top - bottom)];
  }

  /** The inverse of `toPixel`. @param {number[]} pixel */
  toValues(pixel) {
    return this.toPlace(pixel).map((at, k) => (this.layout[`${"xy"[k]}axis`].type === "log" ? 10 ** at : at));
  }

  /** Whether a pixel is in the plot, its edge included. @param {number[]} pixel */
  holds([across, down]) {
    return across > -1 && down > -1 && across < this.area.width + 1 && down < this.area.height + 1;
  }
}
