"""Closing a loop by Newton's method, with no symmetry assumed.

The Jacobi integral makes one closing equation redundant, so the equations get a term ε(0, v) that
would change C, and whose ε comes out as 0. Two more equations fix the phase and the orbit.

The collocation is at Gauss points (de Boor and Swartz 1973). A conserved C makes the equations
dependent, which the unfolding parameter of Muñoz-Almaraz et al. (2003) mends.
"""

import math
from dataclasses import dataclass
from functools import cache, reduce
from itertools import accumulate, combinations
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, floats
from ...numerics.linear import solve_bordered_band
from ...numerics.sparse import Sparse
from ...potentials.base import Potential
from . import loops
from .flow import flow, sundman_factor
from .loops import PARTIAL_WEIGHTS, STAGES, WEIGHTS

LEAST_PIECES, MOST_PIECES = 8, 1024
_SETTLED = 1e-8  # the last step; what it leaves is about its square
_ROUNDING = 1e-14  # of a place, with room to spare
_SOLVED = 1e-12  # a residual that will do where the matrix is singular
_FINEST, _AIM, _COARSEST = 3e-8, 6e-7, 2e-6  # errors of a piece, whose ends are right to the square
_UNSTABLE = 300  # an index
_SENSITIVE = 1e5  # a growth of errors in one period, from which rounding shows in the closure
WIDEST_TURN = 3.0  # radians of a nearby motion in one piece, which is then right to 1e-10
_PAIRS = np.array(list(combinations(range(6), 2))).T


class CollocationSolution(NamedTuple):
    """A periodic orbit, and what Newton's last round says of it."""

    loop: Floats
    tangent: Floats
    """The unit tangent along the family, on the side that the condition's normal points to."""
    scale: float
    period: float
    jacobi: float
    slope: float
    """The derivative of C along the tangent."""
    index_sum: float
    index_product: float
    pieces_needed: int
    start: int = 0
    """The node at which an error in the state matters least."""


@dataclass(frozen=True)
class Condition:
    """What picks one orbit of a family: its C, or else a plane."""

    normal: Floats | None = None
    anchor: Floats | None = None
    """A loop in that plane, which also fixes the phase. By default the guess."""
    jacobi: float = math.nan


def scale_of(field: Potential, loop: Floats) -> float:
    """Return a length to measure the loop by: small around a small body, and large far out."""
    offsets = loops.nodes(loop)[:, None, :3] - field.singularities.places
    room = math.sqrt(abs((offsets * offsets).sum(axis=-1)).min(axis=1, initial=np.inf).max())
    return min(3 * room, max(field.length, loops.amplitude(loop) / 2))


def step_tolerance(guess: Floats) -> float:
    """Return the length of a step at which an iteration from this guess has settled."""
    return max(_SETTLED, _ROUNDING / (loops.amplitude(guess) + 1e-300))


def closed(
    field: Potential, guess: Floats, condition: Condition, rounds: int = 8
) -> CollocationSolution | None:
    """Close the loop by Newton's method, and return None if that does not settle."""
    anchor = guess if condition.anchor is None else condition.anchor
    loop, scale, best = guess, scale_of(field, anchor), None
    phase = loops.phase_row(anchor)
    if condition.normal is None:
        phase[1:] = 0  # so that a typed start stays the start
    with np.errstate(all="ignore"):
        tolerance = step_tolerance(guess)
        for _ in range(rounds):
            system = Linearised(field, loop)
            try:
                step, tangent = system.newton(phase, condition, anchor, scale)
            except (np.linalg.LinAlgError, RuntimeError):
                break
            if (size := loops.length(step, scale)) < tolerance:
                return system.summary(step, tangent, scale)
            if condition.normal is not None and system.residual < _SOLVED * scale:
                best = system.summary(0 * step, tangent, scale)
            if not size < 1 + (condition.normal is None) * 10:
                break
            loop = loop + step / max(1, 2 * size)
    return best


def refined(
    field: Potential, orbit: CollocationSolution, condition: Condition | None = None
) -> CollocationSolution | None:
    """Close the orbit again on more pieces, for as long as it needs them."""
    found: CollocationSolution | None = orbit
    while found and loops.pieces(found.loop) < (count := found.pieces_needed):
        if count > MOST_PIECES:
            return None
        plane = Condition(loops.relaid(found.tangent, count))
        found = closed(field, loops.relaid(found.loop, count), condition or plane)
    return found


