"""The list of guided tours."""

from dash import get_relative_path, html
from dash.development.base_component import Component

from .features.tours import TOURS, Tour


def layout() -> Component:
    introduction = (
        "Each tour is a few live steps, with something to notice and something to try. The arrow "
        "keys move between steps, and every step has its own link."
    )
    sections = [_section(tour) for tour in TOURS.values()]
    return html.Main(
        [html.H1("Tours"), html.P(introduction), *sections], className="card prose tours"
    )


def _section(tour: Tour) -> Component:
    def step(number: int, text: str, **more: str) -> Component:
        href = f"{get_relative_path('/' + tour.route)}?{tour.link(number)}"
        return html.A(text, href=href, title=more.get("title"))

    steps = [step(k, str(k), title=f"Step {k}") for k in range(1, len(tour.steps) + 1)]
    return html.Section(
        [
            html.H2(step(1, tour.title)),
            html.P(tour.summary),
            html.P(["Steps ", *steps], className="steps note"),
        ]
    )
