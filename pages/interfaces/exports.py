"""What a feature gives to be exported."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from htpy import Node

from libration_core.tables import Table

from ..engine.messages import Reply
from ..engine.page import Feature, M, Panel
from ..engine.view import View
from ..state.units import time_unit, units_of

Rows = Iterable[dict[str, Any]]


class Batches(NamedTuple):
    """The rows of a long table, in parts that can each be computed on their own."""

    size: int
    """The number of rows in all."""
    parts: Sequence[Callable[[], Rows]]


class Exports(Feature[M], ABC):
    """A feature whose results can be taken away.

    Where there is nothing to export, `rows` and `code` raise an `InputError` that says why.
    While their results are still being computed, they return None.
    """

    table: str
    """The name of its sheet, and of its CSV file."""

    @property
    def file(self) -> str:
        return f"{self.table.lower()}.csv"

    def is_wanted(self, view: View[M]) -> bool:
        """Tell whether the workbook and the script should have it too."""
        return True

    def has_content(self, view: View[M]) -> bool:
        """Tell whether Export should list its file, as far as that is known without a job."""
        return self.is_wanted(view)

    def varied(self, view: View[M]) -> Sequence[str]:
        """Name the parameters whose values its rows give themselves."""
        return ()

    def report(self, reply: Reply, *, is_empty: bool) -> None:
        """Say in a job's reply whether it has ended with nothing. Export then leaves it out."""
        reply.properties[self.file] = {"disabled": is_empty}

    @abstractmethod
    def rows(self, view: View[M]) -> Rows | Batches | None: ...

    @abstractmethod
    def code(self, view: View[M]) -> list[str] | None:
        """Return lines of Python that get the same results from `lc` and `model`."""

    def overlay(self, view: View[M], where: str) -> list[str]:
        """Return lines that draw those results on `ax`, over the drawing with this `where`."""
        return []


class FigureCode(NamedTuple):
    """Lines of Python that draw one figure on `ax`."""

    name: str
    lines: list[str]
    where: str = ""
    """For a picture of places, the argument of `.plot()` that draws paths and orbits in it."""
    is_solid: bool = False


class Scripted(Panel[M], ABC):
    """A panel that an exported script draws too."""

    @abstractmethod
    def figure_code(self, view: View[M]) -> list[FigureCode]:
        """The lines may use the names that any `code` defines, and `equilibria`."""


class MakesFile(Feature[M], ABC):
    """A feature with a whole file of its own."""

    @abstractmethod
    def offer(self) -> Node:
        """Return the feature's part of the Export sheet."""


def plot_call(result: str, *first: str, **options: object) -> str:
    """Return a call of a result's `.plot()`, with the options that are set."""
    named = (f"{name}={value!r}" for name, value in options.items() if value not in (None, ()))
    return f"{result}.plot({', '.join([*first, *named, 'ax=ax'])})".replace("'", '"')


def rows_of(table: Table) -> Iterator[dict[str, Any]]:
    columns = (column.tolist() for column in table.values())
    return (dict(zip(table, row, strict=True)) for row in zip(*columns, strict=True))


def code_for_a_time(view: View[Any], name: str, expression: str) -> list[str]:
    unit = time_unit(view).name
    return [f'print("{name}:", {unit.upper()} * {expression}, "{unit}")'] * bool(units_of(view))
