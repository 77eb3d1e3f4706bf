"""The keys of a link that choose its panels and sliders."""

from libration_core import Model

from ..engine.options import Choice, Choices
from ..engine.view import View

MAPS = ("map", "map-2")
SMALL_PANELS = ("diagram", "spectrum", "table")
"""The panels that the desktop layout has in a column beside the large ones."""
_MOST_LARGE = 2
_FLAG = {"0": "off", "1": "on"}
PRESENT = Choice("present", "Presenting", _FLAG, default="0")
EMBED = Choice("embed", "Embedding", _FLAG, default="0")
VIEW = Choice("view", "Panel beside the map", {}, clears=("show",))
FULL = Choice("full", "Panel that fills the screen", {}, clears=("show",))
SHOW = Choices("show", "Panels to show", (), most=_MOST_LARGE)
SLIDERS = Choices("sliders", "Sliders in use", (), most=4)


def large_panels(view: View[Model]) -> tuple[str, ...]:
    """Return the desktop layout's large panels.

    They are those of `show`. Without it, the first map stands beside the panel that the link
    names in `view` or zooms, and gives way if there are two of those.
    """
    if view[SHOW] and not view[VIEW]:
        return view[SHOW]
    zoomed = [option.panel for key, option in view.options.items() if key in view.settings]
    wanted = dict.fromkeys([*view[SHOW], view[VIEW], *zoomed, MAPS[0]])
    chosen = [name for name in wanted if name and name not in SMALL_PANELS][:_MOST_LARGE]
    return tuple(sorted(chosen, key=lambda name: (*MAPS, name).index(name)))


def is_named(view: View[Model], panel: str) -> bool:
    """Tell whether the link asks for a panel."""
    return panel in (view[FULL], view[VIEW], *large_panels(view))


def with_panels_named(view: View[Model]) -> View[Model]:
    """Return the view with `show` set to what is in sight, so that it is that on every screen."""
    fills_the_screen = view[FULL] and view[PRESENT] != "1"
    if fills_the_screen:
        return view.set(SHOW, (view[FULL],))
    goes_by_zooms = not (view[VIEW] or view[PRESENT] == "1")
    named = large_panels(view) if goes_by_zooms else shown_panels(view)
    return view.set(SHOW, named).reset(FULL.key)


def shown_panels(view: View[Model]) -> tuple[str, ...]:
    """Return the panels of presentation mode. A phone shows the first."""
    return view[SHOW] or (view[FULL] or view[VIEW] or MAPS[0],)
