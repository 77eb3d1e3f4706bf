"""The diagram and the paths, which are refined apart from the frames."""

from typing import Any

from libration_core import Diagram
from libration_core.continuation.bifurcations import locate
from libration_core.continuation.builder import DiagramBuilder as Sweep

from .figures.bifurcations import bifurcation_list, bifurcation_marks
from .figures.branches import diagram_figure, selected_branch, sweep_axis
from .figures.spectrum import eigenvalue_paths
from .jobs import advance
from .state.view import View

_COARSE = 1 / 15


def sweep_subject(view: View) -> str:
    """Changes whenever the diagram or the paths would. Dragging the swept parameter keeps it."""
    chosen = view.selected and (view["point"], len(view.equilibria))
    looks = [view.settings.get(key) for key in ("plot", "yrange", "isolate")]
    return repr((_computation(view), looks, chosen, view["view"] == "space"))


def sweep_of(view: View, glance: bool = False) -> tuple[Sweep, bool]:
    def start() -> Sweep:
        sweep = Sweep(view.model, view.swept.name, *sweep_axis(view).model_range)
        sweep.outline(_COARSE)
        return sweep

    return advance(_computation(view), start, glance=glance)


def sweep_reply(view: View, glance: bool) -> dict[str, Any]:
    sweep, news = sweep_of(view, glance)
    if not news:
        return {"more": True}
    diagram = Diagram(sweep)
    status = "Click to move there, drag to zoom."
    if not sweep.finished:
        status = "Searching for bifurcations…" if sweep.sharp else "Sharpening…"
    if not diagram.complete:
        status = "A self-check failed: a branch may have gaps."
    found, figure = locate(sweep), diagram_figure(view, diagram.branches)
    marks, figure["hits"] = bifurcation_marks(view, found)
    figure["layers"]["paths"].append(marks)
    listed = bifurcation_list(view, found)
    tally = len(listed["entries"]) or "none" if sweep.finished else "…"
    spectrum = eigenvalue_paths(view, selected_branch(view, diagram.branches))
    return {
        "graphs": view.page.paths(view, diagram.branches)
        | {"diagram": figure, "spectrum": spectrum},
        "bifurcations": listed,
        "texts": {
            "sweep-status": [status],
            "tally": [f"Bifurcations in {view.swept.symbol}: {tally}"],
        },
        "more": not sweep.finished,
    }


def _computation(view: View) -> str:
    low, high = sweep_axis(view).model_range
    return f"sweep/{view.model.replace(**{view.swept.name: low})}/{view.swept.name}/{high!r}"
