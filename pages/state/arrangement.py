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
ZOOMED = Choice("zoomed", "Other zoomed panels", {"shown": "", "hidden": ""}, default="shown")
SLIDERS = Choices("sliders", "Sliders in use", (), most=4)


def large_panels(view: View[Model]) -> tuple[str, ...]:
    """Return the desktop layout's large panels.

    They are those that the link names, and then those that it zooms. The first map takes a place
    that is left, unless `show` has chosen the panels.
    """
    zoomed = [option.panel for key, option in view.options.items() if key in view.settings]
    zoomed = [name for name in zoomed if name not in SMALL_PANELS and view[ZOOMED] == "shown"]
    if view[SHOW] and not view[VIEW]:
        large = [name for name in view[SHOW] if name not in SMALL_PANELS]
        added = [name for name in dict.fromkeys(zoomed) if name and name not in large]
        # A small panel can make room, since it stays in sight in its column.
        return (*large, *added)[:_MOST_LARGE] if added else view[SHOW]
    wanted = dict.fromkeys([*view[SHOW], view[VIEW], *zoomed, MAPS[0]])
    chosen = [name for name in wanted if name and name not in SMALL_PANELS][:_MOST_LARGE]
    return tuple(sorted(chosen, key=lambda name: (*MAPS, name).index(name)))


def showing(view: View[Model], panels: tuple[str, ...]) -> View[Model]:
    """Return the view with `show` set to these panels, and no other large one beside them."""
    view = view.reset(VIEW.key, ZOOMED.key).set(SHOW, panels)
    return view if large_panels(view) == panels else view.set(ZOOMED, "hidden")


def is_named(view: View[Model], panel: str) -> bool:
    """Tell whether the link asks for a panel."""
    return panel in (view[FULL], view[VIEW], *large_panels(view))


def with_panels_named(view: View[Model]) -> View[Model]:
    """Return the view with `show` set to what is in sight, so that it is that on every screen."""
    fills_the_screen = view[FULL] and view[PRESENT] != "1"
    if fills_the_screen:
        return showing(view, (view[FULL],))
    goes_by_zooms = not (view[VIEW] or view[PRESENT] == "1")
    named = large_panels(view) if goes_by_zooms else shown_panels(view)
    return view.set(SHOW, named).reset(FULL.key)


def shown_panels(view: View[Model]) -> tuple[str, ...]:
    """Return the panels of presentation mode. A phone shows the first."""
    return view[SHOW] or (view[FULL] or view[VIEW] or MAPS[0],)
