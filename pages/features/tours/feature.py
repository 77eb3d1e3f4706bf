"""A tour's words on the page, and the way from step to step."""

from htpy import div, section

from libration_core import Model

from ...engine import widgets
from ...engine.messages import Reply
from ...engine.options import AnyOption, Choice
from ...engine.page import AnyPage, Feature, Parts, Sight
from ...engine.view import View
from .files import shelf, tours_of

TOUR = Choice("tour", "Tour", {}, clears=("step",))
STEP = Choice("step", "Step of the tour", {})


class Tours(Feature[Model]):
    script = "tours"

    def options(self, page: AnyPage) -> list[AnyOption]:
        tours = tours_of(page.route)
        titles = {tour.name: tour.title for tour in tours}
        numbers = {str(k + 1): "" for tour in tours for k in range(len(tour.steps))}
        return [TOUR.among(titles), STEP.among(numbers)] if titles else []

    def parts(self, page: AnyPage) -> Parts:
        card = section("#tour.card", hidden=True, aria_label="Tour", data_stays=1)[
            div("#tour-title"),
            div("#tour-text", role="status"),
            widgets.action("← Back", "open", "Back", "#tour-back.button"),
            widgets.action("Next →", "open", "Next", "#tour-next.button"),
            widgets.action("✕", "set", "End the tour", value="tour="),
        ]
        return {"workspace": card}

    def reconcile(self, view: View[Model]) -> View[Model]:
        if view[TOUR] and int(view[STEP] or 1) > (count := len(shelf().tours[view[TOUR]].steps)):
            return view.reset(STEP.key).noting(f"This tour has only {count} steps (step).")
        return view

    def rest(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        reply.properties["tour"] = {"hidden": not view[TOUR]}
        if not view[TOUR]:
            return
        tour, number = shelf().tours[view[TOUR]], int(view[STEP] or 1)
        step, count = tour.steps[number - 1], len(tour.steps)
        reply.texts["tour-title"] = [tour.title, f"Step {number} of {count}"]
        reply.texts["tour-text"] = [step.notice, step.attempt and f"Try: {step.attempt}"]
        for button, target in (("tour-back", number - 1), ("tour-next", number + 1)):
            link = tour.link(target) if 1 <= target <= count else ""
            reply.properties[button] = {"value": link, "disabled": not link}
