"""Guided tours, read from the lesson files in `pages/lessons/`."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from htpy import div, section

from libration_core import Model

from ..engine import widgets
from ..engine.messages import Reply
from ..engine.options import AnyOption, Choice
from ..engine.page import AnyPage, Feature, Parts, Sight
from ..engine.view import View

_FOLDER = Path(__file__).parent.parent / "lessons"
TOUR = Choice("tour", "Tour", {}, clears=("step",))
STEP = Choice("step", "Step of the tour", {})


class Step(NamedTuple):
    link: str
    notice: str
    attempt: str
    claims: Mapping[str, Any]
    """What the words assert, in a form that the tests check against the solver."""


class Tour(NamedTuple):
    name: str
    title: str
    summary: str
    route: str
    steps: list[Step]

    def link(self, number: int) -> str:
        """The query of a step, counted from 1."""
        return f"{self.steps[number - 1].link}&tour={self.name}&step={number}"


def read_tour(path: Path) -> Tour:
    try:
        data = tomllib.loads(path.read_text("utf-8-sig"))
        steps = [Step(s["link"], s["notice"], s["try"], s.get("claims", {})) for s in data["step"]]
        name = path.stem.split("-", 1)[-1]
        return Tour(name, data["title"], data["summary"], data["route"], steps)
    except KeyError as error:
        raise ValueError(f"The lesson {path.name} lacks the key {error}.") from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ValueError(f"The lesson {path.name} is not TOML in UTF-8: {error}.") from None


TOURS = {tour.name: tour for tour in map(read_tour, sorted(_FOLDER.glob("*.toml")))}


class Tours(Feature[Model]):
    script = "tours"

    def options(self, page: AnyPage) -> list[AnyOption]:
        titles = {name: tour.title for name, tour in TOURS.items() if tour.route == page.route}
        numbers = {str(k + 1): "" for name in titles for k in range(len(TOURS[name].steps))}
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
        if view[TOUR] and int(view[STEP] or 1) > (count := len(TOURS[view[TOUR]].steps)):
            return view.reset(STEP.key).noting(f"This tour has only {count} steps (step).")
        return view

    def frame(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        reply.properties["tour"] = {"hidden": not view[TOUR]}
        if not view[TOUR]:
            return
        tour, number = TOURS[view[TOUR]], int(view[STEP] or 1)
        step, count = tour.steps[number - 1], len(tour.steps)
        reply.texts["tour-title"] = [tour.title, f"Step {number} of {count}"]
        reply.texts["tour-text"] = [step.notice, f"Try: {step.attempt}"]
        for button, target in (("tour-back", number - 1), ("tour-next", number + 1)):
            link = tour.link(target) if 1 <= target <= count else ""
            reply.properties[button] = {"value": link, "disabled": not link}
