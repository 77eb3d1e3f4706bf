"""The kite as the one equilibrium of a model, so that the edge of its stability can be traced."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Complexes, Floats, Ints, floats
from ..results import Equilibria, Equilibrium
from ..stability import even_terms, half_spectra, in_pairs
from ..strata import Examined, Kind, Seed, Stratum, Values
from .base import Model, Variation
from .kite import MU1, MU2, NOISE, KiteShape, kite_shape

_INDEX = 2  # as for any equilibrium that only its rotation can keep stable


@dataclass(frozen=True, eq=False, kw_only=True)
class _Kite(Equilibrium):
    a: float

    @property
    def quantities(self) -> dict[str, float]:
        return {"a": self.a}


@dataclass(frozen=True)
class _Shapes(Stratum):
    """The shape follows from the masses, so there are no unknowns."""

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ()

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return []

    lengths = constraints = forks = equations

    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        return floats([[shape.a for shape in _shapes(values)]])

    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        shapes = _shapes(values)
        sides = {"a": floats([shape.a for shape in shapes])}
        return Examined(np.full(len(shapes), _INDEX), _spectra(shapes), sides, [])

    def polynomials(self, u: Floats, tags: Ints, values: Values) -> list[list[Any]]:
        return [even_terms(floats([shape._motion() for shape in _shapes(values)]))]


@dataclass(frozen=True)
class KiteItself(Model):
    mu1: float = MU1.field()
    mu2: float = MU2.field()

    families = _without_isolas = ("kite",)
    _has_fold_islands = False
    coordinates = ("a",)

    def equilibria(self) -> Equilibria[Equilibrium]:
        shape = kite_shape(self.mu1, self.mu2)
        (spectrum,) = _spectra([shape])
        kite = _Kite(
            label="kite", family="kite", track="kite", index=_INDEX, eigenvalues=spectrum, a=shape.a
        )
        return Equilibria([kite], complete=True)

    def plot(self, *, ax: Any = None) -> Any:
        """Draw the kite's own eigenvalues."""
        return self.equilibria().plot(ax=ax)

    def _seeds(self, found: Sequence[Any], variation: Variation) -> list[Seed]:
        return [Seed(_Shapes(), (), (0,))]


def _shapes(values: Values) -> list[KiteShape]:
    masses = np.nan_to_num(np.broadcast_arrays(values["mu1"], values["mu2"]), nan=1).clip(
        MU1.low / 10, MU1.high * 10
    )
    return [kite_shape(mu1, mu2) for mu1, mu2 in masses.T.tolist()]


def _spectra(shapes: Sequence[KiteShape]) -> Complexes:
    computed = np.array([shape.eigenvalues for shape in shapes])
    return in_pairs(half_spectra(computed, computed.prod(axis=1).real, NOISE))
