"""The equations by which a particle's equilibria are followed.

Ω is even under some flips, each of which changes the sign of one coordinate or of two. A
coordinate that a flip leaves at 0 is no unknown. One that it moves is an amplitude: the unknown
is its square, and its equation is divided by it, so that the branch simply ends at a pitchfork.
Any other is measured from the nearest body, which an equilibrium may follow closely.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import combinations, compress
from typing import Any, NamedTuple, Protocol

import numpy as np

from ..arrays import Bools, Complexes, Floats, Ints, floats, stacked
from ..potentials.base import ORIGIN, Components, Potential
from ..stability import principal_minors
from ..strata import Examined, Kind, Seed, Stratum, Values

Flip = tuple[int, ...]
Turned = Callable[[], tuple[Floats, Bools]]
"""`Potential.polar_hessians`, for a model that needs it."""
_ON_MIRROR = 1e-10  # a solver's rounding, relative to the distance from the nearest body
# A smaller squared amplitude is replaced by minus this, which makes the quotient a complex step.
_LEAST_SQUARE = 1e-13
_JUST_OFF = 1e-30


class Particles(Protocol):
    """The class of a particle model."""

    def _potential(self, values: Values, shape: Sequence[Any]) -> Potential: ...

    def _shape_residuals(self, values: Values, shape: Sequence[Any]) -> Sequence[Any]: ...

    def _spectra(
        self, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Ints, Complexes]: ...


class Sited(NamedTuple):
    """A point among the sources, about their centre."""

    arms: list[float]
    anchor: list[float]
    """The nearest source, or point of a ring."""
    source: int
    side: int
    zeros: tuple[int, ...]
    """The coordinates that are 0 but for rounding."""


def flips_of(field: Potential) -> frozenset[Flip]:
    pairs = combinations(range(3), 2)
    return frozenset(filter(field.is_even, [(0,), (1,), (2,), *pairs]))


@dataclass(frozen=True)
class ParticleStratum(Stratum):
    """The unknowns are the free coordinates, and then the shape of the sources if they have one.

    Two coordinates that flip together give their squared distance and their angle. The tags are
    the nearest source, which side of it if it is a ring, the sign of each coordinate, and whether
    the torque stands for a force where there is no mirror to decide that.
    """

    model: Particles = field(repr=False)
    kept: tuple[Flip, ...]
    broken: tuple[Flip, ...]

    @cached_property
    def plain(self) -> list[int]:
        flipped = {axis for flip in self.kept + self.broken for axis in flip}
        return [axis for axis in range(3) if axis not in flipped]

    @cached_property
    def free(self) -> list[int]:
        """The coordinate that each unknown stands for. The amplitudes come first."""
        first, second = ([axis for flip in self.broken for axis in flip[k:][:1]] for k in (0, 1))
        return first + second + self.plain

    @cached_property
    def anchored(self) -> list[int]:
        return self.plain + [axis for flip in self.broken if flip[1:] for axis in flip]

    @property
    def exits(self) -> tuple[Kind, ...]:
        return tuple("pitchfork" for _ in self.broken)

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return list(u[: len(self.broken)])

    def clipped(self, u: Floats) -> Floats:
        return np.vstack([u[: len(self.broken)].clip(0), u[len(self.broken) :]])

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        potential, arms = self._located(u, tags, values, _amplitude)
        forces, lever = potential.force_and_turning(arms, self.free)

        def in_polar_form(i: int, j: int) -> tuple[Any, Any]:
            """Return the radial and the angular equation.

            About z, only the levers turn, and the rest of the force would cancel to noise.
            """
            (a, b), turning = (arms[i], arms[j]), lever if j == 1 else forces
            square = a * a + b * b
            outwards, around = a * forces[i] + b * forces[j], a * turning[j] - b * turning[i]
            return outwards / square, around / square

        if self.plain[:2] == [0, 1]:
            with np.errstate(invalid="ignore", divide="ignore"):
                polar = in_polar_form(0, 1)
            forces |= {axis: np.where(tags[5], polar[axis], forces[axis]) for axis in (0, 1)}
        for first, *paired in self.broken:
            for second in paired:
                forces[first], forces[second] = in_polar_form(first, second)
            if not paired:
                forces[first] = forces[first] / arms[first]
        for across, along in ((0, 1), (1, 0)):
            if (across,) in self.broken and along in forces:
                # The torque in place of a force: a nearly axisymmetric field is all but flat there.
                torque = lever[along] - arms[along] * lever[across] / arms[across]
                if (along,) in self.broken or along in self.plain:
                    forces[along] = torque if along in self.plain else torque / arms[along]
                    break
        imbalance = self.model._shape_residuals(values, list(u[len(self.free) :]))
        return [*(np.real(force) for force in forces.values()), *imbalance]

    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        potential, arms = self._located(u, tags, values)
        room = self._room(potential, arms)
        sizes = np.sqrt(abs(u[: len(self.broken)]))
        turns = [room / (room + size) for size, f in zip(sizes, self.broken, strict=True) if f[1:]]
        shape = [1.0] * (len(u) - len(self.free))
        return [*(room * (room + 2 * sizes)), *turns, *[room] * len(self.plain), *shape]

    def _room(self, potential: Potential, arms: Components) -> Any:
        """Return a distance over which the field looks different."""
        places = potential.singularities.about(potential.centre)
        room = np.minimum.reduce(np.broadcast_arrays(*_distances(arms, places) or [1.0]))
        if (1,) in self.broken and any(np.iscomplexobj(place[0]) for place in places):
            return np.maximum(room, np.minimum(np.sqrt(room), 0.2))  # it may slide along the ring
        return room

    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        return self._placed(u, tags, values)[1].T

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        potential, positions = self._placed(u, tags, values)
        hessians = potential.hessian(positions)
        return self._forks(potential, hessians, *potential.polar_hessians(positions, hessians))

    def _forks(
        self, potential: Potential, hessians: Floats, turned: Floats, polar: Bools
    ) -> list[Any]:
        tests = []
        for flip in (flip for flip in self.kept if not (flip == (2,) and potential.is_planar)):
            i, j = flip[0], flip[-1]
            test = (
                hessians[:, i, i]
                if i == j
                else hessians[:, i, i] * hessians[:, j, j] - hessians[:, i, j] ** 2
            )
            tests.append(np.where(polar, turned[:, 1, 1], test) if flip in ((0,), (1,)) else test)
        return tests

    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        potential, positions = self._placed(u, tags, values)
        potentials, hessians = potential.value_and_hessian(positions)
        turned, polar = potential.polar_hessians(positions, hessians)
        indices, spectra = self.model._spectra(values, positions, hessians, lambda: (turned, polar))
        quantities = dict(zip("xyz", positions.T, strict=True))
        quantities |= {"jacobi": 2 * potentials, "growth": spectra.real.max(axis=1) + 0.0}
        forks = self._forks(potential, hessians, turned, polar)
        return Examined(indices, spectra, quantities, forks)

    def polynomials(self, u: Floats, tags: Ints, values: Values) -> list[list[Any]]:
        """Motion along z is on its own in the plane z = 0 of a mirror, and on the axis of two."""
        potential, positions = self._placed(u, tags, values)
        h = potential.hessian(positions)
        xx, yy, zz = (h[:, axis, axis] for axis in range(3))
        if (2,) in self.kept or {(0,), (1,)} <= set(self.kept):
            level = [4 - xx - yy, xx * yy - h[:, 0, 1] ** 2]
            return [level] if potential.is_planar else [level, [-zz]]
        return [[4 - xx - yy - zz, principal_minors(h) - 4 * zz, -np.linalg.det(h)]]

    def seed(self, site: Sited, shape: Sequence[float], *, may_be_polar: bool = True) -> Seed:
        arms, anchor, source, side, _ = site
        squares = [sum(arms[axis] ** 2 for axis in flip) for flip in self.broken]
        angles = [_angle(arms, flip) - _angle(anchor, flip) for flip in self.broken if flip[1:]]
        offsets = [arms[axis] - anchor[axis] for axis in self.plain]
        signs = (-1 if arm < 0 else 1 for arm in arms)
        is_off_axis = math.hypot(*arms[:2]) > math.dist(arms, anchor) / 2
        polar = may_be_polar and is_off_axis and self.plain[:2] == [0, 1]
        return Seed(self, (*squares, *angles, *offsets, *shape), (source, side, *signs, int(polar)))

    def _placed(self, u: Floats, tags: Ints, values: Values) -> tuple[Potential, Floats]:
        potential, arms = self._located(u, tags, values)
        axes = (arm + centre for arm, centre in zip(arms, potential.centre, strict=True))
        return potential, stacked(list(axes), tags[0].shape).T + 0.0

    def _located(
        self,
        u: Floats,
        tags: Ints,
        values: Values,
        root: Callable[[Floats], Any] = lambda square: np.sqrt(np.maximum(square, _JUST_OFF)),
    ) -> tuple[Potential, list[Any]]:
        """Return the potential, and the particle's coordinates about its centre."""
        potential = self.model._potential(values, list(u[len(self.free) :]))
        unknowns = dict(zip(self.free, u, strict=False))
        anchors = [_anchor(place, tags[1]) for place in _landmarks(potential)]
        anchor = [
            _chosen(tags[0], numbers) if axis in self.anchored else 0.0
            for axis, numbers in enumerate(zip(*anchors, strict=True))
        ]
        arms = [anchor[axis] + unknowns[axis] if axis in self.plain else 0.0 for axis in range(3)]
        for first, *paired in self.broken:
            size = root(unknowns[first])
            arms[first] = size * tags[2 + first]
            for second in paired:
                angle = unknowns[second] + _angle(anchor, (first, second))
                arms[first], arms[second] = size * np.cos(angle), size * np.sin(angle)
        return potential, arms


