"""What a feature gives to be exported."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

import numpy as np
from htpy import Node

from libration_core import Equilibrium, Model, Orbit, PeriodicOrbit
from libration_core.models.base import ParticleModel
from libration_core.motion.orbits import STATE_NAMES

from ...engine.page import Feature, M
from ...engine.view import View
from ..proof import proof_for

Rows = Iterable[dict[str, Any]]


class Exports(Feature[M], ABC):
    """A feature whose results can be taken away."""

    table: str
    """The name of its sheet, and of its CSV file."""

    def lack(self, view: View[M]) -> str:
        """Why there is nothing to export, if that is so."""
        return ""

    def is_wanted(self, view: View[M]) -> bool:
        """Whether the workbook and the script have it too."""
        return True

    @abstractmethod
    def rows(self, view: View[M]) -> Rows | None:
        """None while they are still being computed."""

    @abstractmethod
    def code(self, view: View[M]) -> list[str] | None:
        """Lines of Python that get the same results from `lc` and `model`, or None as for rows."""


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
        return [_row(item) | checks for item in found] or [checks]

    def code(self, view: View[Any]) -> list[str] | None:
        proving = []
        if isinstance(view.model, ParticleModel):
            if (proof := proof_for(view)) is None:
                return None
            proving = [f"proof = lc.prove(model)  # proved = {proof.proved}"]
        rigid = "gamma1" in view.model.coordinates
        where = "item.gamma, item.beta, item.radius" if rigid else "item.position"
        return [
            "equilibria = model.equilibria()",
            "for item in equilibria:",
            f"    print(item.label, item.family, {where}, item.growth, item.stable)",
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
