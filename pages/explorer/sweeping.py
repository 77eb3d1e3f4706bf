"""The diagram and the paths, which are refined apart from the frames."""

from typing import Any

from libration_core import Diagram
from libration_core.sweep import Sweep

from .cache import advance
from .figures.branches import diagram_figure, sweep_axis
from .state.view import View

_COARSE = 1 / 16


def sweep_subject(view: View) -> str:
    """Changes whenever the diagram or the paths would. Dragging the swept parameter keeps it."""
    chosen = view.selected and (view["point"], len(view.equilibria))
    looks = [view.settings.get(key) for key in ("plot", "yrange", "isolate")]
    return repr((_computation(view), looks, chosen))


def sweep_reply(view: View, glance: bool) -> dict[str, Any]:
    def start() -> Sweep:
        sweep = Sweep(view.model, view.swept.name, *sweep_axis(view).model_range)
        sweep.refine(_COARSE)
        return sweep

    sweep, news = advance(_computation(view), start, glance=glance)
    if not news:
        return {"more": True}
    diagram = Diagram(sweep)
    status = "Click to move there, drag to zoom." if sweep.sharp else "Sharpening…"
    if not diagram.complete:
        status = "A self-check failed: a branch may have gaps."
    return {
        "graphs": view.page.paths(view, diagram.branches)
        | {"diagram": diagram_figure(view, diagram.branches)},
        "texts": {"sweep-status": [status]},
        "more": not sweep.finished,
    }


def _computation(view: View) -> str:
    low, high = sweep_axis(view).model_range
    return f"sweep/{view.model.replace(**{view.swept.name: low})}/{view.swept.name}/{high!r}"
