"""The stability of one equilibrium over a parameter and the eccentricity, as in Danby's chart.

Over half an orbit the flow of `eccentric.py` maps (X, Y) by the blocks [[a, b], [c, d]]. With S and
P the trace and the determinant of bᵀc, the motion in the plane is stable where S² ≥ 4P, −2 ≤ S ≤ 0,
P = det b·det c ≥ 0 and 1 + S + P = det a·det d ≥ 0. Along z it is where bc ≤ 0 and ad ≥ 0. Each
factor changes its sign on one edge of a tongue, so even a tongue's tip survives interpolation.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..arrays import Bools, Floats, floats
from ..continuation.branches import Branch, branch_through
from ..continuation.diagram import diagram
from ..models.base import Model
from ..motion.limits import particle_model
from ..parameters import ParameterError
from ..tables import Table, table_of
from .along_branch import Solves
from .eccentric import ECCENTRICITY, why_only_circular
from .points import point_of

NODES = 64
USUAL_ECCENTRICITIES = (0.0, 0.9)
_MOST_COLUMNS = 160
_COLUMNS_A_STEP = 16
_NARROWEST = 1 / 2000  # of the range; columns that are so close are not parted again
_JUMP = 2  # the nodes by which an edge may rise between two columns
_STEPS = 32  # of Runge and Kutta's method, up to e = 0.9
_NOISE = 1e-9  # at L4 the vertical κ is exactly 0
_LARGEST = 1e30


@dataclass(frozen=True, eq=False)
class FloquetChart:
    """Where a point is `stable`, with a row for each of the `eccentricities`.

    There is a column for each of the `values` of the parameter `name`. In one that is not
    `covered` the point does not exist, or its bodies cannot move on ellipses.
    """

    name: str
    values: Floats = field(repr=False)
    eccentricities: Floats = field(repr=False)
    problems: tuple[str, ...]
    _factors: Floats = field(repr=False)
    _model: Model = field(repr=False)

    @property
    def stable(self) -> Bools:
        return np.asarray((conditions(self._factors) >= 0).all(axis=0))

    @property
    def covered(self) -> Bools:
        return np.asarray(~np.isnan(self._factors[0, 0]))

    def table(self) -> Table:
        """Return the columns of `eccentric.csv`, with a row for each node that is covered."""
        values, eccentricities = np.meshgrid(self.values[self.covered], self.eccentricities)
        columns = {self.name: values.ravel(), "eccentricity": eccentricities.ravel()}
        return table_of(values.size, {**columns, "stable": self.stable[:, self.covered].ravel()})

    def plot(self, *, ax: Any = None) -> Any:
        """Shade where the point is stable."""
        from ..figures import plots

        return plots.floquet_chart(self, ax)


def floquet_chart(
    model: Model,
    label: str,
    name: str,
    low: float | None = None,
    high: float | None = None,
    *,
    eccentricities: Sequence[float] = USUAL_ECCENTRICITIES,
) -> FloquetChart:
    """Follow the point of `model` that has this `label` as the parameter `name` runs from `low` to
    `high`, and test it as `floquet` does between the two `eccentricities`.

    >>> import libration_core as lc
    >>> danby = lc.floquet_chart(lc.Photogravitational(0.01), "L4", "mu", 0.001, 0.05)
    >>> round(danby.values[danby.stable[0]].max().item(), 4)  # Routh's limit, at e = 0
    0.0385
    """
    model = particle_model(model)
    if np.shape(eccentricities) != (2,):
        raise ParameterError(f"eccentricities = {eccentricities!r}: give (low, high)")
    point, span = point_of(model, label), ECCENTRICITY.span(*eccentricities)
    if obstacle := why_only_circular(model, point):
        raise ParameterError(obstacle)
    swept = diagram(model, name, low, high)
    if not (branch := branch_through(point, model, name, swept.branches)):
        raise ParameterError(f"{label} does not exist in that range of {name}")
    builder = ChartBuilder(Solves(model, name), branch, (swept.low, swept.high), span)
    while not builder.finished:
        builder.step()
    return builder.result(swept.problems)


class ChartBuilder:
    """It takes even columns first, and then more wherever two neighbours differ much."""

    def __init__(
        self, solves: Solves, branch: Branch, span: Sequence[float], eccentricities: Sequence[float]
    ):
        self._solves, self._branch, self._span = solves, branch, (span[0], span[1])
        self._eccentricities = np.linspace(eccentricities[0], eccentricities[1], NODES)
        self._columns: dict[float, Floats] = {}
        # A stable stretch may be narrower than a column, and so may the whole branch.
        changes = np.flatnonzero(np.diff(branch.stable))
        rows = [0, *changes, *(changes + 1), -1]
        even = solves.scale.between(*self._span, np.linspace(0, 1, NODES))
        self._waiting = np.unique([*even, *branch.values[rows]]).tolist()
        self.sharp = False
        """Whether the even columns are done."""

    @property
    def finished(self) -> bool:
        return not self._waiting

    def step(self) -> None:
        values, self._waiting = self._waiting[:_COLUMNS_A_STEP], self._waiting[_COLUMNS_A_STEP:]
        hessians = floats([self._hessian(value) for value in values])
        columns = factors_of(hessians, self._eccentricities)
        self._columns |= dict(zip(values, np.moveaxis(columns, -1, 0), strict=True))
        if not self._waiting:
            self._waiting, self.sharp = self._finer(), True

    def result(self, problems: Sequence[str] = ()) -> FloquetChart:
        values, (solves, rows) = sorted(self._columns), (self._solves, self._eccentricities)
        factors = np.stack([self._columns[value] for value in values], axis=-1)
        return FloquetChart(solves.name, floats(values), rows, (*problems,), factors, solves.model)

    def _hessian(self, value: float) -> Floats:
        first, last = self._branch.values[[0, -1]]
        point = self._solves.on(self._branch, value) if first <= value <= last else None
        if point is None or why_only_circular(self._solves.at(value)[0], point):
            return np.full((3, 3), np.nan)
        return point.hessian

    def _finer(self) -> list[float]:
        chart, scale = self.result(), self._solves.scale
        fractions, stable = scale.fraction(*self._span, chart.values), chart.stable
        jumps = np.diff(stable).sum(axis=0) + NODES * np.diff(chart.covered)
        widths = np.diff(fractions)
        wanted = np.flatnonzero((jumps > _JUMP) & (widths > _NARROWEST))
        wanted = wanted[np.argsort(-(jumps * widths)[wanted])][: _MOST_COLUMNS - len(fractions)]
        middles = scale.between(*self._span, fractions[wanted] + widths[wanted] / 2)
        return [value for value in middles.tolist() if value not in self._columns]


def factors_of(hessians: Floats, eccentricities: Floats) -> Floats:
    """Return S, the determinants of a, b, c and d, and then a, b, c and d along z.

    Each has a row for each eccentricity, and a column for each Hessian.
    """
    is_known = ~np.isnan(hessians[:, 0, 0])
    factors = np.full((9, len(eccentricities), len(hessians)), np.nan)
    with np.errstate(all="ignore"):
        flow = _half_orbit(hessians[is_known], eccentricities)
        a, b, c, d = flow[:2, :2], flow[:2, 2:], flow[2:4, :2], flow[2:4, 2:]
        determinants = (m[0, 0] * m[1, 1] - m[0, 1] * m[1, 0] for m in (a, b, c, d))
        own = [(b * c).sum(axis=(0, 1)), *determinants, *flow[4]]
    # What overflows grows, and an S so large says that.
    factors[..., is_known] = np.nan_to_num(own, nan=_LARGEST).clip(-_LARGEST, _LARGEST)
    return factors


def conditions(factors: Floats) -> Floats:
    """Return some numbers for each node, none of which is negative if the point is stable."""
    trace, a, b, c, d, *along_z = factors
    vertical = [along_z[0] * along_z[3] + _NOISE, _NOISE - along_z[1] * along_z[2]]
    return floats([trace**2 - 4 * b * c, trace + 2, -trace, b * c, a * d, *vertical])


def _half_orbit(hessians: Floats, eccentricities: Floats) -> Floats:
    """Return the four rows of the transition matrix in the plane, for all nodes at once.

    A fifth row has the z of two solutions along z, and then their z′.
    """
    first, second = np.linalg.eigvalsh(hessians[:, :2, :2]).T
    third = hessians[:, 2, 2] + 1

    def rates(anomaly: float, state: Floats) -> Floats:
        g = 1 / (1 + eccentricities[:, None] * math.cos(anomaly))
        (x, p_y, p_x, minus_y, z), rate = state, np.empty_like(state)
        rate[0], rate[1] = p_x - minus_y, (1 - g * second) * minus_y - p_x
        rate[2], rate[3] = (g * first - 1) * x + p_y, x - p_y
        rate[4, :2], rate[4, 2:] = z[2:], (g * third - 1) * z[:2]
        return rate

    count = max(_STEPS, math.ceil(_STEPS * math.sqrt(0.1 / (1 - eccentricities.max()))))
    start, step = np.vstack([np.eye(4), (1, 0, 0, 1)]), math.pi / count
    state = np.tile(start[..., None, None], (len(eccentricities), len(hessians)))
    for anomaly in step * np.arange(count):
        k1 = rates(anomaly, state)
        k2 = rates(anomaly + step / 2, state + step / 2 * k1)
        k3 = rates(anomaly + step / 2, state + step / 2 * k2)
        k4 = rates(anomaly + step, state + step * k3)
        state += step / 6 * (k1 + 2 * (k2 + k3) + k4)
    return state
