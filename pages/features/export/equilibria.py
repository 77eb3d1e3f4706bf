"""The table of equilibria, which every page exports."""

from typing import Any

from libration_core import Model
from libration_core.models.base import ParticleModel

from ...engine.view import View
from ...interfaces.exports import Exports, Rows, rows_of
from ...state.at_bifurcation import MARGINAL, marginal
from ...state.proof import proof_for
from . import physical


class Found(Exports[Model]):
    """Every page has these."""

    table = "Equilibria"

    def has_content(self, view: View[Model]) -> bool:
        return bool(view.equilibria)

    def rows(self, view: View[Any]) -> Rows | None:
        found = view.equilibria
        checks = {"complete": found.complete, "degenerate": found.degenerate}
        if isinstance(view.model, ParticleModel):
            if (proof := proof_for(view)) is None:
                return None
            checks["proved"] = proof.proved
        labels = marginal(view)
        return [
            row | checks | {MARGINAL: item.label in labels} | physical.of_point(view, item)
            for row, item in zip(rows_of(found.table()), found, strict=True)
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
