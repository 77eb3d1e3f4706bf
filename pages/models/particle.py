"""What the pages of all particle models say alike."""

import math
from functools import partial

import numpy as np

from libration_core import Point
from libration_core.figures.bodies import geometry_of
from libration_core.models.base import ParticleModel
from libration_core.motion.modes import periods
from libration_core.text import digits_apart, enumerated, padded, pretty, short
from libration_core.units import Units

from ..engine.controls import Given, ParameterControl
from ..engine.view import View
from ..state.real_body import surface_of
from ..state.selection import selected
from ..state.units import duration, length, time_unit, units_of

_DIGITS_IN_KM = 5  # of the farthest point
_SMALL = 0.1  # four decimals would leave such coordinates too few digits
MOTION = (
    r"= \ddot x - 2 \dot y = \frac{∂Ω}{∂x} ; \ddot y + 2 \dot x = \frac{∂Ω}{∂y} ; "
    r"\ddot z = \frac{∂Ω}{∂z} ; C = 2Ω - v^2"
)
MAPS = (
    "The picture turns with the bodies, and a probe can stay at each marked point. Blue is the "
    "landscape of the forces, and a probe at the level C cannot enter the hatching. Click to "
    "release one."
)
SLICES = (
    "The blue bands show 2Ω in a plane, bluer where it is higher. They are spaced to show the "
    "structure in the current window, not evenly. A probe with Jacobi constant C cannot enter "
    "the hatched region, where 2Ω < C. "
    "“Layers” turns each of these on and off, and adds thin lines at the levels of the equilibria.",
    "A map is a slice. Unless the field is mirror-symmetric about its plane, it can show saddles "
    "and hollows that are not equilibria, because the force there points out of the plane.",
    "An orbit that stays in a map's plane is solid, and keeps inside the thin curve of its own "
    "colour, where its speed would be zero. Any other is a dotted projection.",
    "Diamonds on the diagram are bifurcations. The eigenvalue plot draws the paths of the "
    "selected point's eigenvalues along the sweep.",
    "Coloured lines are the paths of the equilibria as the diagram's parameter runs through its "
    "range. “Stable” means linearly stable: all six eigenvalues λ are imaginary. The growth rate "
    "is their largest real part.",
    "The wheel zooms a plot, and so does dragging a box. Dragging with Shift pans it.",
)


class ShareControl(ParameterControl):
    """The second body's share μ of the mass. The ratio q = m₂/m₁ may be given instead."""

    spare_keys = ("q",)

    def value(self, given: Given) -> float:
        if given.key == self.key:
            return given.number
        return given.number / (1 + given.number) if given.number >= 0 else math.nan

    def fields(self, given: Given) -> dict[str, str]:
        mu = self.value(given)
        return {self.key: short(mu, 10), "q": short(mu / (1 - mu), 6), given.key: given.text}

    def _subject(self, key: str) -> str:
        return super()._subject(key) if key == self.key else "Mass ratio m₂/m₁ (q)"

    def _advice(self, key: str) -> str:
        ends = (pretty(mu / (1 - mu)) for mu in self.limits)
        return (
            super()._advice(key)
            if key == self.key
            else "Give a number from {} to {}.".format(*ends)
        )


def inside_labels(view: View[ParticleModel]) -> list[str]:
    geometry = geometry_of(view.model, surface_of(view))
    return [point.label for point in view.equilibria if geometry.encloses(point)]


def columns(view: View[ParticleModel]) -> dict[str, list[str]]:
    if units := units_of(view):
        return _physical_columns(view, units)
    points = view.equilibria
    digits = digits_apart((point.jacobi for point in points), most=7)
    is_small = all(abs(point.position).max() < _SMALL for point in points)
    written = _significant if is_small else coordinate
    places = {name: [written(point.quantities[name]) for point in points] for name in "xyz"}
    if len(set(zip(*places.values(), strict=True))) < len(points):  # as beside a tiny mass
        xs = [point.quantities["x"] for point in points]
        places["x"] = [pretty(round(x, 14), digits_apart(xs, most=11) + 1) for x in xs]
    return places | {
        "C": [padded(point.jacobi, digits) for point in points],
        "growth": [padded(point.growth, 3) for point in points],
    }


def _physical_columns(view: View[ParticleModel], units: Units) -> dict[str, list[str]]:
    points, (symbol, _, size) = view.equilibria, time_unit(view)
    places = np.reshape([point.position for point in points], (-1, 3)) * units.sign * units.length
    decimals = _DIGITS_IN_KM - 1 - math.floor(math.log10(abs(places).max(initial=0) or 1))
    cells = {
        f"{name}, km": [_in_km(at, max(decimals, 0)) for at in column]
        for name, column in zip("xyz", places.T.tolist(), strict=True)
    }
    cells[f"growth time, {symbol}"] = [
        duration(size / p.growth) if p.growth else "none" for p in points
    ]
    if geometry_of(view.model, surface_of(view)).has_surface():
        inside = inside_labels(view)
        cells["inside"] = ["yes" if point.label in inside else "no" for point in points]
    return cells


def _in_km(number: float, decimals: int) -> str:
    return f"{number:.{decimals}f}".replace("-", "−") if round(number, decimals) else "0"


def place_of(point: Point, units: Units | None = None) -> list[str]:
    unit, km = (units.sign * units.length, "\u00a0km") if units else (1, "")
    position = ", ".join(pretty(round(value, 13) * unit, 10) for value in point.position)
    return [f"At ({position}){km}, C\u00a0=\u00a0{pretty(point.jacobi, 11)}."]


def details(view: View[ParticleModel]) -> list[str]:
    if not (point := selected(view)):
        return []
    if not (units := units_of(view)):
        return place_of(point)
    symbol, _, size = time_unit(view)
    times = enumerated(list(dict.fromkeys(duration(size * period) for period in periods(point))))
    swings = f"Its oscillations take {times}\u00a0{symbol}."
    return place_of(point, units) + [swings] * bool(times)


def coordinate(value: float) -> str:
    if 1e-12 < abs(value) < 1e-3 or abs(value) >= 1e3:
        return pretty(value, 2 if abs(value) < 1 else 5)
    return f"{value:.4f}".replace("-", "−") if abs(value) > 1e-12 else "0"


def _significant(value: float) -> str:
    return padded(round(value, 14), 4)


def ring_facts(view: View[ParticleModel]) -> list[str]:
    return [
        f"A ring of equilibria: radius {length(view, ring.radius)}, z = {_height(view, ring.z)}."
        for ring in view.model.rings()
    ]


def ring_rows(view: View[ParticleModel]) -> list[str]:
    written = partial(length, view) if units_of(view) else coordinate
    return [
        f"Ring of radius {written(ring.radius)}, at z = {_height(view, ring.z)}, "
        f"C\u00a0=\u00a0{pretty(float(view.model.jacobi(ring.radius, 0, ring.z)))}"
        for ring in view.model.rings()
    ]


def _height(view: View[ParticleModel], z: float) -> str:
    units = units_of(view)
    return f"{coordinate(z * units.sign * units.length)} km" if units else coordinate(z)


def inside_facts(view: View[ParticleModel]) -> list[str]:
    """Name the points of a fitted model that the real body would not have."""
    inside = enumerated(inside_labels(view))
    return [f"Inside the body, where the fit does not hold: {inside}."] * bool(inside)
