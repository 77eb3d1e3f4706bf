/* While the hand moves, traces are drawn straight into Plotly's SVG, which is many times faster
   than asking Plotly. It knows only the traces of `traces.py`; Plotly redraws on release. */
const Sketch = (() => {
  const ARROWS = ["right", "ne", "up", "nw", "left", "sw", "down", "se"];
  const CROSS = [[0, 2], [2, 4], [4, 2], [2, 0], [4, -2], [2, -4], [0, -2], [-2, -4], [-4, -2], [-2, 0], [-4, 2], [-2, 4]];
  const regular = (sides, radius, turn) => Array.from({ length: sides }, (_, k) => {
    const angle = 2 * Math.PI * (turn + k / sides);
    return [radius * Math.cos(angle), -radius * Math.sin(angle)];
  });
  /* Outlines of markers of size 1. */
  const OUTLINES = {
    circle: regular(16, 0.5, 0),
    square: regular(4, 0.707, 1 / 8),
    diamond: regular(4, 0.65, 0),
    x: CROSS.map(([x, y]) => [0.141 * x, 0.141 * y]),
    ...Object.fromEntries(ARROWS.map((name, k) => [`triangle-${name}`, regular(3, 0.55, k / 8)])),
  };
  const at = (value, k) => (Array.isArray(value) ? value[k] : value);
  const round = (pixel) => Math.round(Math.max(-2e4, Math.min(2e4, pixel)) * 10) / 10;

  function add(parent, tag, attributes) {
    const element = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  function hatch(group, { size, solidity, fgcolor, bgcolor }) {
    const id = `hatch-${group.closest(".graph").id}`;
    const pattern = add(group, "pattern",
      { id, width: size, height: size, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" });
    add(pattern, "rect", { width: size, height: size, fill: bgcolor });
    add(pattern, "rect", { width: size * solidity * 0.6, height: size, fill: fgcolor });
    return `url(#${id})`;
  }

  function line(group, { x, y, line, fill, fillcolor, fillpattern, opacity = 1 }, toX, toY) {
    let d = "";
    let command = "M";
    for (let k = 0; k < x.length; k++) {
      const gap = Number.isNaN(x[k] + y[k]);
      if (!gap) d += `${command}${round(toX(x[k]))},${round(toY(y[k]))}`;
      command = gap ? "M" : "L";
    }
    if (!d) return;
    if (fill) return add(group, "path", { d, opacity, fill: fillpattern ? hatch(group, fillpattern) : fillcolor });
    add(group, "path", { d, opacity, fill: "none", stroke: line.color, "stroke-width": line.width,
      "stroke-dasharray": line.dash === "solid" ? "none" : line.dash });
  }

  function markers(group, { x, y, marker, opacity = 1 }, toX, toY) {
    const paths = new Map();
    x.forEach((_, k) => {
      const [colour, symbol, size] = [marker.color, marker.symbol, marker.size].map((value) => at(value, k));
      const open = symbol.endsWith("-open");
      const corners = OUTLINES[symbol.replace("-open", "")]
        .map(([dx, dy]) => `${round(toX(x[k]) + size * dx)},${round(toY(y[k]) + size * dy)}`);
      const look = `${open ? "none" : colour}|${open ? colour : marker.line.color}`;
      paths.set(look, `${paths.get(look) ?? ""}M${corners.join("L")}Z`);
    });
    for (const [look, d] of paths) {
      const [fill, stroke] = look.split("|");
      add(group, "path", { d, opacity, fill, stroke, "stroke-width": marker.line.width });
    }
  }

  function labels(group, { x, y, text, textposition, textfont, marker }, toX, toY) {
    const gap = marker.size / 1.6 + 1;
    text.forEach((words, k) => {
      const [vertical, horizontal] = at(textposition, k).split(" ");
      const across = { left: -1, center: 0, right: 1 }[horizontal];
      const down = { top: -1, middle: 0, bottom: 1 }[vertical];
      add(group, "text", {
        x: toX(x[k]) + across * gap,
        y: toY(y[k]) + down * (gap + textfont.size / 2) + textfont.size / 4,
        "text-anchor": ["end", "middle", "start"][across + 1],
        "font-size": textfont.size, "font-weight": at(textfont.weight, k), fill: at(textfont.color, k),
      }).textContent = words;
    });
  }

  /* Fills `group` with the traces. `toX` and `toY` turn data into pixels. */
  function draw(group, traces, toX, toY) {
    group.replaceChildren();
    for (const trace of traces) {
      if (trace.mode) (trace.text ? labels : trace.marker ? markers : line)(group, trace, toX, toY);
    }
  }

  return { add, draw };
})();
