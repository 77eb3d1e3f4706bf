"""What the controls do to a view."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from libration_core.continuation.matching import follow

from ..figures.branches import sweep_axis
from ..figures.regimes import regime_axes
from .dials import Dial
from .errors import InputError
from .links import read_link, reconcile
from .view import View


class Edit(NamedTuple):
    """`kind` is a key of `KINDS`, which also gives the type of `value`."""

    kind: str
    key: str
    value: Any


def apply_edits(view: View, edits: list[Edit]) -> tuple[View, list[str]]:
    """The edited view, and a sentence for each refused edit. A refused edit changes nothing."""
    problems = []
    for edit in edits:
        try:
            edited = KINDS[edit.kind].apply(view, edit.key, edit.value)
        except InputError as error:
            problems.append(str(error))
            continue
        if edited["point"] and edited["point"] == view["point"] and edit.kind != "open":
            edited, gone = _follow_selection(view, edited)
            problems += gone
        view, misfits = reconcile(edited)
        problems += misfits
    return view, problems


def _type(view: View, key: str, text: str) -> View:
    """A box, menu or button sets a key as a link would. Nothing puts a setting back to default."""
    page = view.page
    for dial in page.dials.values():
        if key in dial.keys:
            return page.after_edit(view.with_given(dial, dial.read(key, text)), dial.name)
    if key not in page.options:
        return page.command(view, key, text)
    option = page.options[key]
    value = option.read(text) if text.strip() else None
    return page.after_edit(view.with_settings(dict.fromkeys(option.clears) | {key: value}), key)


def _slide(view: View, key: str, position: float) -> View:
    if key not in view.page.dials:
        return view.page.slide(view, key, position)
    dial = view.page.dials[key]
    return move(view, {dial: dial.slide(position)})


def move(view: View, values: dict[Dial, Any]) -> View:
    """Change parameters while the maps keep their axes, which the link then has to state."""
    page, windows = view.page, view.page.windows(view)
    for dial, given in values.items():
        view = page.after_edit(view.with_given(dial, given), dial.name)
    fitted = page.fitted_windows(view)
    return view.with_settings({k: None if w == fitted[k] else w for k, w in windows.items()})


def _move(view: View, key: str, text: str) -> View:
    """A jump to a bifurcation is exact like a typed value, but keeps the axes like a drag."""
    for dial in view.page.dials.values():
        if key in dial.keys:
            return move(view, {dial: dial.read(key, text)})
    raise InputError("This page has no such parameter.")


def _click(view: View, graph: str, place: list[float]) -> View:
    """A click on a plot of parameters moves them there."""
    if graph not in ("diagram", "regimes"):
        return view.page.click(view, graph, place)
    axes = [sweep_axis(view)] if graph == "diagram" else regime_axes(view)
    pairs = zip(axes, place, strict=False)
    return move(view, {axis.dial: axis.clicked(coordinate) for axis, coordinate in pairs})


def _zoom(view: View, graph: str, ends: list[float]) -> View:
    return view.with_settings(view.page.zoomed(view, graph, ends))


def _open(view: View, _: str, query: str) -> View:
    """A preset or a tour's step replaces the whole view, but not the way it is presented."""
    opened, problems = read_link(view.page, query)
    if problems:
        raise InputError(" ".join(problems))
    return opened.with_settings({key: view[key] for key in ("present", "embed", "full")})


def _follow_selection(before: View, after: View) -> tuple[View, list[str]]:
    if before.model == after.model:
        return after, []
    label = follow(before["point"], before.model, after.model)
    gone = [] if label else [f"The selected point {before['point']} no longer exists."]
    return after.with_settings({"point": label}), gone


class Kind(NamedTuple):
    apply: Callable[[View, str, Any], View]
    numbers: int
    """How many numbers the value holds: 0 for text, 1 for a number, more for a list."""


KINDS = {
    "type": Kind(_type, 0),
    "open": Kind(_open, 0),
    "move": Kind(_move, 0),
    "slide": Kind(_slide, 1),
    "click": Kind(_click, 2),
    "zoom": Kind(_zoom, 4),
}
