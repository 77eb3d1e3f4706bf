"""The list of guided tours."""

from dash import get_relative_path, html
from dash.development.base_component import Component

from .engine.links import read_link
from .features.tours.files import Tour, shelf
from .models import PAGES


def problems() -> list[str]:
    """What is wrong with the lesson files."""
    return shelf().problems + [
        f"The lesson file {tour.file}, step {number}: {notice}"
        for tour in shelf().tours.values()
        for number in range(1, len(tour.steps) + 1)
        for notice in read_link(PAGES[tour.route], tour.link(number)).notices
    ]


def layout() -> Component:
    introduction = (
        "Each tour is a few live steps, with something to notice and something to try. The arrow "
        "keys or a clicker move between steps, and every step has its own link."
    )
    faults = html.Div([html.P(problem) for problem in problems()], role="alert")
    sections = [_section(tour) for tour in shelf().tours.values()]
    body = [html.H1("Tours"), html.P(introduction), faults, *sections]
    return html.Main(body, className="card prose tours")


def _section(tour: Tour) -> Component:
    def step(number: int, text: str, title: str | None = None) -> Component:
        href = f"{get_relative_path('/' + tour.route)}?{tour.link(number)}"
        return html.A(text, href=href, title=title)

    steps = [step(k, str(k), f"Step {k}") for k in range(1, len(tour.steps) + 1)]
    numbers = html.P(["Steps ", *steps], className="steps note")
    return html.Section([html.H2(step(1, tour.title)), html.P(tour.summary), numbers])