class Linearised:
    """The collocation equations about a loop, with the stages of each piece eliminated."""

    def __init__(self, field: Potential, loop: Floats):
        self.field, self.loop, count = field, loop, loops.pieces(loop)
        nodes, stages = loops.nodes(loop), loops.points(loop)[:, 1:]
        self.flow, self.width = flow(field, stages.reshape(-1, 6)), math.exp(loop[-1]) / count
        self.rates = self.width * self.flow.rates.reshape(count, STAGES, 6)
        jacobians = self.width * self.flow.jacobians.reshape(count, STAGES, 6, 6)
        # Columns: the six of a node, then ln τ, ε and the residual.
        sources = np.zeros((count, STAGES, 6, 2))
        sources[..., 0], sources[:, :, 3:, 1] = self.rates, self.rates[..., :3]
        known = np.empty((count, STAGES, 6, 9))
        known[..., :6] = np.eye(6)
        known[..., 6:8] = (PARTIAL_WEIGHTS @ sources.reshape(count, STAGES, 12)).reshape(
            sources.shape
        )
        known[..., 8] = nodes[:, None] + known[..., 6] - stages
        coupling = -PARTIAL_WEIGHTS[:, None, :, None] * jacobians.transpose(0, 2, 1, 3)[:, None]
        coupling = coupling.reshape(count, 6 * STAGES, 6 * STAGES) + np.eye(6 * STAGES)
        self.stages = np.linalg.solve(coupling, known.reshape(count, 6 * STAGES, 9))
        """How each piece's stages change, by those columns."""
        weighted = (WEIGHTS[:, None, None] * jacobians).transpose(0, 2, 1, 3)
        self.ends = weighted.reshape(count, 6, 6 * STAGES) @ self.stages
        """The change of each piece's end, in the same form.

        The first six columns are its transition matrix.
        """
        direct = np.tensordot(sources, WEIGHTS, (1, 0))
        gaps = nodes + direct[..., 0] - np.roll(nodes, -1, axis=0)
        self.ends[..., :6] += np.eye(6)
        self.ends[..., 6:8] += direct
        self.ends[..., 8] += gaps
        self.residual = max(abs(gaps).max(), abs(known[..., 8]).max())

    def newton(
        self, phase: Floats, condition: Condition, anchor: Floats, scale: float
    ) -> tuple[Floats, Floats]:
        """Return the step, and the direction of the family."""
        moved = self.loop - anchor
        if condition.normal is None:
            (start,), row = loops.nodes(self.loop)[:1], np.zeros(phase.size + 1)
            row[:3], row[3:6] = 2 * self.field.gradient(start[None, :3])[0], -2 * start[3:]
            miss = float(self.field.jacobi(start)) - condition.jacobi
        else:
            row = across(condition.normal, scale)
            miss = float(row @ np.append(loops.nodes(moved), moved[-1]))
        targets = np.zeros((phase.size + 2, 2))
        targets[:-2, 0] = -self.ends[..., 8].ravel()
        targets[-2:] = (-(phase * loops.nodes(moved)).sum(), 0), (-miss, 1)
        step, tangent = self.solved(phase, row, targets).T
        return self.change(step, 1), self.change(tangent, 0)

    def solved(self, phase: Floats, row: Floats, targets: Floats) -> Floats:
        """Solve for the nodes, ln τ and ε."""
        count, size = len(self.ends), len(targets)
        entries = [self.ends[..., :8].ravel(), np.full(6 * count, -1), phase.ravel(), row]
        matrix = Sparse(np.concatenate(entries), *_places(count), (size, size))
        return solve_bordered_band(matrix, targets)

    def closing_equations(self) -> tuple[Sparse, Floats]:
        """Return A and b of Aδ = b, which joins the pieces. δ holds the nodes and ln τ."""
        size = 6 * len(self.ends)
        values = np.append(self.ends[..., :8], np.full(size, -1))
        rows, columns = (places[: len(values)] for places in _places(len(self.ends)))
        kept = columns <= size  # the last column is that of the unfolding parameter
        matrix = Sparse(values[kept], rows[kept], columns[kept], (size, size + 1))
        return matrix, -self.ends[..., 8].ravel()

    def change(self, unknowns: Floats, residual: float) -> Floats:
        """Expand the solved unknowns into a change to the whole loop."""
        columns = np.empty((len(self.ends), 9))
        columns[:, :6], columns[:, 6:8], columns[:, 8] = (
            unknowns[:-2].reshape(-1, 6),
            unknowns[-2:],
            residual,
        )
        stages = (self.stages @ columns[..., None])[..., 0]
        return np.append(np.concatenate([columns[:, :6], stages], axis=1), unknowns[-2])

    def summary(self, step: Floats, tangent: Floats, scale: float) -> CollocationSolution:
        loop, tangent = self.loop + step, tangent / loops.length(tangent, scale)
        stages, along = (loops.points(part)[:, 1:].reshape(-1, 6) for part in (loop, tangent))
        slope = (
            2 * (self.flow.forces * along[:, :3] - stages[:, 3:] * along[:, 3:]).sum() / len(along)
        )
        rates = sundman_factor(self.field, stages).reshape(-1, STAGES)
        period = math.exp(loop[-1]) * float((rates @ WEIGHTS).mean())
        farthest = int(rates[:, 0].argmax())  # from the bodies
        level = float(self.field.jacobi(loops.nodes(loop)[farthest]))
        transitions = np.roll(self.ends[..., :6], -farthest, axis=0)
        monodromy = reduce(np.matmul, transitions[::-1])
        later = _steadiest(transitions) if abs(monodromy).max() > _SENSITIVE else 0
        sums = (
            _planar_index(monodromy)
            if self.field.is_planar
            else _index_sums(monodromy, transitions)
        )
        start = (farthest + later) % len(transitions)
        # What grows much in one period has to be right to more digits.
        needed = self.pieces_needed(scale / min(math.sqrt(1 + abs(sums[0]) / _UNSTABLE), 10))
        return CollocationSolution(loop, tangent, scale, period, level, slope, *sums, needed, start)

    def pieces_needed(self, scale: float) -> int:
        count = len(self.ends)
        error = abs(loops.HIGHEST_TERM @ self.rates).max() / scale
        for_turns = math.ceil(count * self.width * self.flow.quickness.max() / WIDEST_TURN)
        for_error = math.ceil(count * (error / _AIM) ** (1 / STAGES))
        return max(LEAST_PIECES, for_turns, count if _FINEST < error < _COARSEST else for_error)


