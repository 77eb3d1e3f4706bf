"""The equilibria of one stratum as curves, over straight intervals through the parameters.

A branch keeps to the fixed-point subspace of its symmetry, as in Werner and Spence (1984).
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..arrays import Bools, Complexes, Floats, Ints, floats, stacked
from ..strata import Kind, Seed, Stratum, Values
from .matching import Pairing, pair
from .space import SolvedSample, Space
from .tracer import LONGEST_STEP, Points
from .zeros import COLLISION, FOLD, TestFunction

KINDS: Mapping[str, Kind] = {
    "fold": "fold",
    "collision": "hamiltonian-hopf",
    "pitchfork": "pitchfork",
}
"""The bifurcation at a zero of each test function of an arc. A constraint's zero is none."""
ENDS_OF_AN_INTERVAL = 2
NUDGE = 2e-5
"""The step of a difference, in lengths. Its error is about its square, or rounding over it."""
SHORTEST_LENGTH = 1e-6
"""The shortest length of a parameter, on its scale.

Below this, rounding would show in every correction.
"""

_WIDEST_STEP = 1 / 15  # of a span
_AT_FOLD, _AT_OTHERS = 1e-6, 5e-10  # a parameter is stationary at a fold
_DIPPING = 1e-10  # a constraint below minus this is negative, and not just 0
_NOTCH = 1.3
_SWERVE = 0.5
_SLOWEST = 1e-6  # a slower mode is known too roughly to show a notch
_AT_SAMPLE = 1e-9
_UNCOUPLED = 1e-12


@dataclass(frozen=True, eq=False)
class ParameterInterval:
    start: SolvedSample
    end: SolvedSample

    def __getitem__(self, side: int) -> SolvedSample:
        return (self.start, self.end)[side]

    def __iter__(self) -> Iterator[SolvedSample]:
        return iter((self.start, self.end))

    @cached_property
    def pairing(self) -> Pairing:
        """The likeliest, going by the two solves alone."""
        return pair(self.start.found, self.end.found)

    @property
    def width(self) -> float:
        """The interval's width, as a fraction of a span."""
        return float(abs(self.end.place - self.start.place).max())


