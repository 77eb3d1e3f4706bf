"""The resonances in the regimes' plane. They are traced apart from its bifurcations."""

from collections.abc import Sequence
from typing import Any

import libration_core as lc
from libration_core import Model, ParameterError
from libration_core.continuation.space import Space
from libration_core.figures.parameters import resonances as drawing
from libration_core.models.base import ParticleModel
from libration_core.nonlinear.resonance_curves import ResonanceCurve, ResonanceCurvesBuilder
from libration_core.nonlinear.verdicts import ratio_of

from ...engine.jobs import advance, so_far
from ...engine.messages import Figure, Reply
from ...engine.page import Channel, Viewport
from ...engine.view import View
from ...state.plane import Plane
from ...state.resonances import shows_resonances
from . import curves

PANEL = "regimes"
NOTE = "resonant-note"
_View = View[ParticleModel]


class ResonanceCurves(Channel[ParticleModel]):
    name = "resonant"

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.properties[NOTE] = {"hidden": not self.subject(view, viewport)}

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        return _subject(view) if viewport.page.panels[PANEL] in viewport.panels else None

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        if not (subject := _subject(view)):
            return Reply()
        plane = Plane.of(view)

        def start() -> ResonanceCurvesBuilder:
            return ResonanceCurvesBuilder(Space.plane(view.model, plane.names, plane.ranges))

        try:
            # The curves of other values go at once, and a drag leaves no time to trace.
            job = _so_far(view)
            if not (viewport.preview or viewport.first):
                job, _ = advance(subject, start, preview=False)
        except ParameterError as error:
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

    return curves.on_curve(view, plane, near[0], view.model, values)


def _subject(view: View[Any]) -> str | None:
    is_wanted = shows_resonances(view) and len(view.controls) > 1
    return f"resonant/{Plane.of(view).subject(view)}" if is_wanted else None


def _so_far(view: View[Any]) -> ResonanceCurvesBuilder | None:
    return so_far(subject) if (subject := _subject(view)) else None


def _found(job: ResonanceCurvesBuilder | None) -> list[ResonanceCurve]:
    return job.curves if job else []
