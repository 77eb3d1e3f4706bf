"""The keys of a link that choose its panels and sliders."""

from libration_core import Model

from ..engine.options import Choice, Choices
from ..engine.view import View

_FIRST_PANEL = "map"
_FLAG = {"0": "off", "1": "on"}
PRESENT = Choice("present", "Presenting", _FLAG, default="0")
EMBED = Choice("embed", "Embedding", _FLAG, default="0")
VIEW = Choice("view", "Third view", {}, clears=("show",))
FULL = Choice("full", "Panel that fills the screen", {}, clears=("show",))
SHOW = Choices("show", "Panels to show", (), most=2)
SLIDERS = Choices("sliders", "Sliders in use", (), most=4)


def is_named(view: View[Model], panel: str) -> bool:
    """Tell whether the link asks for a spare panel."""
    return panel in (view[VIEW], view[FULL], *view[SHOW])


def with_panels_named(view: View[Model]) -> View[Model]:
    """Return the view with `show` set to what is in sight, so that it is that on every screen."""
    fills_the_screen = view[FULL] and view[PRESENT] != "1"
    named = view.set(SHOW, (view[FULL],) if fills_the_screen else shown_panels(view))
    return named if fills_the_screen else named.reset(FULL.key)


def shown_panels(view: View[Model]) -> tuple[str, ...]:
    return view[SHOW] or (view[FULL] or view[VIEW] or _FIRST_PANEL,)
