"""How many equilibria there are, and other facts in words."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from htpy import div, strong
from msgspec import Struct

from libration_core import Model
from libration_core.figures.drawing.traces import family_colour

from ..engine.messages import Reply
from ..engine.page import AnyPage, Feature, M, Parts, Sentences, Viewport, no_sentences
from ..engine.view import View
from ..state import at_bifurcation, eccentricity, resonances
from ..state.proof import PROOF


def headline(view: View[Model]) -> str:
    found = view.equilibria
    noun = "equilibrium" if len(found) == 1 else "equilibria"
    return f"{len(found)} {'isolated ' * found.degenerate}{noun}, {at_bifurcation.tally(view)}"


def _counted(view: View[Model]) -> tuple[str, str]:
    counts = Counter(item.family for item in view.equilibria)
    families = ", ".join(f"{counts[f]}\u00a0{f}" for f in view.model.families if counts[f])
    return headline(view), families


class Families(Struct):
    colours: dict[str, str]


@dataclass
class Summary(Feature[M]):
    facts: Sentences[M] = no_sentences
    body_facts: Sentences[M] = no_sentences
    """Sentences on the attracting bodies, shown apart from those on the equilibria."""
    counts: Callable[[View[M]], tuple[str, str]] = _counted
    """The headline, and the count by family."""

    script = "summary"

    def parts(self, page: AnyPage) -> Parts:
        lines = [strong("#headline")[div["Solving…"]], div("#counts")]
        lines += [div("#proof-line")[div("#proof")]] * (PROOF in page.channels)
        lines.append(div("#facts"))
        return {
            "summary": [
                div("#summary", role="status", tabindex=0, data_stays=2)[lines],
                div("#body-facts"),
            ]
        }

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        total, counts = self.counts(view)
        reply.texts |= {"headline": [total], "counts": [counts]}
        colours = {
            family: family_colour(view.model.families, family) for family in view.model.families
        }
        reply.own["families"] = Families(colours)
        facts = at_bifurcation.sentences(view, viewport) + resonances.sentences(view)
        facts += eccentricity.sentences(view) + self.facts(view)
        reply.texts |= {"facts": facts, "body-facts": self.body_facts(view)}
