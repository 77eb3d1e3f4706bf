"""A spinning ellipsoid, whose equilibria are its centre and a pair on each horizontal axis."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import Any

import numpy as np

from ...arrays import Floats, floats
from ...numerics.roots import bracketed_root
from ...parameters import Parameter
from ...potentials.uniform import SolidEllipsoid
from ...potentials.uniform.ellipsoid import integrals, volume_of
from ...results import Point, Ring
from ...scales import LOG
from ...stability import general_spectra
from ...strata import Seed, Values
from ..base import SingularValue, Variation
from ..numbered import FAMILY
from .body import DENSITY, PERIOD, Rests, UniformBody, spin_of, value_at_spin
from .on_axes import AtCentre, OnAxis, at_centre, least_square, on_axis

_AXIS = Parameter("a", "Semi-axis", 17.0, 1e-3, 1e4, LOG, "km", narrowed=(0.1, 2000))
_BEYOND_ALL_AXES = math.log(_AXIS.low / 10), math.log(_AXIS.high * 10)


@dataclass(frozen=True)
class Ellipsoid(UniformBody):
    """A uniform ellipsoid with the semi-axes `a`, `b` and `c` in km, along x, y and z.

    It has a `density` in g/cm³, and spins about z with a `period` in hours. Positions are in km,
    and the unit of time is one radian of the spin. Each equilibrium says whether it is `inside`.

    >>> import libration_core as lc
    >>> eros = lc.Ellipsoid(17.2, 5.6, 5.6, density=2.67, period=5.270257)
    >>> [round(point.position[0].item(), 3) for point in eros.equilibria() if not point.inside]
    [-19.272, 0.0, 0.0, 19.272]
    """

    a: float = _AXIS.field()
    b: float = replace(_AXIS, symbol="b", default=5.5).field()
    c: float = replace(_AXIS, symbol="c", default=5.5).field()
    density: float = DENSITY.field()
    period: float = PERIOD.field()

    _has_fold_islands = False

    def rings(self) -> tuple[Ring, ...]:
        kappa = self._kappas.get(0) if self.a == self.b else None
        return () if kappa is None else (Ring(math.sqrt(self.a**2 + kappa), 0.0),)

    @cached_property
    def _solid(self) -> SolidEllipsoid:
        return SolidEllipsoid((self.a, self.b, self.c))

    @cached_property
    def _kappas(self) -> dict[int, float]:
        """The κ of the pair on each axis that has one, where Dᵢ(κ) = q."""
        axes, spin = self._solid.axes, self.field.spin
        farthest = 2 * (volume_of(axes) / spin) ** (2 / 3)

        def excess(axis: int, kappa: float) -> float:
            return float((spin / integrals(axes, kappa)[1][axis]) ** (2 / 3) - 1)

        return {
            axis: bracketed_root(partial(excess, axis), 0, farthest, 1e-16 * min(axes) ** 2)
            for axis in (0, 1)
            if excess(axis, 0.0) < 0
        }

    def _solve(self) -> Rests:
        axes, spin = self._solid.axes, self.field.spin
        rows = [(np.zeros(3), *at_centre(axes, spin))]
        for axis, kappa in self._kappas.items() if self.a != self.b else ():
            distance, level, diagonal = on_axis(axes, spin, axis, kappa)
            rows += [(side * distance * np.eye(3)[axis], level, diagonal) for side in (-1, 1)]
        places, levels, diagonals = map(floats, zip(*rows, strict=True))
        hessians, inside = diagonals[:, None] * np.eye(3), np.arange(len(rows)) == 0
        indices = (diagonals > 0).sum(axis=1)
        return Rests(places, levels, hessians, inside, indices, general_spectra(hessians))

    def _seeds(self, found: Sequence[Point], variation: Variation) -> list[Seed]:
        def seed(place: Floats) -> Seed:
            if not place.any():
                return Seed(AtCentre(), (0.0,), (0,))
            axis = int(abs(place).argmax())
            unknown = math.log1p(self._kappas[axis] / least_square(self._solid.axes))
            return Seed(OnAxis(axis), (unknown,), (int(np.sign(place[axis])),))

        return [seed(point.position) for point in found]

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        return []

    def _singular_values(self, values: Values, name: str) -> list[SingularValue]:
        """Return where each pair reaches the tips, and where the equator is a circle."""
        if name in ("density", "period"):
            tides = integrals([values[key] for key in "abc"], 0.0)[1][:2]
            places = [value_at_spin(tide, values, name) for tide in tides]
        else:
            given = [values[key] for key in "abc" if key != name]
            given.append(spin_of(values["density"], values["period"]))
            places = [_lengths_at_tips(name, axis, *given)[()] for axis in (0, 1)]
            places += [given[0]] * (name != "c")
        return [SingularValue(place, FAMILY) for place in places]


@lru_cache(maxsize=256)  # a diagram asks for every interval
def _length_at_tips(name: str, axis: int, first: float, second: float, spin: float) -> float:
    """Return the semi-axis `name` at which Dᵢ(0) = q, or else one beyond the range."""

    def excess(logarithm: float) -> float:
        axes: list[Any] = [float(first), float(second)]
        axes.insert("abc".index(name), math.exp(logarithm))
        return math.log(integrals(axes, 0.0)[1][axis] / spin)

    low, high = _BEYOND_ALL_AXES
    if excess(low) * excess(high) > 0:
        return math.exp(min(low, high, key=lambda end: abs(excess(end))))
    return math.exp(bracketed_root(excess, low, high, 1e-15))


_lengths_at_tips = np.vectorize(_length_at_tips, otypes=[float], excluded=[0, 1])
