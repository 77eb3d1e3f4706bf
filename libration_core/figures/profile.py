"""The potential energy along a straight line, with the equilibria as balls on it."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from ..arrays import Floats, floats
from ..models.base import ParticleModel
from ..places import nearest
from ..results import Point
from ..text import pretty
from .bodies import geometry_of
from .drawing.grids import Size, Window
from .drawing.labels import Label, labels
from .drawing.traces import INK, Layers, LegendEntry, area, family_colour, halo, line, markers

HEIGHT_TITLE = "potential energy"
_SAMPLES = 401
_BALL = 20  # pixels
_ON_THE_LINE, _NEAR_THE_LINE = 1e-6, 0.05  # of the length in view
_CLEAR_OF_BODIES = 0.8  # of the way to the nearest
_MARGIN = 0.45  # of the span of the balls
_BEYOND_THE_TURN = 1.6  # times the distance to the rim of a lone well, or the foot of a lone hill
_HUGE = 1e300
_DEEP = 10  # times the height in view; a line ends so far beyond it


class Line(NamedTuple):
    """A place along it is the scalar product with its `direction`, and so x along the x axis."""

    point: Floats
    direction: Floats

    @classmethod
    def of(cls, numbers: Sequence[float]) -> Self:
        """Make it from a point and a direction of any length and either sign."""
        direction = floats(numbers[3:]) / abs(floats(numbers[3:])).max()
        direction *= np.sign(direction[abs(direction).round(9).argmax()])
        return cls(floats(numbers[:3]), direction / np.linalg.norm(direction) + 0.0)

    @classmethod
    def softest(cls, model: ParticleModel, points: Sequence[Point]) -> Self:
        """Return the line through one of the points along which the force changes least.

        Without any, it is the x axis.
        """
        size = 2 if model.field.is_planar else 3
        options = [
            (round(abs(value), 9), *point.position, *np.append(vector, 0)[:3].round(12))
            for point in points
            for values, vectors in [np.linalg.eigh(point.hessian[:size, :size])]
            for value, vector in zip(values, vectors.T, strict=True)
        ]
        least = min(options, key=lambda own: own[0], default=(0, *model.field.centre, 1, 0, 0))
        return cls.of(least[1:])

    @property
    def title(self) -> str:
        is_an_axis = np.count_nonzero(self.direction) == 1
        return "xyz"[self.direction.argmax()] if is_an_axis else "distance along the line"

    @property
    def in_words(self) -> str:
        if self.title in "xyz" and not self.distance_of(np.zeros(3)):
            return f"along the {self.title} axis"
        point, way = (", ".join(pretty(round(c, 9), 3) for c in own) for own in self)
        return f"along ({way}), through ({point})"

    def at(self, places: Floats) -> Floats:
        return floats(self.point + np.outer(places - self.point @ self.direction, self.direction))

    def place_of(self, position: Floats) -> float:
        return float(position @ self.direction)

    def distance_of(self, position: Floats) -> float:
        return float(np.linalg.norm(np.cross(position - self.point, self.direction)))


class Profile:
    """−Ω along a line between two places on it, counted from its value midway between them."""

    def __init__(self, model: ParticleModel, points: Sequence[Point], along: Line, span: Window):
        self.model, self.line, (self.low, self.high, *_) = model, along, span
        self.places = np.linspace(self.low, self.high, _SAMPLES)
        energies = self._energies(self.places)
        finite = np.flatnonzero(np.isfinite(energies))
        self._zero = energies[min(finite, key=lambda k: abs(2 * k - _SAMPLES + 1), default=0)]
        self.heights = energies - self._zero
        near = _NEAR_THE_LINE * (self.high - self.low)
        self.balls = [
            point
            for point in points
            if along.distance_of(point.position) < near
            and self.low <= along.place_of(point.position) <= self.high
        ]

    @classmethod
    def fitted(cls, model: ParticleModel, points: Sequence[Point], along: Line) -> Self:
        """Show the line's own point and its neighbours on the line, but no body."""
        geometry, middle = geometry_of(model), along.place_of(along.point)
        extent = geometry.extent(points)[1]
        has_bodies = len(model.field.singularities.places)
        reach = _CLEAR_OF_BODIES * nearest(along.point, geometry.poles()) if has_bodies else np.inf
        reach = min(reach, 2 * extent)
        others = cls(model, points, along, (middle - reach, middle + reach)).balls
        places = [middle, *(along.place_of(point.position) for point in others)]
        spread = max(places) - min(places)
        margin = _MARGIN * spread
        if spread <= _ON_THE_LINE * reach:  # alone, its well or hill may be too shallow to see
            margin = min(reach, extent)
            widest = cls(model, (), along, (middle - margin, middle + margin))
            margin = min(margin, _BEYOND_THE_TURN * widest._distance_to_turn())
        low, high = min(places) - margin, max(places) + margin
        return cls(model, points, along, (max(low, middle - reach), min(high, middle + reach)))

    def window(self) -> Window:
        """Return a window with room for the balls, which leaves out the deepest part of a pole."""
        heights = self.heights[np.isfinite(self.heights)]
        bottom, top = np.quantile(heights, [0.02, 0.98]) if len(heights) else (0, 0)
        size = max(top - bottom, 1e-13 * abs(np.nan_to_num(self._zero))) or 1
        return self.low, self.high, float(bottom - 0.15 * size), float(top + 0.25 * size)

    def height_at(self, place: float) -> float:
        return float(self._energies(floats([place]))[0] - self._zero)

    def is_in_a_well(self, point: Point) -> bool:
        return bool(self.line.direction @ point.hessian @ self.line.direction < 0)

    def well_below(self, place: float) -> Point | None:
        """Return the first ball that something meets which slides downhill from a place."""
        force = self.model.field.gradient(self.line.at(floats([place])))[0] @ self.line.direction
        ways = {p: (self.line.place_of(p.position) - place) * np.sign(force) for p in self.balls}
        first = min((p for p in ways if ways[p] > 0), key=ways.__getitem__, default=None)
        return first if first and self.is_in_a_well(first) else None

    def layers(self, window: Window, size: Size, selected: str = "") -> Layers:
        bottom, top = window[2:]
        floor, ceiling = bottom - _DEEP * (top - bottom), top + _DEEP * (top - bottom)
        curve = np.column_stack([self.places, self.heights.clip(floor, ceiling)])
        ground = np.vstack([np.nan_to_num(curve, nan=floor), (self.high, floor), (self.low, floor)])
        lift = _BALL / 2 * (top - bottom) / size[1]
        places = [self.line.place_of(ball.position) for ball in self.balls]
        spots = [(place, self.height_at(place) + lift) for place in places]
        wells = [k for k, ball in enumerate(self.balls) if self.is_in_a_well(ball)]
        hills = [k for k in range(len(spots)) if k not in wells]
        key = [
            LegendEntry(symbol, text, "", own)
            for symbol, text, own in (("circle", "in a well", wells), ("open", "on a hill", hills))
            if own
        ]
        balls = markers(
            spots,
            [family_colour(self.model.families, ball.family) for ball in self.balls],
            ["circle" if k in wells else "circle-open" for k in range(len(spots))],
            [_BALL] * len(spots),
            name="equilibria",
            customdata=[ball.label for ball in self.balls],
            key=key,
        )
        balls["marker"]["line"]["width"] = 2
        pairs = list(zip(self.balls, spots, strict=True))
        ring = halo([spot for ball, spot in pairs if ball.label == selected])
        ring["marker"]["size"] = _BALL + 10
        names = labels([Label(ball.label, spot, "name") for ball, spot in pairs])
        field = [area(ground, "var(--band)"), line(curve, INK, 2, name="profile", thick=True)]
        return {"field": field, "marks": [ring, balls, names]}

    def _distance_to_turn(self) -> float:
        """Return how far from the middle the slope first changes its sign, on either side."""
        slopes = np.sign(np.diff(self.heights))
        turns = np.flatnonzero(slopes[1:] * slopes[:-1] < 0) + 1
        middle = _SAMPLES // 2
        distances = abs(self.places[turns[turns != middle]] - self.places[middle])
        return float(distances.min(initial=np.inf))

    def _energies(self, places: Floats) -> Floats:
        with np.errstate(all="ignore"):
            energies = -self.model.field.value(*self.line.at(places).T)
        return np.where(abs(energies) < _HUGE, energies, np.nan)
