"""What every model, and every model of a particle, has in common."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Complexes, Floats
from ..field import Field
from ..parameters import Declared
from ..results import Equilibria, Equilibrium, Point, Ring
from ..stability import particle_indices, particle_spectra

# A double root is located to √ε, so a relatively smaller determinant has no trustworthy sign.
_SINGULAR = 1e-7
_ROUNDING = 1e-8  # the same for a diagonal Hessian, where an entry itself passes through 0


class Landmark(NamedTuple):
    value: float
    singular: bool = False
    """The model is degenerate there, or a branch leaves through a body or infinity."""


@dataclass(frozen=True)
class Model(Declared, ABC):
    """An immutable set of parameter values, and the solver for them."""

    families: ClassVar[tuple[str, ...]]
    coordinates: ClassVar[tuple[str, ...]]
    """The quantities that say where an equilibrium is."""

    @abstractmethod
    def equilibria(self) -> Equilibria[Equilibrium]:
        """Every isolated equilibrium."""

    def rings(self) -> tuple[Ring, ...]:
        """Circles of equilibria about the rotation axis, from the lowest up."""
        return ()

    def _circle_count(self) -> int:
        """Of whole circles of solutions. With any, the model is degenerate."""
        return len(self.rings())

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        """What `regimes` can map: all equilibria, stable ones, a family, or an own verdict."""
        return ("count", "stable", *cls.families)

    def _measure(self, names: Sequence[str]) -> tuple[list[int], bool]:
        """Those measures, and whether the self-check passed. Closed forms spare the full solve."""
        values = [self._closed_form(name) for name in names]
        if None not in values:
            return cast(list[int], values), True
        found = self.equilibria()
        counts = Counter[str]()
        for item in found:
            counts.update(
                dict.fromkeys(["count", item.family] + ["stable"] * item.stable, item.multiplicity)
            )
        return [
            counts[n] if v is None else v for n, v in zip(names, values, strict=True)
        ], found.complete

    def _closed_form(self, measure: str) -> int | None:
        return None

    def _landmarks(self, name: str) -> list[Landmark]:
        """Values of a parameter, the others held, at which theory says that something happens.

        A sweep looks on both sides of each, and so cannot step over a narrow window between two.
        """
        return []


class Site(NamedTuple):
    """A located equilibrium of a particle, not yet analysed. `track` defaults to the family."""

    label: str
    family: str
    position: Sequence[float]
    track: str = ""


@dataclass(frozen=True)
class ParticleModel(Model):
    """A particle in a `Field`. A subclass gives the field, the sites and a check on them."""

    coordinates = ("x", "y", "z")

    @abstractmethod
    def _field(self) -> Field: ...

    @abstractmethod
    def _sites(self) -> list[Site]: ...

    @abstractmethod
    def _is_complete(self, points: Sequence[Point]) -> bool: ...

    @cached_property
    def field(self) -> Field:
        """Ω with its gradient and Hessian."""
        return self._field()

    def jacobi(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
        """2Ω, the Jacobi constant of a particle at rest at `x`, `y`, `z`, which may be arrays."""
        return 2 * self.field.potential(x, y, z)

    def equilibria(self) -> Equilibria[Point]:
        points = self._analyse(self._sites())
        return Equilibria(
            points, complete=self._is_complete(points), degenerate=self._circle_count() > 0
        )

    def _analyse(self, sites: Sequence[Site]) -> list[Point]:
        positions = np.array([site.position for site in sites], dtype=float).reshape(-1, 3) + 0.0
        potentials, hessians = self.field.potential_and_hessian(positions)
        determinants, spectra = self._spectra(sites, positions, hessians)
        indices = particle_indices(hessians, determinants).tolist()
        levels = (2 * potentials).tolist()
        return [
            Point(
                label=site.label,
                family=site.family,
                track=site.track or site.family,
                index=indices[k],
                eigenvalues=spectra[k],
                position=positions[k],
                jacobi=levels[k],
                hessian=hessians[k],
            )
            for k, site in enumerate(sites)
        ]

    def _spectra(
        self, sites: Sequence[Site], positions: Floats, hessians: Floats
    ) -> tuple[Floats, Complexes]:
        """det H and the eigenvalues at each site. A model with closed forms may override this."""
        determinants = self.field.determinant_at_rest(positions, hessians)
        return determinants, particle_spectra(hessians, determinants)


def index_sum_is(expected: int, points: Sequence[Point], axes: tuple[int, int]) -> bool:
    """Poincaré's check in a coordinate plane: extrema count +1 and saddles −1.

    A point in the act of bifurcating may count as either, or as 0.
    """
    i, j = axes
    total = undecided = 0
    for point in points:
        a, b, c = point.hessian[i, i], point.hessian[i, j], point.hessian[j, j]
        determinant = a * c - b * b
        if abs(determinant) < _SINGULAR * (abs(a * c) + b * b) + _ROUNDING * (a * a + c * c):
            undecided += 1
        else:
            total += 1 if determinant > 0 else -1
    return abs(total - expected) <= undecided
