"""What a feature gives to be exported."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from htpy import Node

from libration_core import Equilibrium, Model, Orbit, PeriodicOrbit
from libration_core.models.base import ParticleModel
from libration_core.motion.orbits import STATE_NAMES

from ...engine.page import Feature, M
from ...engine.view import View
from ...state.at_bifurcation import MARGINAL, marginal
from ..proof import proof_for
from . import physical

Rows = Iterable[dict[str, Any]]


class Batches(NamedTuple):
    """The rows of a long table, in parts that can each be computed on their own."""

    size: int
    """The number of rows in all."""
    parts: Sequence[Callable[[], Rows]]


class Exports(Feature[M], ABC):
    """A feature whose results can be taken away.

    Where there is nothing to export, `rows` and `code` raise an `InputError` that says why.
    While their results are still being computed, they return None.
    """

    table: str
    """The name of its sheet, and of its CSV file."""
    in_physical_units = True
    """Whether the page shows these results in km and days, where it has such units."""

    def is_wanted(self, view: View[M]) -> bool:
        """Tell whether the workbook and the script should have it too."""
        return True

    @abstractmethod
    def rows(self, view: View[M]) -> Rows | Batches | None: ...

    @abstractmethod
    def code(self, view: View[M]) -> list[str] | None:
        """Return lines of Python that get the same results from `lc` and `model`."""


class MakesFile(Feature[M], ABC):
    """A feature with a whole file of its own."""

    @abstractmethod
    def offer(self) -> Node:
        """Its part of the Export sheet."""


class Found(Exports[Model]):
    """Every page has these."""

    table = "Equilibria"

    def rows(self, view: View[Any]) -> Rows | None:
        found = view.equilibria
        checks = {"complete": found.complete, "degenerate": found.degenerate}
        if isinstance(view.model, ParticleModel):
            if (proof := proof_for(view)) is None:
                return None
            checks["proved"] = proof.proved
        labels = marginal(view)
        rows = [_row(item) | checks | {MARGINAL: item.label in labels} for item in found]
        return [
            row | physical.of_point(view, item) for row, item in zip(rows, found, strict=True)
        ] or [checks]

    def code(self, view: View[Any]) -> list[str] | None:
        proving = []
        if isinstance(view.model, ParticleModel):
            if (proof := proof_for(view)) is None:
                return None
            proving = [f"proof = lc.prove(model)  # proved = {proof.proved}"]
        names = ", ".join(sorted(marginal(view)))
        rigid = "gamma1" in view.model.coordinates
        where = "item.gamma, item.beta, item.radius" if rigid else "item.position"
        return [
            "equilibria = model.equilibria()",
            "for item in equilibria:",
            f"    print(item.label, item.family, {where}, item.growth, item.stable)",
            *physical.code_for_a_point(view),
            *[f"# On the boundary of stability, where rounding decides: {names}"] * bool(names),
            *proving,
        ]


def _row(item: Equilibrium) -> dict[str, Any]:
    names = ("label", "family", "multiplicity", "index", "stable")
    row = {name: getattr(item, name) for name in names} | item.quantities
    # A branch follows |β|, but a single attitude needs its signs.
    row |= {f"beta{axis}": value for axis, value in enumerate(getattr(item, "beta", ()), 1)}
    for k, value in enumerate(item.eigenvalues, 1):
        row |= {f"lambda{k}_re": value.real, f"lambda{k}_im": value.imag}
    return row


def samples(orbit: Orbit | PeriodicOrbit) -> list[dict[str, float]]:
    """Each time with its state, as rows of a table."""
    rows = np.column_stack([orbit.t, orbit.states]).tolist()
    return [dict(zip(("t", *STATE_NAMES), row, strict=True)) for row in rows]
