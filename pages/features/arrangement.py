"""Which panels are shown, and how large."""

from htpy import Node
from msgspec import Struct

from libration_core import Model

from ..engine import widgets
from ..engine.messages import Edit, Open, Reply
from ..engine.options import AnyOption, Choice
from ..engine.page import AnyPage, Feature, Parts, Sight
from ..engine.view import View

_FLAG = {"0": "off", "1": "on"}
_PANELS = ("map", "map-2", "space", "regimes", "diagram", "spectrum", "table")
VIEW = Choice("view", "Third view", {})
PRESENT = Choice("present", "Presenting", _FLAG, default="0")
EMBED = Choice("embed", "Embedding", _FLAG, default="0")
FULL = Choice("full", "Panel that fills the screen", {})


class Modes(Struct):
    present: str
    embed: str
    full: str
    hidden: list[str]


class Arrangement(Feature[Model]):
    script = "arrangement"

    def options(self, page: AnyPage) -> list[AnyOption]:
        spare, names = _alternatives(page)[1:], dict.fromkeys([*_PANELS, *page.panels], "")
        return [VIEW.among(dict.fromkeys(spare, "")), PRESENT, EMBED, FULL.among(names)]

    def parts(self, page: AnyPage) -> Parts:
        usual, *spare = shared = _alternatives(page)
        tabs = {usual: ""} | {name: name for name in spare}

        def tools(name: str) -> Node:
            others = [page.panels[other] for other in shared if name in shared and other != name]
            return [
                widgets.setter(p.tab, {VIEW.key: tabs[p.name]}, f"Show {p.tab} here", ".tool.tab")
                for p in others
            ] + [widgets.toggle("⤢", FULL.key, name, "Fill the screen")]

        present = widgets.toggle("Present", PRESENT.key, "1", "Present", ".button")
        return {"actions": present, **{panel: tools(name) for name, panel in page.panels.items()}}

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """A preset or a tour's step does not change the way the page is presented."""
        for option in (PRESENT, EMBED, FULL) if isinstance(edit, Open) else ():
            after = after.set(option, before[option])
        return after

    def frame(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        shared = _alternatives(sight.page)
        hidden = [name for name in shared if name != (view[VIEW] or shared[0])]
        reply.own["modes"] = Modes(view[PRESENT], view[EMBED], view[FULL], hidden)


def _alternatives(page: AnyPage) -> list[str]:
    """The last upper panel, and those that can take its place."""
    upper, spare = ([n for n, p in page.panels.items() if p.row == r] for r in ("upper", "spare"))
    return upper[-1:] + spare
