"""The proof that no equilibrium is missing. It waits until the hand lets go."""

from collections.abc import Sequence
from dataclasses import dataclass

from libration_core import Point, Proof
from libration_core.models.base import ParticleModel
from libration_core.proof import proof_of_list

from ..engine.jobs import advance
from ..engine.messages import Reply
from ..engine.page import Channel, Sight
from ..engine.view import View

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
    """A class shares it, like any job."""
    job = advance(f"proof/{view.model}", lambda: _Job(view.model, view.equilibria), glance=False)
    return job[0].proof


def in_words(proof: Proof) -> str:
    return "proved complete" if proof else f"Not proved, since {proof.reason}."


class Proved(Channel[ParticleModel]):
    """It writes a line of the summary, which `page.css` shows only while it is up to date."""

    name = "proof"

    def frame(self, view: _View, sight: Sight, reply: Reply) -> None:
        reply.properties[self.name] = {"hidden": sight.glance}

    def subject(self, view: _View, sight: Sight) -> str | None:
        return None if sight.glance else repr(view.model)

    def answer(self, view: _View, sight: Sight, text: str) -> Reply:
        if sight.glance or (proof := proof_for(view)) is None:
            return Reply(busy=True, more=True)
        return Reply(texts={self.name: [in_words(proof)]})
