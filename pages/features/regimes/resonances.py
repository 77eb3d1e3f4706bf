"""The resonances in the regimes' plane. They are traced apart from its bifurcations."""

from collections.abc import Sequence
from typing import Any

import libration_core as lc
from libration_core import Model
from libration_core.continuation.space import Space
from libration_core.figures.parameters import resonances as drawing
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.birkhoff import RESONANT
from libration_core.nonlinear.normal_forms import resonances_near
from libration_core.nonlinear.resonance_curves import ResonanceCurve, ResonanceCurvesBuilder
from libration_core.nonlinear.verdicts import ratio_of

from ...engine.jobs import advance, so_far
from ...engine.messages import Figure, Reply
from ...engine.page import Channel, Viewport
from ...engine.parameter_axis import NoPlot, sweeping
from ...engine.view import View
from ...interfaces.exports import Exports, Rows, rows_of
from ...state.arrangement import is_named
from ...state.plane import Plane
from ...state.resonances import shows_resonances
from ...state.selection import POINT
from . import curves

PANEL = "regimes"
NOTE = "resonant-note"
_View = View[ParticleModel]


class ResonanceCurves(Channel[ParticleModel], Exports[ParticleModel]):
    name, table = "resonant", "Resonant"

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.properties[NOTE] = {"hidden": not self.subject(view, viewport)}

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        return _subject(view) if viewport.page.panels[PANEL] in viewport.panels else None

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        plane = Plane.of(view)
        try:
            # The curves of other values go at once, and a drag leaves no time to trace.
            job = _so_far(view) if viewport.preview or viewport.first else _advanced(view)
        except NoPlot as error:
            note = f"Resonances were not traced. {error}"
            return Reply(graphs={PANEL: Figure({"resonances": []})}, texts={NOTE: [note]})
        status = ["Tracing the resonances…"]
        if job and job.finished:
            status = job.problems or ["No resonance was found here."] * (not job.curves)
        return Reply(
            graphs={PANEL: Figure({"resonances": drawing.lines(_found(job), plane.places)})},
            texts={NOTE: [" ".join(status)] if status else []},
            more=not (job and job.finished),
        )

    def is_wanted(self, view: _View) -> bool:
        return bool(_subject(view)) and is_named(view, PANEL)

    def varied(self, view: _View) -> Sequence[str]:
        return Plane.of(view).names

    def rows(self, view: _View) -> Rows | None:
        job = _advanced(view)
        return rows_of(job.table()) if job.finished else None

    def code(self, view: _View) -> list[str]:
        return ["# The curves of resonance are not traced here. Export has them in resonant.csv."]


def _advanced(view: _View) -> ResonanceCurvesBuilder:
    plane = Plane.of(view)

    def start() -> ResonanceCurvesBuilder:
        return ResonanceCurvesBuilder(Space.plane(view.model, plane.names, plane.ranges))

    with sweeping():
        return advance(_job(view), start, preview=False)[0]


def names_near(view: View[Any], place: Sequence[float], reach: Sequence[float]) -> list[str]:
    near = curves.curves_near(_found(_so_far(view)), Plane.of(view), place, reach)
    names = (
        f"{ratio_of(curve.vector)} resonance: {curve.family}{', unstable' * curve.drives}"
        for curve, *_ in near
    )
    return list(dict.fromkeys(names))[:2]


def landed(view: View[Model], place: Sequence[float], reach: Sequence[float]) -> View[Model] | None:
    """Land exactly on the curve that was clicked, if any was."""
    plane = Plane.of(view)
    if not (near := curves.curves_near(_found(_so_far(view)), plane, place, reach)):
        return None
    order = sorted(near[0].curve.vector)

    def values(model: Model, name: str, span: Sequence[float]) -> list[float]:
        found = lc.resonances(model, name, *span)
        return [item.value for item in found if sorted(item.vector or ()) == order]

    there: View[Any] | None = curves.on_curve(view, plane, near[0], view.model, values)
    if there is None:
        return None
    # The point that resonates is selected, so that the page says what that does to it.
    labels = [p.label for p in there.equilibria if resonances_near(there.model, p, RESONANT)]
    return there.set(POINT, labels[0]) if labels and not there[POINT] else there


def _subject(view: View[Any]) -> str | None:
    is_wanted = shows_resonances(view) and len(view.controls) > 1
    return _job(view) if is_wanted else None


def _job(view: View[Any]) -> str:
    return f"resonant/{Plane.of(view).subject(view)}"


def _so_far(view: View[Any]) -> ResonanceCurvesBuilder | None:
    return so_far(subject) if (subject := _subject(view)) else None


def _found(job: ResonanceCurvesBuilder | None) -> list[ResonanceCurve]:
    return job.curves if job else []
