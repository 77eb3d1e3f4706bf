"""The tour and the step that a link names."""

from urllib.parse import parse_qs

from libration_core import MODELS, Ellipsoid, Model, Polyhedron

from ...engine.options import Choice
from ...engine.view import View
from ..arrangement import SHOW
from ..layers import HIDE
from .files import shelf
from .lessons import NOT_A_STEPS_OWN, Step

TOUR = Choice("tour", "Tour", {}, clears=("step", HIDE.key, "branches"))
STEP = Choice("step", "Step of the tour", {})
_RELEASED_ORDER = {("births", 2): 5, ("births", 3): 6, ("births", 4): 3, ("births", 5): 4}
"""The present number of each step that had another in a release."""


def has_a_state(view: View[Model]) -> bool:
    """Tell whether the link has anything of its own, besides the step and how it is shown."""
    is_default = view.model == MODELS[route_of(view.model)]()
    return bool(view.settings.keys() - NOT_A_STEPS_OWN) or not is_default


def route_of(model: Model) -> str:
    """A polyhedron is shown on the ellipsoid's page."""
    own = Ellipsoid if isinstance(model, Polyhedron) else type(model)
    return next(route for route, kind in MODELS.items() if issubclass(own, kind))


def step_number(view: View[Model]) -> int:
    """Return the number of the step whose words belong to the link's state.

    Every built-in step has `hide`, so a link with a state and without that key is a released one.
    """
    number = int(view[STEP] or 1)
    is_released = has_a_state(view) and view[HIDE] is None
    return _RELEASED_ORDER.get((view[TOUR], number), number) if is_released else number


def step_of(view: View[Model]) -> Step | None:
    return shelf().tours[view[TOUR]].steps[step_number(view) - 1] if view[TOUR] else None


def shows_only_its_panels(view: View[Model]) -> bool:
    """Tell whether this is a step that has chosen its panels and layers, and so needs no others.

    The words of a released step, which has no layers, may speak of any panel of the desktop layout.
    """
    step = step_of(view)
    return bool(step and view[SHOW] and view[HIDE] is not None and HIDE.key in parse_qs(step.link))
