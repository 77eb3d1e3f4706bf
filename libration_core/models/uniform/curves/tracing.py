"""Following a curve by predictor and corrector steps, through the surface and through crossings."""

import math
from typing import Literal, NamedTuple

import numpy as np

from ....arrays import Floats, floats, lengths_of, unit_vectors
from .cells import Cells
from .nodes import Field, Nodes, projected

# Lengths are in radii of the body.
_STEP = 0.05
_NEAR, _GROWTH = 1.2, 0.3  # beyond this distance, a step grows by this share of the rest
_SHORT, _SHORTEST = 0.02, 1e-7  # of the longest step; from the first on, a kink is looked for
_STRAIGHT = math.cos(math.radians(18))
_SETTLED, _ROUGHLY = 2e-8, 1e-5  # of a step; far out and beside a centre the torque is all but nil
_BESIDE_A_CENTRE = 0.2
AT_CENTRE = 0.012
"""A curve that comes this near to a centre runs straight into it."""
_OFF_CENTRE, _ROUNDING = 1e-8, 1e-12
_MOST_NODES, _EARLY = 1500, (0, 12)

Ending = Literal["far", "centre", "closed", "stalled"]


class Curve(NamedTuple):
    cells: Cells
    stalls: list[Floats]
    """The places beyond which it could not be followed."""


class Tracer(NamedTuple):
    field: Field
    radius: float
    farthest: float
    """The distance beyond which even the slowest spin has no equilibrium."""
    centres: Nodes
    """The places on the axis where gravity vanishes. Many curves can meet in one."""

    def through(self, start: Nodes) -> Curve:
        parts, stalls = [], []
        for sense in (1, -1):
            cells, ending = self._from(start.turned(sense), sense)
            parts += cells
            if ending == "stalled":
                stalls.append((cells[-1].ends if cells else start).places[0])
            if ending == "closed":
                break
        return Curve(Cells.joined(parts), stalls)

    def _from(self, start: Nodes, sense: int) -> tuple[list[Cells], Ending]:
        """Follow `sense` · ∇T × ∇U_z. That sign holds along a curve, until another crosses it."""
        cells: list[Cells] = []
        node, step, bend = start, _STEP * self.radius / 2, np.zeros(3)
        while len(cells) < _MOST_NODES:
            if (distance := float(lengths_of(node.places[0]))) > self.farthest:
                return cells, "far"
            if last := self._into_a_centre(node):
                return [*cells, Cells(node, last, np.array([True]))], "centre"
            far_out = max(distance - _NEAR * self.radius, 0)
            longest, direction = _STEP * self.radius + _GROWTH * far_out, node.tangents[0]
            step = min(step, longest, *lengths_of(self.centres.places - node.places) / 2)
            new = self._corrected(node, step * direction + step * step * bend / 2, step, sense)
            is_short, bend = step < _SHORT * longest, np.zeros(3)
            if new and new.tangents[0] @ direction > _STRAIGHT:
                bend = (new.tangents[0] - direction) / step
            elif is_short and (new := self._past_a_kink(node, step, sense)):
                pass
            elif is_short and (new := self._past_a_crossing(node, step, -sense)):
                sense = -sense
            elif step > (_SHORT if far_out else _SHORTEST) * longest:
                step /= 2
                continue
            else:
                break
            cells.append(Cells(node, new, np.array([False])))
            if loop := _closed(cells):
                return loop, "closed"
            node, step = new, 2 * step
        return cells, "stalled"

    def _corrected(
        self, node: Nodes, stride: Floats, step: float, sense: int, slack: float = 0.3
    ) -> Nodes | None:
        """Return the point of the curve beside the end of a stride, unless it is far from there."""
        guess, sizes = node.places + stride, floats([step])
        is_faint = lengths_of(guess)[0] > _NEAR * self.radius
        is_faint |= (lengths_of(self.centres.places - guess) < _BESIDE_A_CENTRE * self.radius).any()
        settled = (_ROUGHLY if is_faint else _SETTLED) * sizes + _ROUNDING * self.radius
        new, arrived = projected(self.field, guess, unit_vectors(stride)[None], 3 * sizes, settled)
        is_near = lengths_of(new.places - guess)[0] < slack * step
        return new.turned(sense) if arrived[0] and is_near else None

    def _past_a_kink(self, node: Nodes, step: float, sense: int) -> Nodes | None:
        """Take the direction from beyond the surface. Both legs cross the plane between the two."""
        probe = Nodes.at(self.field, node.places + step * node.tangents).turned(sense)
        if probe.inside == node.inside:
            return None
        between = (node.tangents + probe.tangents)[0]
        new = self._corrected(node, step * between, step, sense, slack=2)
        return new if new and new.tangents[0] @ probe.tangents[0] > _STRAIGHT else None

    def _past_a_crossing(self, node: Nodes, step: float, sense: int) -> Nodes | None:
        """Go straight on where another curve crosses, and ∇T × ∇U_z turns round."""
        new = self._corrected(node, 1.3 * step * node.tangents[0], step, sense)
        return new if new and new.tangents[0] @ node.tangents[0] > _STRAIGHT else None

    def _into_a_centre(self, node: Nodes) -> Nodes | None:
        """Return a node just short of a centre ahead, at which q has its limit."""
        ways = self.centres.places - node.places
        is_ahead = (lengths_of(ways) < AT_CENTRE * self.radius) & (ways @ node.tangents[0] > 0)
        if not is_ahead.any():
            return None
        centre, tangents = self.centres.rows(is_ahead), unit_vectors(ways[is_ahead])
        offsets = -_OFF_CENTRE * self.radius * tangents
        return Nodes(
            centre.places + offsets, offsets @ centre.hessians[0], centre.hessians, tangents
        )


def _closed(cells: list[Cells]) -> list[Cells]:
    """Return the loop, if the last cell passes an early node. The very first may be at a kink."""
    last = cells[-1]
    for number in (number for number in _EARLY if number < len(cells) - 3):
        early = cells[number].starts
        is_near = lengths_of(early.places - last.ends.places) < 2 * lengths_of(last.chords)
        if is_near and early.tangents[0] @ last.chords[0] > 0 and last.hold(early.places):
            return [*cells[number:-1], last._replace(ends=early)]
    return []
