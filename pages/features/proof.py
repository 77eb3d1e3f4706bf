"""The proof that no equilibrium is missing. It waits until the hand lets go."""

from libration_core.models.base import ParticleModel

from ..engine.messages import Reply
from ..engine.page import Channel, Sight
from ..engine.view import View
from ..state.proof import PROOF, in_words, proof_for

_View = View[ParticleModel]


class Proved(Channel[ParticleModel]):
    """It writes a line of the summary, which `page.css` shows only while it is up to date."""

    name = PROOF

    def frame(self, view: _View, sight: Sight, reply: Reply) -> None:
        reply.properties[self.name] = {"hidden": sight.glance}

    def subject(self, view: _View, sight: Sight) -> str | None:
        return None if sight.glance else repr(view.model)

    def answer(self, view: _View, sight: Sight, text: str) -> Reply:
        if sight.glance or (proof := proof_for(view)) is None:
            return Reply(busy=True, more=True)
        return Reply(texts={self.name: [in_words(proof)]})
