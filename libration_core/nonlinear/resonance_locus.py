"""A system for the tracer: an equilibrium in a plane of two parameters, at which k·ω = 0."""

from dataclasses import dataclass
from functools import cached_property
from itertools import permutations, product
from typing import Any, Self

import numpy as np

from ..arrays import Complexes, Floats, Ints, floats, stacked
from ..continuation import tracer
from ..continuation.plane.loci import Given, Locus
from ..continuation.plane.mesh import Mesh
from ..continuation.plane.singular_lines import CLEARANCE
from ..continuation.space import Space
from ..strata import Seed
from .birkhoff import Vector

_PARTS = np.arange(1, 4) / 4  # of each step of the tracer, so that a curve looks smooth
_BESIDE = 0.1  # in ω, which changes as a root of the distance from a bifurcation
_LEAP, _MOST_LEAPS = 0.03, 3  # in the tracer's lengths, over a crossing with another resonance


class _OneCell(Mesh):
    @cached_property
    def stops(self) -> tuple[Floats, Floats]:
        return (floats([CLEARANCE, 1 - CLEARANCE]),) * 2


@dataclass(frozen=True, eq=False)
class ResonanceLocus(Locus):
    """k·ω has a kink wherever two frequencies meet. So this takes its product over all orders and
    signs of the ω, which is a polynomial in the coefficients of the characteristic polynomials."""

    variants: tuple[Vector, ...] = ()

    @classmethod
    def at(cls, space: Space, place: Floats, seed: Seed, vector: Vector) -> Self | None:
        """`vector` goes by descending |ω|. There is no system right on a singular line."""
        if not (cell := (mesh := _OneCell(space, space)).cell(place)):
            return None
        unknowns, tags = floats(seed.unknowns)[:, None], np.array(seed.tags)[:, None]
        groups = seed.stratum.polynomials(unknowns, tags, space.values(place[:, None]))
        moduli = abs(_frequencies([stacked(group, (1,)) for group in groups]))[:, 0]
        own = np.array(vector)[np.argsort(np.argsort(-moduli))]
        # Modes trade their places only within a group, and −k says the same as k.
        parts = np.split(own, np.cumsum([len(group) for group in groups])[:-1])
        orders = (sum(order, ()) for order in product(*(permutations(p.tolist()) for p in parts)))
        every = {k for order in orders for k in product(*((n, -n) for n in order))}
        variants = tuple(k for k in sorted(every) if k > (0,) * len(k))
        return cls(mesh, seed.stratum, tags, np.array(cell)[:, None], np.zeros(1, int), variants)

    def _own(self, z: Floats, rows: Ints, given: Given) -> tuple[list[Any], list[Any]]:
        groups, constraints = self._groups(given), self.stratum.constraints(*given)
        for group in groups:
            constraints += [group[-1], _discriminant(group)]
        return [(floats(self.variants) @ _frequencies(groups)).prod(axis=0).real], constraints

    def _groups(self, given: Given) -> list[Floats]:
        return [stacked(own, given[1].shape[1:]) for own in self.stratum.polynomials(*given)]

    def traced(self, start: Floats) -> tuple[tracer.Points, bool]:
        """Return the curve through a point from end to end, and whether it has reached both."""
        z, rows = start[:, None], np.zeros(1, int)
        lengths, nudges = self.scales(z, rows)
        with np.errstate(all="ignore"):
            gradients = tracer.normalised(self, z, rows, lengths, nudges)[1][: len(z) - 1, :, 0]
        tangent = np.linalg.svd(np.nan_to_num(gradients))[2][-1][:, None] * lengths
        (back, has_begun), (ahead, has_ended) = (self._onwards(z, k * tangent) for k in (-1, 1))
        points = tracer.Points.joined([back[::-1], ahead])
        return tracer.polished(self, points), has_begun and has_ended

    def _onwards(self, z: Floats, direction: Floats) -> tuple[tracer.Points, bool]:
        pieces, has_ended = list[tracer.Points](), False
        while len(pieces) <= _MOST_LEAPS and not has_ended:
            points, (end,) = tracer.trace(self, z, direction)
            if pieces and len(points) == 1:
                break
            pieces.append(self._smooth(points))
            tip = points[-1:]
            has_ended = end != tracer.STALLED or self._is_beside_a_bifurcation(tip)
            z, direction = tip.z + _LEAP * tip.tangents, tip.tangents
        return tracer.Points.joined(pieces), has_ended

    def _smooth(self, points: tracer.Points) -> tracer.Points:
        if len(points) == 1:
            return points
        cells = np.arange(len(points) - 1).repeat(len(_PARTS))
        inner, is_sound = tracer.between(
            self, points, cells, parts := np.resize(_PARTS, len(cells))
        )
        along = np.append(np.arange(len(points)), (cells + parts)[is_sound])
        return tracer.Points.joined([points, inner[is_sound]])[np.argsort(along)]

    def _is_beside_a_bifurcation(self, tip: tracer.Points) -> bool:
        """A curve ends where two ω meet or one vanishes, and the tracer may stop just short."""
        with np.errstate(all="ignore"):
            moduli = abs(_frequencies(self._groups(self.given(tip.z, tip.rows))))
        return bool(np.diff(np.sort(moduli[:, 0]), prepend=0).min() < _BESIDE)


def _frequencies(groups: list[Floats]) -> Complexes:
    """Return a row for one ω of each pair ±ω, for each characteristic polynomial in turn."""
    rows = []
    for group in groups:
        companion = np.tile(np.eye(len(group), k=-1), (group.shape[1], 1, 1))
        companion[:, 0] = -np.nan_to_num(group).T
        rows.append(np.sqrt(0j - np.linalg.eigvals(companion).T))
    return np.vstack(rows)


def _discriminant(group: Floats) -> Any:
    """Return what is positive while the roots of a characteristic polynomial are real."""
    if len(group) < 3:
        return group[0] ** 2 - 4 * group[1] if len(group) == 2 else 1.0
    b, c, d = group
    return (b * c) ** 2 - 4 * c**3 - 4 * b**3 * d - 27 * d**2 + 18 * b * c * d
