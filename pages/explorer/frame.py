"""One frame: everything on a page that follows the hand."""

from typing import Any

from libration_core import Equilibrium

from .figures.branches import diagram_cursor
from .figures.grids import ROUGH, SHARP
from .figures.regimes import regime_marker
from .figures.spectrum import spectrum_figure
from .figures.traces import family_colour, verdict_symbol
from .lessons import tour_readouts
from .state.dials import Dial
from .state.links import write_link
from .state.options import Choice, Number
from .state.view import View
from .surveying import regime_subject
from .sweeping import sweep_subject
from .text import eigenvalue_list, pretty

_INCOMPLETE = (
    "The solver's completeness check failed at these values, so an equilibrium may be missing "
    "or counted twice."
)


def frame(view: View, problems: list[str], glance: bool = False) -> dict[str, Any]:
    page = view.page
    headline, counts = page.summary(view)
    fields = {
        key: "" if view[key] is None else option.write(view[key])
        for key, option in page.options.items()
        if isinstance(option, Choice | Number)
    }
    for dial in page.dials.values():
        fields |= dial.fields(view.given[dial.name])
    parts: dict[str, Any] = {
        "link": write_link(view),
        "problems": problems + ([] if view.equilibria.complete else [_INCOMPLETE]),
        "fields": fields,
        "sliders": {key: dial.position(view.given[dial.name]) for key, dial in page.dials.items()},
        "texts": {
            "headline": [headline],
            "counts": [counts],
            "facts": page.facts(view),
            "body-facts": page.body_facts(view),
            "selection": _selection(view),
        },
        "table": _table(view),
        "graphs": page.maps(view, ROUGH if glance else SHARP)
        | {"spectrum": spectrum_figure(view), "diagram": diagram_cursor(view)},
        "jobs": {"sweep": sweep_subject(view), "regimes": regime_subject(view)},
        "caption": f"{page.title}: " + ", ".join(_stated(view, d) for d in page.dials.values()),
        "modes": {key: view[key] for key in ("present", "embed", "full")},
        "cursor": view.shown(view.swept),
        "hidden": {
            f"{name}-view": name != (view["view"] or "usual") for name in ("usual", *page.views)
        },
    }
    if view["view"] == "regimes":
        parts["graphs"]["regimes"] = regime_marker(view)
    for name, readouts in [*page.readouts(view).items(), *tour_readouts(view).items()]:
        parts[name] = parts.get(name, {}) | readouts
    return parts


def _stated(view: View, dial: Dial) -> str:
    return f"{dial.symbol} = {pretty(view.shown(dial), 7)}{'°' * bool(dial.unit)}"


def _table(view: View) -> dict[str, Any]:
    columns = view.page.columns(view)
    rows = [
        {
            "label": item.label,
            "colour": family_colour(view.page.model, item.family),
            "symbol": verdict_symbol(item),
            "description": f"{item.label}, {item.family}, {_verdict(item)}",
            "selected": item is view.selected,
            "cells": [cells[row] for cells in columns.values()],
        }
        for row, item in enumerate(view.equilibria)
    ]
    return {"headings": ["point", *columns], "rows": rows}


def _selection(view: View) -> list[str]:
    item = view.selected
    if not item:
        return []
    return [
        f"{item.label} ({item.family}, {_verdict(item)}): λ = {eigenvalue_list(item.eigenvalues)}",
        *view.page.details(view),
    ]


def _verdict(item: Equilibrium) -> str:
    return "stable" if item.stable else "unstable"
