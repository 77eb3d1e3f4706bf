"""The plot of the potential energy along a line."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import floats
from ...models.base import ParticleModel
from ...parameters import ParameterError
from ...results import Equilibria, Point
from ..profile import HEIGHT_TITLE, Line, Profile
from ..renderers import canvas_for
from ..renderers.picture import Picture
from .arguments import Ends, axes_over, check_notes, one_of, place_axes, window_of


def profile(
    model: ParticleModel, along: str | Sequence[float] | None, window: Ends, ax: Any
) -> Any:
    canvas, found = canvas_for(ax), model.equilibria()
    line, ends = _line(model, found, along), window_of(window)
    drawing = Profile(model, found, line, ends) if ends else Profile.fitted(model, found, line)
    ends = ends or drawing.window()
    layers = drawing.layers(ends, canvas.size)
    axes = place_axes(model, [line.title], ends[:2]) + axes_over([HEIGHT_TITLE], ends[2:])
    return canvas.draw(Picture(layers, axes, keeps_window=True, notes=check_notes(found.complete)))


def _line(
    model: ParticleModel, found: Equilibria[Point], along: str | Sequence[float] | None
) -> Line:
    if along is None:
        return Line.softest(model, found)
    if isinstance(along, str):
        return Line.softest(model, [found[one_of("along", along, [p.label for p in found])]])
    try:
        numbers = floats(along).reshape(6)
    except (TypeError, ValueError, OverflowError):
        numbers = np.zeros(6)
    if not (np.isfinite(numbers).all() and numbers[3:].any()):
        advice = "give a label, or the x, y, z of a point and then those of a direction"
        raise ParameterError(f"along = {along!r} is not valid: {advice}")
    return Line.of(numbers.tolist())
