"""Where the named systems lie on the chart."""

from collections.abc import Sequence

from libration_core import Photogravitational
from libration_core.figures.drawing.labels import Label, labels
from libration_core.figures.drawing.traces import INK, LegendEntry, Trace, markers
from libration_core.models.base import ParticleModel
from libration_core.systems import SYSTEMS, System

from ...engine.plots import nearest_mark
from ...engine.view import View
from ...state.sweep import sweep_axis
from ...state.units import system_of

_View = View[ParticleModel]


def on_the_chart(view: _View) -> dict[System, float]:
    """Return each with its value of the swept parameter.

    Against μ and without light that is all of them, and otherwise only the one that is shown.
    """
    model, control = view.model, sweep_axis(view).control
    if not isinstance(model, Photogravitational):
        return {}
    if control.name == "mu" and not model.beta:
        return {system: system.mu for system in SYSTEMS}
    if not (system := system_of(view)):
        return {}
    return {system: system.mu if control.name == "mu" else model.beta}


def marks(view: _View) -> list[Trace]:
    across = sweep_axis(view)
    places = {
        system.name: (float(across.place(value)), system.eccentricity)
        for system, value in on_the_chart(view).items()
        if across.low <= value <= across.high
    }
    key = [LegendEntry("square", "real orbit", INK)]
    return [
        markers([*places.values()], INK, "square", 8, name="systems", key=key, cliponaxis=False),
        labels([Label(name, place, "name") for name, place in places.items()]),
    ]


def under(view: _View, place: Sequence[float], reach: Sequence[float]) -> System | None:
    scale = sweep_axis(view).scale
    marks = [(s, (scale.coordinate(at), s.eccentricity)) for s, at in on_the_chart(view).items()]
    return nearest_mark(marks, place, reach)
