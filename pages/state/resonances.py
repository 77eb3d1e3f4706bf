"""Whether resonances are shown, and the points that stand at one."""

from functools import lru_cache

from libration_core import Equilibria, Model, Point
from libration_core.figures.drawing.traces import Layers
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.birkhoff import RESONANT
from libration_core.nonlinear.normal_forms import resonances_near
from libration_core.nonlinear.verdicts import ratio_of
from libration_core.parameters import ParameterError
from libration_core.text import enumerated

from ..engine.options import Choice
from ..engine.view import View
from .selection import selected
from .tours.position import TOUR

RESONANCES = Choice("resonances", "Resonances", {"on": "", "off": ""})
_BESIDE = 1e-3  # in k·ω; a value with four or five digits of a resonance is so near


def is_asked_about(view: View[Model]) -> bool:
    """Tell whether a stable point is selected. A tour that has not asked for this is left alone."""
    point, is_wanted = selected(view), view[RESONANCES] == "on" or not view[TOUR]
    return bool(point and point.stable and is_wanted and RESONANCES.key in view.options)


def shows_resonances(view: View[Model]) -> bool:
    is_on = view[RESONANCES] == "on" if view[RESONANCES] else is_asked_about(view)
    return is_on and bool(view.controls)


def unwanted_layers(view: View[Model]) -> Layers:
    """Return what a frame sends to take the resonances off a graph, since no job then does."""
    is_unwanted = RESONANCES.key in view.options and not shows_resonances(view)
    return {"resonances": []} if is_unwanted else {}


def resonant(view: View[Model]) -> dict[str, tuple[str, bool]]:
    """Return the points at or right beside a resonance that drives, by label.

    Each has the name of its resonance, and whether that is exact.
    """
    model = view.model
    return _resonant(model, view.equilibria) if isinstance(model, ParticleModel) else {}


def sentences(view: View[Model]) -> list[str]:
    labels: dict[tuple[str, bool], list[str]] = {}
    for label, resonance in resonant(view).items():
        labels.setdefault(resonance, []).append(label)
    return [
        f"The {ratio} resonance makes {enumerated(own)} unstable."
        if is_exact
        else f"The {ratio} resonance is very near, and can drive probes off {enumerated(own)}."
        for (ratio, is_exact), own in labels.items()
    ]


@lru_cache(maxsize=64)  # several parts of a frame ask
def _resonant(model: ParticleModel, found: Equilibria[Point]) -> dict[str, tuple[str, bool]]:
    def driving(point: Point, within: float) -> list[str]:
        try:
            near = resonances_near(model, point, within)
        except ParameterError:  # a formula may have no fourth derivatives there
            return []
        return [ratio_of(vector) for vector, drives in near.items() if drives]

    return {
        point.label: (ratios[0], bool(driving(point, RESONANT)))
        for point in found
        if (ratios := driving(point, _BESIDE))
    }
