"""The job that proves a view's list of equilibria complete."""

from collections.abc import Sequence
from dataclasses import dataclass

from libration_core import Point, Proof
from libration_core.models.base import ParticleModel
from libration_core.proof import proof_of_list

from ..engine.jobs import advance
from ..engine.view import View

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


def in_words(proof: Proof) -> str:
    if proof:
        return f"proved complete {proof.scope}".strip()
    scope = f" The list is of those {proof.scope}." if proof.scope else ""
    return f"Not proved, since {proof.reason}.{scope}"
