"""A tour's words on the page, and the way from step to step."""

from collections.abc import Mapping, Sequence

from htpy import div, section
from msgspec import Struct

from libration_core import Model

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Edit, Open, Reply
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...state.tours.files import shelf
from ...state.tours.lessons import NOT_A_STEPS_OWN
from ...state.tours.position import STEP, TOUR, has_a_state, route_of, step_number, step_of


class Position(Struct):
    """Where the page is in its tour. `tours.js` moves on from there."""

    name: str
    number: int
    routes: list[str]
    """The page of each step."""
    words: list[str]


class Tours(Feature[Model]):
    script = "tours"

    def options(self, page: AnyPage) -> list[AnyOption]:
        tours = shelf().tours.values()
        numbers = {str(k + 1): "" for tour in tours for k in range(len(tour.steps))}
        return [TOUR.among({tour.name: tour.title for tour in tours}), STEP.among(numbers)]

    def implied(self, page: AnyPage, texts: Mapping[str, Sequence[str]]) -> str:
        """A link with nothing but a tour and a step opens that step."""
        if texts.keys() - NOT_A_STEPS_OWN or not texts.get(TOUR.key):
            return ""
        try:
            tour = shelf().tours[page.options[TOUR.key].read(texts[TOUR.key][0])]
            step = tour.steps[int(page.options[STEP.key].read(texts.get(STEP.key, "1")[0])) - 1]
        except (InputError, IndexError):  # reading the link will name the fault
            return ""
        return step.link if step.route == page.route else ""

    def parts(self, page: AnyPage) -> Parts:
        card = section("#tour.card", hidden=True, aria_label="Tour", data_stays=1)[
            div("#tour-title"),
            div("#tour-text", role="status"),
            widgets.action("← Back", "turn", "Back", "#tour-back.button", value=-1),
            widgets.action("Next →", "turn", "Next", "#tour-next.button", value=1),
            widgets.action("✕", "set", "End the tour", value="tour="),
        ]
        return {"workspace": card}

    def follow(self, before: View[Model], after: View[Model], edit: Edit) -> View[Model]:
        """A released link keeps its step's words once it has layers, as a new one has."""
        is_same_step = not isinstance(edit, Open) and before[STEP] == after[STEP]
        if is_same_step and after[TOUR] and step_number(after) != step_number(before):
            return after.set(STEP, str(step_number(before)))
        return after

    def reconcile(self, view: View[Model]) -> View[Model]:
        if view[TOUR] and int(view[STEP] or 1) > (count := len(shelf().tours[view[TOUR]].steps)):
            view = view.reset(STEP.key).noting(f"This tour has only {count} steps (step).")
        if not (step := step_of(view)) or step.route == route_of(view.model):
            return view
        # With nothing to lose, the browser goes on to the step's own page.
        if not has_a_state(view):
            return view
        elsewhere = (
            f"That step of the tour (tour) is on the page /{step.route}, so it is not shown."
        )
        return view.reset(TOUR.key, STEP.key).noting(elsewhere)

    def rest(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        step = step_of(view)
        reply.properties["tour"] = {"hidden": not step}
        if not step:
            return
        tour, number = shelf().tours[view[TOUR]], step_number(view)
        reply.texts["tour-title"] = [tour.title, f"Step {number} of {len(tour.steps)}"]
        words = [step.notice, step.attempt and f"Try: {step.attempt}"]
        reply.own["tour"] = Position(tour.name, number, [each.route for each in tour.steps], words)
