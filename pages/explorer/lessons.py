"""Guided tours, read from the plain files in `pages/lessons/`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .state.options import Choice, Option
from .state.view import View

_FOLDER = Path(__file__).parent.parent / "lessons"


@dataclass(frozen=True)
class Step:
    link: str
    notice: str
    attempt: str
    claims: Mapping[str, Any] = field(default_factory=dict)
    """What the words assert, in a form that the tests check against the solver."""


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    summary: str
    route: str
    steps: tuple[Step, ...]

    def link(self, number: int) -> str:
        """The query of a step, counted from 1."""
        return f"{self.steps[number - 1].link}&tour={self.name}&step={number}"


def _read(path: Path) -> Lesson:
    try:
        data = tomllib.loads(path.read_text("utf-8-sig"))
        steps = tuple(
            Step(s["link"], s["notice"], s["try"], s.get("claims", {})) for s in data["step"]
        )
        return Lesson(
            path.stem.split("-", 1)[-1], data["title"], data["summary"], data["route"], steps
        )
    except KeyError as error:
        raise ValueError(f"The lesson {path.name} lacks the key {error}.") from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ValueError(f"The lesson {path.name} is not TOML in UTF-8: {error}.") from None


LESSONS = {lesson.name: lesson for lesson in map(_read, sorted(_FOLDER.glob("*.toml")))}


def tour_options(route: str) -> list[Option]:
    titles = {name: lesson.title for name, lesson in LESSONS.items() if lesson.route == route}
    most = max((len(LESSONS[name].steps) for name in titles), default=0)
    numbers = {str(number): "" for number in range(1, most + 1)}
    tours = [
        Choice("tour", "Tour", titles, clears=("step",)),
        Choice("step", "Step of the tour", numbers),
    ]
    return list(tours) if titles else []


def tour_misfits(view: View) -> dict[str, str]:
    lesson = LESSONS.get(view.settings.get("tour", ""))
    if lesson and int(view["step"] or 1) > len(lesson.steps):
        return {"step": f"This tour has only {len(lesson.steps)} steps (step)."}
    return {}


def tour_readouts(view: View) -> dict[str, Any]:
    lesson = LESSONS.get(view.settings.get("tour", ""))
    if lesson is None:
        return {"hidden": {"tour": True}}
    number, count = int(view["step"] or 1), len(lesson.steps)
    step = lesson.steps[number - 1]
    return {
        "hidden": {"tour": False},
        "texts": {
            "tour-title": [lesson.title, f"Step {number} of {count}"],
            "tour-text": [step.notice, f"Try: {step.attempt}"],
        },
        "opens": {
            "tour-back": lesson.link(number - 1) if number > 1 else None,
            "tour-next": lesson.link(number + 1) if number < count else None,
        },
    }
