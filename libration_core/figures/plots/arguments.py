"""The arguments that several plots share, and the axes that follow from them."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

import numpy as np

from ...arrays import Floats, floats
from ...models.base import Model, ParticleModel
from ...parameters import ParameterError
from ...scales import LINEAR, LOG
from ...units import Measure
from ..drawing.grids import Window
from ..geometry import Plane
from ..renderers.picture import ValueAxis

Names = str | Sequence[str] | None
Ends = Sequence[float] | None
Choice = TypeVar("Choice")
SPACE = "xyz"
_PLANES = ("xy", "xz", "yz", "yx", "zx", "zy", SPACE)
_FARTHEST, _NARROWEST = 1e12, 1e-13
_MARGIN = 0.08  # of the size of what is drawn
_FLATTEST = 0.5  # the least ratio of the sides of a fitted window


def one_of(name: str, value: Choice, choices: Collection[object]) -> Choice:
    if not isinstance(value, str | int | np.integer) or value not in choices:
        listed = ", ".join(map(str, choices)) or "nothing, since there are none"
        raise ParameterError(f"{name} = {value!r} is not valid: use one of {listed}")
    return value


def some_of(name: str, values: Names, choices: Iterable[str]) -> list[str]:
    """Take one name, or several in a list or with commas between."""
    if isinstance(values, str):
        values = [value.strip() for value in values.split(",") if value.strip()]
    known = dict.fromkeys(choices)
    given = values if isinstance(values, Iterable) else [] if values is None else [values]
    return [one_of(name, value, known) for value in given]


def plane_of(name: str) -> Plane | None:
    """Return the plane with these two coordinates, or None for all of space."""
    return None if one_of("plane", name, _PLANES) == SPACE else Plane(*name)


def window_of(window: Ends, dimensions: int = 2) -> Window:
    """Return the ends of each axis, or nothing if none are given."""
    if window is None:
        return ()
    try:
        ends = floats(window).reshape(dimensions, 2)
    except (TypeError, ValueError, OverflowError):
        ends = np.zeros((dimensions, 2))
    sizes = abs(ends).max(axis=1)
    if not (sizes.max() < _FARTHEST and (np.diff(ends).ravel() > _NARROWEST * sizes).all()):
        form = "(left, right, bottom, top)" if dimensions == 2 else "six numbers, two for each axis"
        raise ParameterError(
            f"window = {window!r} is not valid: give {form}, ascending and within ±{_FARTHEST:g}"
        )
    return tuple(ends.ravel().tolist())


def place_axes(
    model: ParticleModel | None, names: Iterable[str], window: Window
) -> list[ValueAxis]:
    """Return the axes of some coordinates, with the unit of length if the model has one."""
    if model and model._length_unit:
        return axes_over((f"{name}, {model._length_unit}" for name in names), window)
    return axes_over(names, window, "length")


def axes_over(titles: Iterable[str], window: Window, measures: Measure = "") -> list[ValueAxis]:
    spans = zip(titles, window[::2], window[1::2], strict=True)
    return [ValueAxis(title, LINEAR, low, high, measures=measures) for title, low, high in spans]


def checked(axis: ValueAxis) -> ValueAxis:
    """Refuse a window that the scale of its axis cannot show."""
    is_share = axis.scale.kind == "logit"
    if ((is_share or axis.scale == LOG) and axis.low <= 0) or (is_share and axis.high >= 1):
        limits = "between 0 and 1" if is_share else "above 0"
        raise ParameterError(f"window must keep {axis.title} {limits}, for its log axis")
    return axis


def window_around(points: Floats, *, equal: bool) -> Window:
    """Return a window that holds the points. With `equal` scales it is never very flat."""
    points = points[np.isfinite(points).all(axis=1)]
    points = points if len(points) else np.zeros((1, points.shape[1]))
    middle, sides = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    sides = np.maximum(sides, _FLATTEST * sides.max() * equal)
    sides = np.where(sides > 1e3 * _NARROWEST * abs(middle), sides, 1)
    return tuple((middle[:, None] + np.outer(sides, (-1, 1)) * (0.5 + _MARGIN)).ravel().tolist())


def parameter_axis(
    model: Model, name: str, low: float, high: float, marked: Iterable[float] = ()
) -> ValueAxis:
    """Return an axis that keeps the `marked` values in sight. Angles are shown in degrees."""
    parameter = model.parameter(name)
    is_angle = parameter.unit == "rad"
    unit, factor = ("degrees", math.degrees(1)) if is_angle else (parameter.unit, 1)
    title = f"{parameter.symbol}, {unit}" if unit else parameter.symbol
    least = min((value for value in marked if value > _NARROWEST), default=math.inf)
    return ValueAxis(title, parameter.scale, low * factor, high * factor, factor, least * factor)


def check_notes(complete: bool) -> list[str]:
    return ["a check failed: something may be missing"] * (not complete)
