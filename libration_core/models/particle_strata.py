"""The equations by which a particle's equilibria are followed.

Ω is even under some flips, each of which changes the sign of one coordinate or of two. A
coordinate that a flip leaves at 0 is no unknown. One that it moves is an amplitude: the unknown
is its square, and its equation is divided by it, so that the branch simply ends at a pitchfork.
Any other is measured from the nearest body, which an equilibrium may follow closely.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import Any, Protocol

import numpy as np

from ..arrays import Complexes, Floats, Ints, floats
from ..field import Field, Sources
from ..stability import particle_indices
from ..strata import Examined, Kind, Seed, Stratum, Values

Flip = tuple[int, ...]
_ON_MIRROR = 1e-10  # a solver's rounding, relative to the distance from the nearest body
# A smaller squared amplitude is replaced by minus this, which makes the quotient a complex step.
_LEAST_SQUARE = 1e-13
_JUST_OFF = 1e-30


class Particles(Protocol):
    """The class of a particle model."""

    def _sources(self, values: Values, shape: Sequence[Any]) -> Sources: ...

    def _spectra(
        self, values: Values, field: Field, positions: Floats, hessians: Floats
    ) -> tuple[Floats, Complexes]: ...


def flips_of(field: Field) -> frozenset[Flip]:
    pairs = combinations(range(3), 2)
    return frozenset(filter(field.is_even, [(0,), (1,), (2,), *pairs]))


@dataclass(frozen=True)
class ParticleStratum(Stratum):
    """The unknowns are the free coordinates, and then the shape of the sources if they have one.

    Two coordinates that flip together give their squared distance and their angle. The tags are
    the nearest source, which side of it if it is a ring, and the sign of each coordinate.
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

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ("pitchfork",) * len(self.broken)

    def margins(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return list(u[: len(self.broken)])

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """With P = Σ m/w³ and L = Σ m·source/w³, the force is r(1 − P) + L, or −zP + L along z."""
        sources, arms = self._located(u, tags, values, _amplitude)
        bodies = list(zip(sources.masses, _about_centre(sources), strict=True))
        if any(map(np.iscomplexobj, arms)) and np.iscomplexobj(sources.masses[0]):
            # Re is not analytic, but the mean of a source and its conjugate is.
            bodies += [(np.conj(mass), list(map(np.conj, place))) for mass, place in bodies]
            bodies = [(mass / 2, place) for mass, place in bodies]
        pull: Any = 0.0
        lever: dict[int, Any] = dict.fromkeys(self.free, 0.0)
        for mass, place in bodies:
            square = _square(arms, place)
            share = mass / (square * np.sqrt(square))
            pull = pull + share
            lever = {axis: total + share * place[axis] for axis, total in lever.items()}
        forces = {axis: arms[axis] * ((axis < 2) - pull) + lever[axis] for axis in self.free}
        for first, *paired in self.broken:
            for second in paired:
                (a, b), (f, g) = (arms[first], arms[second]), (forces[first], forces[second])
                square = a * a + b * b
                forces[first], forces[second] = (a * f + b * g) / square, (a * g - b * f) / square
            if not paired:
                forces[first] = forces[first] / arms[first]
        for across, along in ((0, 1), (1, 0)):
            if (across,) in self.broken and along in forces:
                # The torque in place of a force: a nearly axisymmetric field is all but flat there.
                torque = lever[along] - arms[along] * lever[across] / arms[across]
                if (along,) in self.broken or along in self.plain:
                    forces[along] = torque if along in self.plain else torque / arms[along]
                    break
        return [*(np.real(force) for force in forces.values()), *sources.imbalance]

    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        sources, arms = self._located(u, tags, values)
        room = np.minimum.reduce(np.broadcast_arrays(*_distances(arms, _about_centre(sources))))
        sizes = np.sqrt(abs(u[: len(self.broken)]))
        turns = [room / (room + size) for size, f in zip(sizes, self.broken, strict=True) if f[1:]]
        shape = [1.0] * (len(u) - len(self.free))
        return [*(room * (room + 2 * sizes)), *turns, *[room] * len(self.plain), *shape]

    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        return self._placed(u, tags, values)[1].T

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        sources, positions = self._placed(u, tags, values)
        fields = sources.fields(len(positions))
        hessians = fields.hessian(positions)
        turned, polar = fields.turned_at_rest(positions, hessians)
        tests = []
        for flip in self.kept:
            test = np.linalg.det(hessians[:, flip][:, :, flip])
            tests.append(np.where(polar, turned[:, 1, 1], test) if flip in ((0,), (1,)) else test)
        return tests

    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        sources, positions = self._placed(u, tags, values)
        fields = sources.fields(len(positions))
        potentials, hessians = fields.potential_and_hessian(positions)
        determinants, spectra = self.model._spectra(values, fields, positions, hessians)
        quantities = dict(zip("xyz", positions.T, strict=True))
        quantities |= {"jacobi": 2 * potentials, "growth": spectra.real.max(axis=1) + 0.0}
        return Examined(particle_indices(hessians, determinants), spectra, quantities)

    def seed(self, field: Field, position: Sequence[float], shape: Sequence[float]) -> Seed:
        arms = (floats(position) - field.centre).tolist()
        places = (field.sources - field.centre).tolist()
        _, source, side = min(
            (_square(arms, _anchor(place, side)), source, side)
            for source, place in enumerate(places)
            for side in (1, -1)
        )
        anchor = _anchor(places[source], side)
        squares = [sum(arms[axis] ** 2 for axis in flip) for flip in self.broken]
        angles = [_angle(arms, flip) - _angle(anchor, flip) for flip in self.broken if flip[1:]]
        offsets = [arms[axis] - anchor[axis] for axis in self.plain]
        signs = (-1 if arm < 0 else 1 for arm in arms)
        return Seed(self, (*squares, *angles, *offsets, *shape), (source, side, *signs))

    def _placed(self, u: Floats, tags: Ints, values: Values) -> tuple[Sources, Floats]:
        sources, arms = self._located(u, tags, values)
        axes = (arm + centre for arm, centre in zip(arms, sources.centre, strict=True))
        return sources, np.stack(np.broadcast_arrays(*axes, tags[0])[:3], axis=1) + 0.0

    def _located(
        self,
        u: Floats,
        tags: Ints,
        values: Values,
        root: Callable[[Floats], Any] = lambda square: np.sqrt(np.maximum(square, _JUST_OFF)),
    ) -> tuple[Sources, list[Any]]:
        """The sources, and the particle's coordinates about the centre."""
        sources = self.model._sources(values, list(u[len(self.free) :]))
        unknowns = dict(zip(self.free, u, strict=False))
        anchor: list[Any] = [0.0, 0.0, 0.0]
        for number, place in enumerate(_about_centre(sources)):
            chosen, own = tags[0] == number, _anchor(place, tags[1])
            anchor = [total + chosen * part for total, part in zip(anchor, own, strict=True)]
        arms = [anchor[axis] + unknowns[axis] if axis in self.plain else 0.0 for axis in range(3)]
        for first, *paired in self.broken:
            size = root(unknowns[first])
            arms[first] = size * tags[2 + first]
            for second in paired:
                angle = unknowns[second] + _angle(anchor, (first, second))
                arms[first], arms[second] = size * np.cos(angle), size * np.sin(angle)
        return sources, arms


def stratum_at(
    model: Particles, field: Field, position: Floats, flips: frozenset[Flip]
) -> ParticleStratum:
    """The stratum of a point, among flips that hold for all the values to be visited."""
    arms = (position - field.centre).tolist()
    room = min(_distances(arms, (field.sources - field.centre).tolist()))
    # Two mirrors make a half turn, which adds nothing.
    own = sorted(f for f in flips if len(f) == 1 or not any((axis,) in flips for axis in f))
    kept = tuple(f for f in own if all(abs(arms[axis]) < _ON_MIRROR * room for axis in f))
    return ParticleStratum(model, kept, tuple(flip for flip in own if flip not in kept))


def _amplitude(square: Floats) -> Any:
    return np.emath.sqrt(np.where(abs(square) < _LEAST_SQUARE, -_LEAST_SQUARE, square))


def _about_centre(sources: Sources) -> list[list[Any]]:
    return [
        [number - centre for number, centre in zip(place, sources.centre, strict=True)]
        for place in sources.places
    ]


def _square(arms: Sequence[Any], place: Sequence[Any]) -> Any:
    x, y, z = (arm - number for arm, number in zip(arms, place, strict=True))
    return x * x + y * y + z * z


def _distances(arms: Sequence[Any], places: Sequence[Sequence[Any]]) -> list[Any]:
    """Roughly, from each source. A complex one is singular on a ring, whose radius is Im."""
    squares = [abs(_square(arms, place)) for place in places]
    radii = [(place[0].imag ** 2 + place[2].imag ** 2) ** 0.5 for place in places]
    return [s / (s**0.5 + radius + _JUST_OFF) for s, radius in zip(squares, radii, strict=True)]


def _anchor(place: Sequence[Any], side: Any) -> list[Any]:
    """A real source itself, or one of the two points where its ring meets the plane y = 0."""
    x, y, z = place
    return [x.real + side * z.imag, y.real, z.real - side * x.imag]


def _angle(arms: Sequence[Any], flip: Flip) -> Any:
    return np.atan2(arms[flip[1]], arms[flip[0]])
