"""The tour and the step that a link names."""

from libration_core import Model

from ...engine.options import Choice
from ...engine.view import View
from .files import shelf
from .lessons import Step

TOUR = Choice("tour", "Tour", {}, clears=("step",))
STEP = Choice("step", "Step of the tour", {})


def step_of(view: View[Model]) -> Step | None:
    return shelf().tours[view[TOUR]].steps[int(view[STEP] or 1) - 1] if view[TOUR] else None
