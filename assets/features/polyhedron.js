/* A mesh as a solid, for `depth.js`. A picture of its nearest depths tells what it hides. */
const CELLS = 96;

/** @typedef {number[]} Vector */

export class Polyhedron {
  /** @param {Plotted} trace with three vertices in `faces` for each triangle */
  constructor({ x, y, z, faces }) {
    const corners = Array.from(faces, (/** @type {number} */ k) => [x[k], y[k], z[k]]);
    const triangles = Array.from({ length: corners.length / 3 }, (_, k) => corners.slice(3 * k, 3 * k + 3));
    this.front = triangles.filter((triangle) => normalOf(triangle)[2] > 0);
    this.corner = [Math.min(...x), Math.min(...y)];
    this.cell = Math.max(Math.max(...x) - this.corner[0], Math.max(...y) - this.corner[1]) / (CELLS - 1);
    this.depths = new Float64Array(CELLS * CELLS).fill(-Infinity);
    this.front.forEach((triangle) => this.#cover(triangle));
  }

  #cellOf(/** @type {Vector} */ place) { return [0, 1].map((k) => (place[k] - this.corner[k]) / this.cell); }

  /** @param {Vector[]} triangle */
  #cover(triangle) {
    const [[nx, ny, nz], cells] = [normalOf(triangle), triangle.map((corner) => this.#cellOf(corner))];
    const [columns, rows] = [0, 1].map((k) => cells.map((cell) => cell[k]));
    for (let i = Math.ceil(Math.min(...columns)); i <= Math.max(...columns); i++) {
      for (let j = Math.ceil(Math.min(...rows)); j <= Math.max(...rows); j++) {
        const isIn = cells.every(([a, b], k) => (cells[(k + 1) % 3][0] - a) * (j - b) >= (cells[(k + 1) % 3][1] - b) * (i - a));
        const depth = triangle[0][2] - (this.cell * (nx * (i - cells[0][0]) + ny * (j - cells[0][1]))) / nz;
        if (isIn) this.depths[i * CELLS + j] = Math.max(this.depths[i * CELLS + j], depth);
      }
    }
  }

  hides(/** @type {Vector} */ place, slack = 0) {
    const [i, j] = this.#cellOf(place).map(Math.round);
    return i >= 0 && j >= 0 && i < CELLS && j < CELLS && this.depths[i * CELLS + j] > place[2] + slack;
  }

  /** All its faces, and then ever fewer that face the light. @param {Vector} light @param {number} count */
  shades(light, count) {
    const brightness = this.front.map((triangle) => {
      const middle = [0, 1, 2].map((k) => (triangle[0][k] + triangle[1][k] + triangle[2][k]) / 3);
      return this.hides(middle, 6 * this.cell) ? 0 : Math.max(0, normalOf(triangle).reduce((sum, part, k) => sum + part * light[k], 0));
    });
    return Array.from({ length: count }, (_, shade) => {
      const lit = this.front.filter((_, k) => brightness[k] ** 2 >= shade / count);
      return [0, 1].map((k) => lit.flatMap(([a, b, c]) => [a[k], b[k], c[k], a[k], NaN]));
    });
  }
}

/** @param {Vector[]} triangle */
function normalOf([a, b, c]) {
  const [u, v] = [b, c].map((corner) => corner.map((at, k) => at - a[k]));
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return normal.map((part) => part / Math.hypot(...normal));
}
