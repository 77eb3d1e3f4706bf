/* Drawings in space: an orthographic camera, [azimuth, elevation] in degrees, that the user turns. */
const Space = (() => {
  const DEGREES_PER_PIXEL = 0.6;
  const KEYS = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] };

  function project(trace, [azimuth, elevation]) {
    if (!trace.z) return trace;
    const { x, y, z, ...rest } = trace;
    const [a, e] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180);
    return {
      ...rest,
      x: x.map((_, k) => x[k] * Math.cos(a) - y[k] * Math.sin(a)),
      y: x.map((_, k) => (x[k] * Math.sin(a) + y[k] * Math.cos(a)) * Math.sin(e) + z[k] * Math.cos(e)),
    };
  }

  const turned = ([azimuth, elevation], across, down) =>
    [Math.round(azimuth + across) % 360, Math.round(Math.max(-90, Math.min(90, elevation + down)))];

  /* Calls `turn(camera, done)` as the user drags on `element` or presses the arrow keys. */
  function makeTurnable(element, camera, turn) {
    element.addEventListener("pointerdown", (down) => {
      const start = camera();
      const at = ({ clientX, clientY }) =>
        turned(start, ...[clientX - down.clientX, clientY - down.clientY].map((d) => d * DEGREES_PER_PIXEL));
      element.setPointerCapture(down.pointerId);
      element.onpointermove = (event) => turn(at(event), false);
      element.onlostpointercapture = () => {
        element.onpointermove = null;
        turn(camera(), true);
      };
    });
    element.addEventListener("keydown", (event) => {
      if (!KEYS[event.key]) return;
      event.preventDefault();
      turn(turned(camera(), ...KEYS[event.key]), true);
    });
  }

  return { project, makeTurnable };
})();
