"""A row for each equilibrium, and the numbers of the selected one."""

from collections.abc import Callable
from dataclasses import dataclass

from htpy import Node, div, table, tbody, tfoot, thead
from msgspec import Struct

from libration_core import Equilibrium, Model
from libration_core.continuation.nearby import Double
from libration_core.figures.drawing.traces import dot_entries, family_colour
from libration_core.text import eigenvalue_list, pretty

from ..engine.messages import Reply
from ..engine.page import AnyPage, M, Sentences, Viewport, no_sentences
from ..engine.view import View
from ..interfaces.tables import Tabulates
from ..state.at_bifurcation import (
    double_points,
    eigenvalues_of,
    marginal,
    symbols_of,
    verdict_of,
)
from ..state.selection import selected

_NO_GROWTH = {"growth": "0", "growth time, d": "none", "growth time, h": "none"}


class Row(Struct):
    label: str
    colour: str
    symbol: str
    description: str
    selected: bool
    cells: list[str]


class Rows(Struct):
    headings: list[str]
    rows: list[Row]
    foot: list[str]


@dataclass(eq=False)
class Table(Tabulates[M]):
    columns: Callable[[View[M]], dict[str, list[str]]]
    """The headings and cells after the label."""
    details: Sentences[M] = no_sentences
    """Sentences on the selected equilibrium, after its eigenvalues."""
    circles: Sentences[M] = no_sentences
    """A row for each whole circle of solutions."""

    name = script = "table"
    title, tab = "Equilibria", "Table"
    note = "choose one for its numbers"

    def body(self, page: AnyPage) -> Node:
        rows = table("#equilibria", role="grid", aria_label=self.title)[thead, tbody, tfoot]
        return [div(".scroll", tabindex=0)[rows], div("#selection", tabindex=0)]

    def cells(self, view: View[M]) -> dict[str, list[str]]:
        """Return the columns, without the growth that rounding gives a marginal equilibrium."""
        columns = self.columns(view)
        for label in marginal(view):
            row = view.equilibria.index(view.equilibria[label])
            for heading in columns.keys() & _NO_GROWTH.keys():
                columns[heading][row] = _NO_GROWTH[heading]
        return columns

    def frame(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        columns, chosen = self.cells(view), selected(view)
        symbols = symbols_of(view, view.equilibria)
        rows = [
            Row(
                item.label,
                family_colour(view.model.families, item.family),
                symbols[row],
                f"{item.label}, {_kind(view, item)}",
                item is chosen,
                [cells[row] for cells in columns.values()],
            )
            for row, item in enumerate(view.equilibria)
        ]
        doubles = [_double(double, view.model) for double in double_points(view, viewport)]
        reply.own["table"] = Rows(["point", *columns], rows, doubles + self.circles(view))
        reply.texts["selection"] = []
        if chosen:
            values = eigenvalue_list(eigenvalues_of(view, chosen))
            line = f"{chosen.label} ({_kind(view, chosen)}): λ = {values}"
            reply.texts["selection"] = [line, *self.details(view)]

    def draw(self, view: View[M], viewport: Viewport, reply: Reply) -> None:
        symbols = symbols_of(view, view.equilibria)
        reply.keys[self.name] = dot_entries(view.model.families, view.equilibria, symbols)


def _double(double: Double, model: Model) -> str:
    place = ", ".join(pretty(round(double.quantities[n], 9), 5) for n in model.coordinates[:3])
    return f"Double point of {double.names}, at ({place})"


def _kind(view: View[Model], item: Equilibrium) -> str:
    return f"{item.family}, {verdict_of(view, item)}"