@dataclass(frozen=True, eq=False)
class Arcs:
    """A system for the tracer. Its last unknown is the fraction of the row's interval.

    Its tests are a fold, a collision of frequencies, each pitchfork and each of its constraints.
    """

    space: Space
    stratum: Stratum
    tags: Ints
    origins: Floats
    strides: Floats

    @classmethod
    def over(
        cls, space: Space, intervals: Sequence[ParameterInterval], seeds: Sequence[Seed]
    ) -> "Arcs":
        """Return a row for each interval and seed."""
        starts, ends = (floats([interval[k].place for interval in intervals]).T for k in (0, 1))
        tags = np.array([seed.tags for seed in seeds]).T
        return cls(space, seeds[0].stratum, tags, starts, ends - starts)

    @property
    def exits(self) -> tuple[Kind | None, ...]:
        """What each constraint is. The first two are the ends of the interval."""
        return *[None] * ENDS_OF_AN_INTERVAL, *self.stratum.exits

    def place(self, z: Floats, rows: Any) -> Any:
        starts = zip(self.origins, self.strides, strict=True)
        return [origin[rows] + stride[rows] * z[-1] for origin, stride in starts]

    def given(self, z: Floats, rows: Ints) -> tuple[Floats, Ints, Values]:
        """Return what the methods of a stratum take."""
        return z[:-1], self.tags[:, rows], self.space.values(self.place(z, rows))

    def conditions(self, z: Floats, rows: Ints) -> list[Any]:
        given = self.given(z, rows)
        return [
            *self.stratum.equations(*given),
            z[-1],
            1 - z[-1],
            *self.stratum.constraints(*given),
        ]

    def scales(self, z: Floats, rows: Ints) -> tuple[Floats, Floats]:
        u, tags, values = self.given(z, rows)
        own, (length, extent) = self.stratum.strides(u, tags, values), self._sizes[:, rows]
        grain = self.stratum.grain(tags, values) / extent
        return stacked([*own, length], rows.shape), NUDGE * stacked([*own, grain], rows.shape)

    @cached_property
    def _sizes(self) -> Floats:
        """The length of each interval's fraction, and its extent on the parameters' scales."""
        extents = abs(self.strides * self.space.extents[:, None]).max(axis=0)
        share = np.minimum(0.55, _WIDEST_STEP / abs(self.strides).max(axis=0))
        return floats([np.maximum(share / LONGEST_STEP, SHORTEST_LENGTH / extents), extents])

    def notes(self, points: Points) -> Mapping[str, NDArray[Any]]:
        given, shape = self.given(points.z, points.rows), points.rows.shape
        indices, eigenvalues, quantities, forks = self.stratum.examine(*given)
        return {
            "value": given[2][self.space.names[0]],
            "indices": indices,
            "state": 2 * indices + (eigenvalues.real.max(axis=1) == 0),  # with the verdict
            "eigenvalues": eigenvalues.T,
            "quantities": stacked(list(quantities.values()), shape),
            "collision": discriminant(eigenvalues[:, ::2] ** 2),
            "product": np.maximum(abs(eigenvalues), _SLOWEST).prod(axis=1),
            "forks": stacked(forks, shape),
            "margins": stacked(self.stratum.constraints(*given), shape) + _DIPPING,
        }

    def test_functions(self, points: Points) -> list[TestFunction]:
        forks, constraints = (range(len(points.notes[name])) for name in ("forks", "margins"))
        return [
            FOLD,
            COLLISION,
            *(TestFunction("pitchfork", number) for number in forks),
            *(TestFunction("constraint", number) for number in constraints),
        ]

    def tests(self, points: Points) -> tuple[Floats, Bools]:
        notes, folds = points.notes, points.tangents[-1] / points.lengths[-1]
        tests = np.vstack([folds, notes["collision"], notes["forks"], notes["margins"]])
        matter = np.ones(tests.shape, dtype=bool)
        # Index 0 is stable and an odd index unstable, whatever the frequencies do.
        collision = self.test_functions(points).index(COLLISION)
        matter[collision] = (notes["indices"] > 0) & (notes["indices"] % 2 == 0)
        return tests, matter

    def suspects(self, points: Points, crossed: Bools) -> Bools:
        """Two slow frequencies can collide and part within a cell, and so change the verdict.

        And beside a cusp a branch makes a short, steep S. Away from that its tangent hardly
        shows it, but the product of the λ² has a notch there.
        """
        notes = points.notes
        verdicts = (np.diff(notes["state"]) != 0) & (np.diff(notes["indices"]) == 0)
        product, within = notes["product"], ~np.isnan(points.widths)
        before, after = np.full((2, len(points)), np.nan)
        before[1:], after[:-1] = (
            np.where(within, part, np.nan) for part in (product[:-1], product[1:])
        )
        notches = ~((before < product) | (after < product)) & (
            np.fmax(before, after) > _NOTCH * product
        )
        notches &= ~(np.append(crossed, False) | np.append(False, crossed))
        # On a constraint the product vanishes anyway.
        notches &= ~np.isnan(before + after) | (abs(abs(points.z[-1] - 0.5) - 0.5) < _AT_SAMPLE)
        suspect: Bools = (verdicts | notches[1:] | notches[:-1] | _swerves(notes)) & ~crossed
        return suspect

    def precision(self, test: TestFunction) -> float:
        return _AT_FOLD if test == FOLD else _AT_OTHERS


def _swerves(notes: Mapping[str, NDArray[Any]]) -> Bools:
    """Cells in which a complex λ² moves further than it is from the negative axis.

    It may have touched the axis. Beside a triple root the discriminant is too flat to show that.
    """
    squares = notes["eigenvalues"][::2] ** 2
    pair = np.take_along_axis(squares, squares.imag.argmax(axis=0)[None], axis=0)[0]
    heights = np.where((pair.imag > 0) & (squares.real < 0).all(axis=0), pair.imag, np.nan)
    swerves: Bools = abs(np.diff(pair.real)) > _SWERVE * np.maximum(heights[1:], heights[:-1])
    return swerves


def oscillates(eigenvalues: Complexes) -> bool:
    """Tell whether either of the spectra on the two sides of a collision, in columns, is stable."""
    return bool((eigenvalues.real == 0).all(axis=0).any())


def discriminant(squares: Complexes) -> Floats:
    """Return a number that is negative just beyond a collision of two frequencies.

    No factor exceeds 1.
    """
    i, j = np.triu_indices(squares.shape[-1], 1)
    first, second = squares[..., i], squares[..., j]
    gaps = (first - second) / (abs(first) + abs(second) + 1e-300)
    # A mode that stays at ±i is one that nothing couples to, so it collides with nothing.
    gaps[np.minimum(abs(first + 1), abs(second + 1)) < _UNCOUPLED] = 1
    return floats((gaps**2).prod(axis=-1).real)
