"""What leaves the page as a file: figures, tables at full precision, and a script."""

import csv
import io
from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from htpy import Node, div, p, select
from msgspec import Struct

import libration_core as lc
from libration_core import Equilibrium, Model

from ..engine import widgets
from ..engine.errors import InputError
from ..engine.messages import Reply
from ..engine.page import AnyPage, Channel, Feature, M, Parts, Sight
from ..engine.view import View

Rows = Iterable[dict[str, Any]]
_SCRIPT = "state.py"


class Exports(Feature[M], ABC):
    """A feature whose results can be taken away."""

    file: str

    @abstractmethod
    def rows(self, view: View[M]) -> Rows | None:
        """None while they are still being computed."""

    @abstractmethod
    def code(self, view: View[M]) -> list[str]:
        """Lines of Python that get the same results from `lc` and `model`."""


class File(Struct):
    name: str
    text: str


class Export(Channel[Model], Exports[Model]):
    name = script = "export"
    file = "equilibria.csv"

    def parts(self, page: AnyPage) -> Parts:
        def download(caption: str, name: str, file: str) -> Node:
            return widgets.action(caption, "file", name, ".button", data_file=file)

        pictures = [widgets.action(f, "picture", f, ".button", value=f) for f in ("SVG", "PNG")]
        titles = {file: file.removesuffix(".csv").title() for file in self._sources(page)}
        tables = [download(title, f"{title} as CSV", file) for file, title in titles.items()]
        sheet = div("#export.card.sheet", hidden=True)[
            p(".note")["A figure"],
            div(".row")[select("#export-figure", aria_label="Figure to export"), pictures],
            p(".note")["Data as CSV, or a script that reproduces this state"],
            div(".row")[tables, download("Python script", "Python script", _SCRIPT)],
            div("#export-status.note", role="status"),
            div("#paper-colours", hidden=True)[div("#caption")],
        ]
        return {"actions": [widgets.action("Export", "export", "Export", ".button"), sheet]}

    def frame(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        values = ", ".join(dial.stated(view.shown(dial)) for dial in view.dials.values())
        reply.texts["caption"] = [f"{sight.page.title}: {values}"]

    def answer(self, view: View[Model], sight: Sight, text: str) -> Reply:
        route, sources = sight.page.route, self._sources(sight.page)
        if text == _SCRIPT:
            content = _script(route, view, sources.values())
        elif text not in sources:
            raise InputError(f"There is no such export. Use {', '.join(sources)} or {_SCRIPT}.")
        elif (rows := sources[text].rows(view)) is None:
            return Reply(more=True)
        else:
            content = _table({"model": route} | _parameters(view.model), rows)
        return Reply(own={"file": File(f"{route}-{text}", content)})

    def rows(self, view: View[Model]) -> Rows:
        found = view.equilibria
        return (
            _row(i) | {"complete": found.complete, "degenerate": found.degenerate} for i in found
        )

    def code(self, view: View[Model]) -> list[str]:
        rigid = "gamma1" in view.model.coordinates
        where = "item.gamma, item.beta, item.radius" if rigid else "item.position"
        return [
            "equilibria = model.equilibria()",
            "for item in equilibria:",
            f"    print(item.label, item.family, {where}, item.growth, item.stable)",
        ]

    def _sources(self, page: AnyPage) -> dict[str, Exports[Any]]:
        return {each.file: each for each in (self, *page.features) if isinstance(each, Exports)}


def _row(item: Equilibrium) -> dict[str, Any]:
    names = ("label", "family", "multiplicity", "index", "stable")
    row = {name: getattr(item, name) for name in names} | item.quantities
    # A branch follows |β|, but a single attitude needs its signs.
    row |= {f"beta{axis}": value for axis, value in enumerate(getattr(item, "beta", ()), 1)}
    for k, value in enumerate(item.eigenvalues, 1):
        row |= {f"lambda{k}_re": value.real, f"lambda{k}_im": value.imag}
    return row


def _parameters(model: Model) -> dict[str, Any]:
    return {name: getattr(model, name) for name in model.parameters()}


def _table(known: dict[str, Any], rows: Rows) -> str:
    """Every row starts with what is `known`, so a file explains itself."""
    full = [known | row for row in rows] or [known]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(full[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(full)
    return text.getvalue()


def _script(route: str, view: View[Model], sources: Iterable[Exports[Any]]) -> str:
    name = type(view.model).__name__
    maker = name if name in lc.__all__ else f'MODELS["{route}"]'
    values = ", ".join(f"{key}={value!r}" for key, value in _parameters(view.model).items())
    blocks = [["import libration_core as lc"], [f"model = lc.{maker}({values})"]]
    blocks += filter(None, (source.code(view) for source in sources))
    return "\n\n".join(map("\n".join, blocks)) + "\n"
