"""The job that proves a view's list of equilibria complete."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from libration_core import Point, Proof
from libration_core.models.base import ParticleModel
from libration_core.proof import proof_of_list

from ..engine.jobs import advance
from ..engine.view import View
from .units import length, units_of

PROOF = "proof"
"""The name of its channel, on the pages that have one."""
_View = View[ParticleModel]


@dataclass
class _Job:
    model: ParticleModel
    shown: Sequence[Point]
    proof: Proof | None = None

    @property
    def finished(self) -> bool:
        return self.proof is not None

    sharp = finished

    def step(self) -> None:
        self.proof = proof_of_list(self.model, self.shown)


def proof_for(view: _View) -> Proof | None:
    """Return the proof once it is finished. A class shares it, like any job."""
    job = advance(f"proof/{view.model}", lambda: _Job(view.model, view.equilibria), preview=False)
    return job[0].proof


def in_words(view: _View, proof: Proof) -> str:
    scope = proof.scope
    if units_of(view):  # each of its numbers is a length
        scope = re.sub(r"\d[\d.e+-]*", lambda size: length(view, float(size[0]), 2), scope)
    if proof:
        return f"proved complete {scope}".strip()
    return f"Not proved, since {proof.reason}." + f" The list is of those {scope}." * bool(scope)