@cache
def stratum_of(model: Particles, flips: frozenset[Flip], zeros: tuple[int, ...]) -> ParticleStratum:
    """Return the stratum of a point with these coordinates at 0, among these flips."""
    return ParticleStratum(model, *kept_and_broken(flips, zeros))


def kept_and_broken(
    flips: frozenset[Flip], zeros: tuple[int, ...]
) -> tuple[tuple[Flip, ...], tuple[Flip, ...]]:
    """Sort the flips by whether they leave a point where it is that has these coordinates at 0."""
    # Two mirrors make a half turn, which adds nothing.
    own = sorted(f for f in flips if len(f) == 1 or not any((axis,) in flips for axis in f))
    kept = tuple(flip for flip in own if set(flip) <= set(zeros))
    return kept, tuple(flip for flip in own if flip not in kept)


def sited(field: Potential, positions: Floats) -> list[Sited]:
    arms = positions - field.centre
    anchors = floats([_anchor(place, side) for place in _landmarks(field) for side in (1, -1)])
    gaps = np.linalg.norm(arms[:, None] - anchors, axis=-1)
    nearest, flat = gaps.argmin(axis=1), abs(arms) <= _ON_MIRROR * gaps.min(axis=1, keepdims=True)
    rows = zip(
        arms.tolist(), anchors[nearest].tolist(), nearest.tolist(), flat.tolist(), strict=True
    )
    return [
        Sited(arm, anchor, k // 2, 1 - 2 * (k % 2), tuple(compress(range(3), zeros)))
        for arm, anchor, k, zeros in rows
    ]


def _amplitude(square: Floats) -> Any:
    if square.min() >= _LEAST_SQUARE:
        return np.sqrt(square)
    return np.sqrt(np.where(abs(square) < _LEAST_SQUARE, -_LEAST_SQUARE, square) + 0j)


def _chosen(which: Ints, numbers: Sequence[Any]) -> Any:
    chosen = numbers[0]
    for k, number in enumerate(numbers[1:], 1):
        chosen = np.where(which == k, number, chosen)
    return chosen


def _landmarks(potential: Potential) -> Sequence[Components]:
    """Return the places from which coordinates are measured: the singularities, or the centre."""
    return potential.singularities.about(potential.centre) or [ORIGIN]


def _square(arms: Sequence[Any], place: Sequence[Any]) -> Any:
    x, y, z = (arm - number for arm, number in zip(arms, place, strict=True))
    return x * x + y * y + z * z


def _distances(arms: Sequence[Any], places: Sequence[Sequence[Any]]) -> list[Any]:
    """Estimate the distance from each source.

    A complex one is singular on a ring, whose radius is Im.
    """
    squares = [abs(_square(arms, place)) for place in places]
    radii = [(place[0].imag ** 2 + place[2].imag ** 2) ** 0.5 for place in places]
    return [s / (s**0.5 + radius + _JUST_OFF) for s, radius in zip(squares, radii, strict=True)]


def _anchor(place: Sequence[Any], side: Any) -> list[Any]:
    """Return a real source, or one of the two points where its ring meets the plane y = 0."""
    x, y, z = place
    if not np.iscomplexobj(x):
        return [x, y, z]
    return [x.real + side * z.imag, y.real, z.real - side * x.imag]


def _angle(arms: Sequence[Any], flip: Flip) -> Any:
    return np.atan2(arms[flip[1]], arms[flip[0]])
