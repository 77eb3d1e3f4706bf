"""A row of a catalogue of periodic orbits, and the mass ratio that it belongs to."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, floats
from ...models.photogravitational import Photogravitational
from ...numerics.roots import bracketed_root
from ...potentials.base import Potential
from ...systems import CATALOGUES, SYSTEMS
from ..orbits import MAX_STATE
from .guesses import PERIOD, both_ways, last_place

_SAME_LEVEL = 1e-6  # of C; a row that agrees so well is taken, however many digits it has
_FINEST = 1e-12  # of C; catalogues round it to 15 digits, and beside a body it loses some more
_COARSEST = 1e-4  # a last decimal place; numbers with fewer places are round, and not rounded
_MASS_RATIOS = np.geomspace(1e-12, 0.5, 400)
_CLOSES = 0.01  # the gap after one period, as a share of the path; another root of C misses by far
_MOST_STEPS = 300  # of that check, which has to be done within one frame


class Row(NamedTuple):
    state: tuple[float, ...]
    jacobi: float
    period: float | None

    def misfit(self, field: Potential) -> float:
        """Return how far the state's Jacobi constant in this field is from the row's."""
        return float(field.jacobi(self.state)) - self.jacobi

    def fits(self, field: Potential) -> bool:
        """Tell whether the row can be used in this field."""
        return abs(self.misfit(field)) <= max(self._rounding(field), _SAME_LEVEL * abs(self.jacobi))

    def fits_to_its_digits(self, field: Potential) -> bool:
        return abs(self.misfit(field)) <= self._rounding(field)

    def _rounding(self, field: Potential) -> float:
        """Return the misfit that the rounding of the row's numbers can explain."""
        state, size = floats(self.state), max(abs(self.jacobi), 1)
        with np.errstate(all="ignore"):
            slope = 2 * (abs(field.gradient(state[None, :3])).sum() + abs(state[3:]).sum())
        of_state, of_jacobi = (
            place if place <= _COARSEST else 0
            for place in (last_place(self.state), last_place([self.jacobi]))
        )
        explained = float(slope) * max(of_state, math.ulp(1.0)) + of_jacobi + _FINEST * size
        return explained if math.isfinite(explained) else 0


def rows_in(numbers: Sequence[float]) -> list[Row]:
    """Return the ways to read these numbers: a state, its C and its period, after an id or not."""
    rows = []
    for first in range(min(2, len(numbers) - 6)):
        state, (jacobi, *rest) = numbers[first : first + 6], numbers[first + 6 :]
        if max(map(abs, state)) <= MAX_STATE:
            period = rest[0] if rest and PERIOD.low <= rest[0] <= PERIOD.high else None
            rows.append(Row(tuple(state), jacobi, period))
    return rows


def known_mass_ratio(row: Row) -> float | None:
    """Return that of a catalogue or a named system, if the row's C agrees with it."""
    known = (*(each.mu for each in CATALOGUES), *(each.mu for each in SYSTEMS))
    fitting = [mu for mu in known if row.fits_to_its_digits(_field(mu))]
    return min(fitting, key=lambda mu: abs(row.misfit(_field(mu))), default=None)


def solved_mass_ratio(row: Row) -> float | None:
    """Solve C(μ) = the row's C for μ up to 1/2, with no light pressure.

    There can be several roots, and any seven numbers may have one. So a root counts only if the
    state closes there after the row's period, or else if the row has none and the root is single.
    """

    def misfit(mu: float) -> float:
        return row.misfit(_field(mu))

    # C has a pole, or a sharp peak, where the second body passes the state.
    beside = 1 - row.state[0] + np.outer([-1, 1], np.geomspace(1e-9, 0.1, 30)).ravel()
    grid = np.union1d(_MASS_RATIOS, beside[(beside > _MASS_RATIOS[0]) & (beside < 0.5)])
    misfits = floats([misfit(mu) for mu in grid])
    changes = np.flatnonzero((misfits[:-1] * misfits[1:] <= 0) & np.isfinite(np.diff(misfits)))
    roots = [_rounded(row, bracketed_root(misfit, grid[k], grid[k + 1], 1e-24)) for k in changes]
    if row.fits_to_its_digits(_field(0.5)):  # the end of the range, where no sign need change
        roots.append(0.5)
    if row.period is None:
        return roots[0] if len(set(roots)) == 1 else None
    gaps = {mu: _gap(mu, floats(row.state), row.period) for mu in set(roots)}
    return min((mu for mu in gaps if gaps[mu] < _CLOSES), key=gaps.__getitem__, default=None)


def _field(mu: float) -> Potential:
    return Photogravitational(mu).field


def _rounded(row: Row, mu: float) -> float:
    """Keep no more digits of μ than the row determines."""
    shorter = (float(f"{mu:.{digits}g}") for digits in range(1, 17))
    return next((each for each in shorter if row.fits_to_its_digits(_field(each))), mu)


def _gap(mu: float, state: Floats, period: float) -> float:
    """Return how far the future and the past are apart after half a period each."""
    flight = both_ways(Photogravitational(mu), state, period / 2)
    while not flight.finished and flight.integrator.steps < _MOST_STEPS:
        flight.step()
    ahead, behind = flight.result()
    if {ahead.ended, behind.ended} != {"time"}:
        return math.inf
    extent = float(np.linalg.norm(np.ptp(np.vstack([ahead.states, behind.states]), axis=0)))
    return math.dist(ahead.states[-1], behind.states[-1]) / (extent + 1e-300)