def across(normal: Floats, scale: float) -> Floats:
    """Return the row that takes the scalar product with a change to a loop."""
    return np.append(loops.nodes(normal) / (loops.pieces(normal) * scale**2), normal[-1])


def _steadiest(transitions: Floats) -> int:
    """Return the node whose monodromy is smallest.

    Its shear can be huge where the indices are not.
    """
    before = [np.eye(6), *accumulate(transitions[:-1], lambda so_far, step: step @ so_far)]
    after = [*accumulate(transitions[::-1], np.matmul)][::-1]
    return int(abs(floats(before) @ floats(after)).max(axis=(1, 2)).argmin())


def _index_sums(monodromy: Floats, transitions: Floats) -> tuple[float, float]:
    """Return the sum and product of the two indices, from the traces of the monodromy and of its
    minors.

    Its double multiplier 1 is split by rounding, so eigenvalues would not do. The minors are taken
    piece by piece, which keeps a small index beside a huge one.
    """
    i, j = _PAIRS
    upper, lower = transitions[:, i], transitions[:, j]
    minors = upper[..., i] * lower[..., j] - upper[..., j] * lower[..., i]
    total = float(monodromy.trace()) / 2 - 1
    return total, (float(reduce(np.matmul, minors[::-1]).trace()) - 3) / 4 - total


def _planar_index(monodromy: Floats) -> tuple[float, float]:
    """Return the sum and product with 0, which never bifurcates, in place of the vertical index."""
    return float(monodromy.diagonal()[[0, 1, 3, 4]].sum()) / 2 - 1, 0.0


@cache
def _places(count: int) -> tuple[Ints, Ints]:
    """Return the rows and columns of the entries of Newton's matrix."""
    size, each = 6 * count, np.arange(6 * count)
    own = np.column_stack(
        [each[:, None] // 6 * 6 + np.arange(6), np.full((size, 2), (size, size + 1))]
    )
    rows = [np.repeat(each, 8), each, np.full(size, size), np.full(size + 1, size + 1)]
    columns = [own.ravel(), (each + 6) % size, each, np.arange(size + 1)]
    return np.concatenate(rows), np.concatenate(columns)
