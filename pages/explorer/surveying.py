"""The Regimes view: a map over two parameters, sharpened apart from the frames."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from libration_core.continuation.regimes import RegimesBuilder as Survey

from .figures.regimes import regime_axes, regime_figure, regime_key
from .jobs import Busy, advance
from .state.options import Choice, Option, Window
from .state.view import View

if TYPE_CHECKING:
    from .page import Page

RESOLUTION = 256
SECONDS = 30
_TITLES = {"count": "all equilibria", "stable": "stable ones"}


def regime_options(page: Page) -> list[Option]:
    symbols = {key: dial.symbol for key, dial in page.dials.items()}
    across, up = page.default_plane or list(symbols)[:2]
    titles = (
        _TITLES | {family: f"{family} ones" for family in page.model.families} | dict(page.verdicts)
    )
    measures = {name: titles[name] for name in page.model.measures()}
    return [
        Choice("rx", "Parameter across", symbols, default=across, clears=("region",)),
        Choice("ry", "Parameter up", symbols, default=up, clears=("region",)),
        Choice("colour", "Colour by", measures, default="count"),
        Window("region", "Window of the regimes", 4),
    ]


def with_distinct_axes(view: View, edited: str) -> View:
    """Choosing for one axis what the other shows moves that one on."""
    if edited not in ("rx", "ry") or view["rx"] != view["ry"]:
        return view
    spare = next(key for key in view.page.dials if key != view[edited])
    return view.with_settings({"ry" if edited == "rx" else "rx": spare})


def regime_misfits(view: View) -> dict[str, str]:
    if view["rx"] == view["ry"]:
        return dict.fromkeys(
            ("rx", "ry", "region"), "The regimes need two different parameters (rx, ry)."
        )
    for axis in regime_axes(view):
        if not axis.dial.low <= axis.low < axis.high <= axis.dial.high:
            limits = f"{axis.dial.symbol} from {axis.dial.low:g} to {axis.dial.high:g}"
            return {"region": f"The window of the regimes (region) must keep {limits}."}
    return {}


def regime_subject(view: View) -> str | None:
    """None while the view is closed, which stops the work."""
    if view["view"] != "regimes":
        return None
    spans = {axis.dial.name: axis.model_range for axis in regime_axes(view)}
    corner = view.model.replace(**{name: low for name, (low, _) in spans.items()})
    return f"regimes/{corner}/{spans}/{view['colour']}"


def regime_reply(view: View, glance: bool) -> dict[str, Any]:
    subject, (across, up) = regime_subject(view), regime_axes(view)
    if subject is None:
        return {"more": False}
    if glance:  # under the hand, the frames need the time
        raise Busy

    def start() -> Survey:
        names, ranges = (across.dial.name, up.dial.name), (across.model_range, up.model_range)
        # Slivers of stability cling to the edges where equilibria are born, so follow those too.
        measures = [view["colour"]] + ["count"] * (view["colour"] == "stable")
        return Survey(view.model, names, ranges, RESOLUTION, measures, SECONDS)

    survey, _ = advance(subject, start, glance=False)
    result = survey.result()
    status = "Click to move there, drag to zoom."
    if survey.cells_across < RESOLUTION:
        done = "Stopped for time" if survey.finished else "Sharpening"
        status = f"{done} at {survey.cells_across} × {survey.cells_across}."
    if not result.complete:
        status = "A self-check failed: some cells may be wrong."
    return {
        "graphs": {"regimes": regime_figure(view, result)},
        "swatches": {"regimes-key": regime_key(view, result)},
        "progress": {"regimes-progress": survey.progress},
        "texts": {"regimes-status": [status]},
        "more": not survey.finished,
    }
