"""The proof that no equilibrium is missing. It waits until the drag ends."""

from libration_core.models.base import ParticleModel

from ..engine.messages import Reply
from ..engine.page import Channel, Viewport
from ..engine.view import View
from ..state.proof import PROOF, in_words, proof_for
from ..state.units import units_of

_View = View[ParticleModel]


class Proved(Channel[ParticleModel]):
    """The proof's line of the summary, which `page.css` shows only while it is up to date."""

    name = PROOF

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.properties[self.name] = {"hidden": viewport.preview}

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        return None if viewport.preview else repr((view.model, units_of(view)))

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        if viewport.preview or (proof := proof_for(view)) is None:
            return Reply(busy=True, more=True)
        return Reply(texts={self.name: [in_words(view, proof)]})
