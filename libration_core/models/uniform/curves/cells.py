"""The stretches of the curves between neighbouring nodes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ....arrays import Bools, Floats, lengths_of, to_chords, unit_vectors
from .nodes import Field, Nodes, projected

_SETTLED = 1e-8  # of a cell
_FRACTIONS = 0.5, 0.2, 0.8, 0.03, 0.97  # beside an edge, Newton's method may fail from the middle
_ROUNDING = 1e-13  # of the radius
_SAG = 0.1  # of a cell; no curve is farther from its chord


class Cells(NamedTuple):
    """Each array has a row for a cell, and the tangents point from its start to its end."""

    starts: Nodes
    ends: Nodes
    is_crossed: Bools
    """Whether another curve meets it, as only happens in a symmetric body."""

    @classmethod
    def joined(cls, parts: Sequence["Cells"]) -> "Cells":
        flags = np.concatenate([np.zeros(0, bool), *(part.is_crossed for part in parts)])
        return cls(
            Nodes.joined(p.starts for p in parts), Nodes.joined(p.ends for p in parts), flags
        )

    def rows(self, rows: Any) -> "Cells":
        return Cells(self.starts.rows(rows), self.ends.rows(rows), self.is_crossed[rows])

    @property
    def sides(self) -> tuple[Nodes, Nodes]:
        return self.starts, self.ends

    @property
    def chords(self) -> Floats:
        return self.ends.places - self.starts.places

    def hold(self, places: Floats, slack: float = 0.0) -> Bools:
        """Tell which places lie on one of the cells, or within the `slack` of that."""
        starts, ends = (side.places.T[:, None] for side in self.sides)
        gaps = np.linalg.norm(to_chords(starts, places.T[..., None], ends), axis=0)
        is_held: Bools = (gaps < _SAG * lengths_of(self.chords) + slack).any(axis=1)
        return is_held

    def middles(self, field: Field, radius: float) -> tuple[Nodes, Bools]:
        """Return the point of the curve in the middle of each, and whether it was found.

        It is sought in the plane between the two tangents, which even a sharp kink must cross.
        """
        sizes, forward = (
            lengths_of(self.chords),
            unit_vectors(self.starts.tangents + self.ends.tangents),
        )
        far = np.maximum(lengths_of(self.starts.places) / radius, 1)
        settled = np.maximum(_SETTLED * sizes, _ROUNDING * radius) * far**4
        nodes, found = Nodes.joined([self.starts]), np.zeros(len(sizes), dtype=bool)
        for fraction in _FRACTIONS:
            if not len(left := np.flatnonzero(~found)):
                break
            guesses = (self.starts.places + fraction * self.chords)[left]
            new, found[left] = projected(
                field, guesses, forward[left], 30 * sizes[left], settled[left]
            )
            nodes.set_rows(left[found[left]], new.rows(found[left]))
        return nodes.turned(np.where((nodes.tangents * forward).sum(axis=1) < 0, -1, 1)), found
