"""A particle among four bodies in a kite: the restricted deltoid five-body problem (Fetisova)."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Complexes, Floats
from ..numerics.newton import Columns, Iterates, from_many_starts
from ..potentials.point_sources import PointSources
from ..results import Equilibrium, Point
from ..strata import Values
from .base import Model, Named, ParticleModel, Site, index_sum_is
from .kite import MU1, MU2, KiteShape, imbalance, kite_shape, squared_rate
from .kite_itself import KiteItself

# Lengths are fractions of the distance to the nearest body. With tiny masses a whole circle is
# almost at rest, so a small force proves nothing and only the Newton step or a force at
# the level of rounding ends the iteration.
_CONVERGED = 1e-13
_SAME = 1e-9
_BLUR = 1e-3  # the most that rounding is allowed to smear a root at a bifurcation
_FORCE_NOISE = 1e-15  # relative to the size of the Hessian
_ROUNDS = 45
_SADDLE_EXCESS = 3  # saddles minus minima: one less than the number of bodies


class _Root(NamedTuple):
    place: complex
    is_minimum: bool


@dataclass(frozen=True)
class Deltoid(ParticleModel):
    """Ω = (x² + (y − y_c)²)/2 + Σ m_k/(ω² r_k), turning about the barycentre (0, y_c).

    `mu1` is each side mass and `mu2` the apex mass, in units of the fourth. The unit of length is
    half the kite's width, and of time one radian of its rotation.
    """

    mu1: float = MU1.field()
    mu2: float = MU2.field()

    families = ("axial", "paired")
    _has_fold_islands = False

    @cached_property
    def shape(self) -> KiteShape:
        """Where the four bodies are, and whether they stay there."""
        return kite_shape(self.mu1, self.mu2)

    @property
    def kite(self) -> Model:
        """The four bodies as a model of their own, whose one equilibrium is the kite.

        `diagram` and `boundaries` find where that loses its stability.
        """
        return KiteItself(self.mu1, self.mu2)

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        return (*super().measures(), "kite", "both")

    def _unit_gravity(self) -> float:
        """The unit of mass is that of all four bodies."""
        return float(self.field.singularities.masses.sum())

    def _companions(self) -> tuple[Model, ...]:
        return (self.kite,)

    def _closed_form(self, measure: str) -> int | None:
        if measure == "both":  # the stable points of a stable kite
            return None if self.shape.stable else -1
        return int(self.shape.stable) if measure == "kite" else None

    def _counted(self, found: Sequence[Equilibrium]) -> Counter[str]:
        counts = super()._counted(found)
        counts["kite"] = int(self.shape.stable)
        counts["both"] = counts["stable"] if self.shape.stable else -1
        return counts

    @classmethod
    def _potential(cls, values: Values, shape: Sequence[Any]) -> PointSources:
        mu1, mu2, (a, b) = values["mu1"], values["mu2"], shape
        unit = 1 / squared_rate(mu1, mu2, a, b)
        return PointSources(
            masses=(unit, unit * mu1, unit * mu1, unit * mu2),
            places=((0.0, 0.0, 0.0), (1.0, a, 0.0), (-1.0, a, 0.0), (0.0, b, 0.0)),
            centre=(0.0, (2 * mu1 * a + mu2 * b) / (1 + 2 * mu1 + mu2), 0.0),
        )

    @classmethod
    def _shape_residuals(cls, values: Values, shape: Sequence[Any]) -> Sequence[Any]:
        return imbalance(values["mu1"], values["mu2"], *shape)

    def _shape(self) -> tuple[float, ...]:
        return self.shape.a, self.shape.b

    def _labels(self, items: Sequence[Named]) -> list[str]:
        places = [complex(*item.place[:2]) for item in items]
        roots = [_Root(p, item.index == 2) for p, item in zip(places, items, strict=True)]
        sites = self._labelled([root for root in roots if root.place.real >= 0])
        return [
            min(
                sites,
                key=lambda site: (site.track != item.track, math.dist(site.position, item.place)),
            ).label
            for item in items
        ]

    def _is_complete(self, points: Sequence[Point]) -> bool:
        return index_sum_is(-_SADDLE_EXCESS, points, (0, 1))

    def _sites(self) -> list[Site]:
        roots = self._newton(self._starts(1))
        excess = sum((-1 if r.is_minimum else 1) * (2 if r.place.real else 1) for r in roots)
        if excess != _SADDLE_EXCESS:
            # What is missing is usually about to merge with something that was found.
            found = np.array([root.place for root in roots])
            nearby = found[:, None, None] + np.logspace(-4.5, -1, 8)[:, None] * _directions(8)
            roots = self._newton(np.concatenate([found, nearby.ravel(), self._starts(3)]))
        return self._labelled(roots)

    def _starts(self, density: int) -> Complexes:
        """Starts with x ≥ 0, as x + iy: far out, around each body, on the axis and inside."""
        a, b, masses = self.shape.a, self.shape.b, self.field.singularities.masses
        centre, reach = 1j * self.field.centre[1], masses.sum() ** (1 / 3)
        hill = np.minimum((masses[[0, 1, 3]] / 3) ** (1 / 3), 0.5)

        def inside(count: int) -> np.ndarray:
            return (np.arange(count * density) + 0.5) / (count * density)

        rings = np.outer(np.outer(hill, [1, 2.2]), _directions(8 * density)).reshape(3, -1)
        around = (np.array([[0], [1 + 1j * a], [1j * b]]) + rings).ravel()
        ends = [-hill[0], hill[0], b - hill[2], b + hill[2], centre.imag - reach]
        triangle = 1j * b * inside(7)[:, None] * (1 - inside(6)) + (1 + 1j * a) * inside(6)
        return np.concatenate(
            [
                1j * np.append(ends, b * inside(7)),
                centre - 1j * reach * np.exp(1j * np.pi * inside(12)),
                centre - 0.5j * reach * np.exp(1j * np.pi * inside(6)),
                around[around.real > 0],
                triangle.ravel(),
            ]
        )

    def _newton(self, starts: Complexes) -> list[_Root]:
        """Find the distinct roots with x ≥ 0. In complex form the Hessian maps h to αh + βh̄."""
        sources, centre = self.field.singularities, 1j * self.field.centre[1]
        masses = sources.masses.astype(complex)
        bodies = sources.places[:, :1] + 1j * sources.places[:, 1:2]

        def step(_: int, states: Columns) -> Iterates:
            places = states[0]
            offsets = places - bodies
            distances = abs(offsets)
            inverse_cubes = 1 / (distances * distances * distances)
            pulls = offsets * inverse_cubes
            force = places - centre - masses @ pulls
            alpha = 1 + sources.masses @ inverse_cubes / 2
            beta = 1.5 * masses @ (pulls / offsets.conj())
            determinant = alpha * alpha - abs(beta) ** 2 + 1e-300
            steps = (beta * force.conj() - alpha * force) / determinant
            room = distances.min(axis=0)
            sizes = abs(steps) / room
            at_rest = abs(force) < _FORCE_NOISE * alpha
            places = places + steps * np.where(at_rest, 0, 0.5 / np.maximum(sizes, 0.5))
            return Iterates((places, room, alpha, determinant), at_rest | (sizes < _CONVERGED))

        return _distinct(*from_many_starts(step, (starts,), _ROUNDS))

    def _labelled(self, roots: list[_Root]) -> list[Site]:
        """N1 to N11 as in the paper: four pairs, left before right, then three axial points."""
        centre = 1j * self.field.centre[1]
        roots = sorted(roots, key=lambda root: (round(root.place.imag, 9), root.place.real))
        axial = [root.place for root in roots if not root.place.real]
        minima = [root.place for root in roots if root.place.real and root.is_minimum]
        saddles = [root.place for root in roots if root.place.real and not root.is_minimum]
        saddles.sort(key=lambda place: -round(abs(place - centre), 9))
        pairs = minima[:1] + saddles[:2] + minima[:0:-1] + saddles[2:]
        mirrored = [place for pair in pairs for place in (-pair.conjugate(), pair)]
        axial = axial[:1] + axial[1:][-2:] + axial[1:-2]
        sites = []
        for number, place in enumerate(mirrored[:8] + axial[:3] + mirrored[8:] + axial[3:], 1):
            track = "right" if place.real > 0 else "left" if place.real < 0 else "axial"
            family = "paired" if place.real else "axial"
            sites.append(Site(f"N{number}", family, (place.real, place.imag, 0), track))
        return sites


def _directions(count: int) -> Complexes:
    return np.exp(2j * np.pi * (np.arange(count) + 0.5) / count)


def _distinct(places: Complexes, room: Floats, alpha: Floats, determinants: Floats) -> list[_Root]:
    """Fold onto x ≥ 0, and keep one root of each cluster that rounding cannot tell apart."""
    softness = 2 * alpha**2 / abs(determinants)
    radii = np.minimum(_SAME * room + 8 * _FORCE_NOISE * softness, _BLUR * room)
    places = np.where(abs(places.real) < radii, 0, abs(places.real)) + 1j * places.imag
    # An axial root stands for its cluster, or else the sharpest one.
    order = np.lexsort((radii, places.real > 0))
    places, radii = places[order], radii[order]
    first = (abs(places[:, None] - places) < radii[:, None] + radii).argmax(axis=1)
    kept = np.flatnonzero(first == np.arange(len(places)))
    return [_Root(complex(places[k]), bool(determinants[order[k]] > 0)) for k in kept]
