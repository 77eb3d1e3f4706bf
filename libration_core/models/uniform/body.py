"""What the ellipsoid and the polyhedron share: a density, a period, and the check of the degree."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ...arrays import Bools, Complexes, Floats, Ints
from ...parameters import Parameter
from ...potentials.solid import Solid
from ...potentials.uniform import UniformPotential
from ...results import Point, PointOfSolid
from ...scales import LOG
from ...strata import Values
from ...units import DENSITY_IN_KG_PER_KM3, GM_PER_KG, Units
from ..base import Site
from ..numbered import Numbered

DENSITY = Parameter("σ", "Density", 3.104, 0.05, 25, LOG, "g/cm³", narrowed=(0.5, 8))
PERIOD = Parameter("P", "Spin period", 5.270257, 0.1, 2000, LOG, "h", narrowed=(1, 50))
_SPIN_AT_ONE = (2 * math.pi) ** 2 / (GM_PER_KG * DENSITY_IN_KG_PER_KM3)
# A double root is located to √ε, so a relatively smaller determinant has no trustworthy sign.
_SINGULAR = 1e-7


def spin_of(density: Any, period: Any) -> Any:
    """Return q = ω²/(Gσ). The equilibria depend on the density and the period through it alone."""
    return _SPIN_AT_ONE / (density * period * period)


def value_at_spin(spin: Any, values: Values, name: str) -> Any:
    """Return the density or the period, as `name` says, that gives this q with the other one."""
    if name == "density":
        return spin_of(1, values["period"]) / spin
    return (spin_of(values["density"], 1) / spin) ** 0.5


class Rests(NamedTuple):
    """The equilibria of a body, with a row for each."""

    places: Floats
    levels: Floats
    hessians: Floats
    inside: Bools
    indices: Ints
    spectra: Complexes
    is_sound: bool = True
    """Whether the search itself met no difficulty that could hide an equilibrium."""


@dataclass(frozen=True)
class UniformBody(Numbered):
    """A body of uniform density that spins about z. Lengths are in km, and time in radians."""

    _length_unit = "km"

    @property
    def units(self) -> Units:
        """The model's units: a `length` of 1 km, and the `time` of one radian of spin, in hours."""
        return Units(1.0, self._value("period") / (2 * math.pi))

    @property
    def mass(self) -> float:
        """The mass in kg."""
        return self._solid.volume * self._value("density") * DENSITY_IN_KG_PER_KM3

    @cached_property
    def field(self) -> UniformPotential:
        return UniformPotential(self._solid, spin_of(*map(self._value, ("density", "period"))))

    @property
    @abstractmethod
    def _solid(self) -> Solid: ...

    @abstractmethod
    def _solve(self) -> Rests: ...

    @cached_property
    def _rests(self) -> Rests:
        return self._solve()

    def _potential(self, values: Values, shape: Sequence[Any]) -> UniformPotential:  # type: ignore[override]
        return self.replace(**{name: values[name] for name in self.parameters()}).field

    def _places(self) -> Floats:
        return self._rests.places

    def _analyse(self, sites: Sequence[Site]) -> list[Point]:
        """The solver's Hessians are used, since it knows on which side of the surface it is."""
        rests = self._rests
        rows = [rests.places.tolist().index(list(site.position)) for site in sites]
        return [
            PointOfSolid(
                label=site.label,
                family=site.family,
                track=site.family,
                index=int(rests.indices[row]),
                eigenvalues=rests.spectra[row],
                position=rests.places[row] + 0.0,
                jacobi=float(rests.levels[row]),
                hessian=rests.hessians[row],
                inside=bool(rests.inside[row]),
            )
            for site, row in zip(sites, rows, strict=True)
        ]

    def _is_complete(self, points: Sequence[Point]) -> bool:
        """The signs of det H add up to −1. One that is about to change may count either way."""
        signs = [1 if point.index % 2 else -1 for point in points]
        undecided = sum(_is_singular(point) for point in points)
        return self._rests.is_sound and abs(sum(signs) + 1) <= 2 * undecided


def _is_singular(point: Point) -> bool:
    squares = abs(point.eigenvalues) ** 2
    return bool(squares.min() < _SINGULAR * min(float(squares.max()), 1))
