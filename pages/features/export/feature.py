"""The Export sheet, and the files that the server makes."""

from collections.abc import Iterable
from typing import Any

from htpy import Node, div, p, progress, select
from msgspec import Struct

import libration_core as lc
from libration_core import Model

from ...engine import widgets
from ...engine.errors import InputError
from ...engine.messages import Reply
from ...engine.page import AnyPage, Channel, Parts, Sight
from ...engine.view import View
from .formats import Table, as_csv, as_workbook
from .sources import Exports, Found, MakesFile

_SCRIPT, _WORKBOOK = "state.py", "tables.xlsx"
_MEDIA = {
    "csv": "text/csv;charset=utf-8",
    "py": "text/x-python;charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class File(Struct):
    name: str
    media: str
    content: bytes


class Export(Channel[Model]):
    name = script = "export"

    def parts(self, page: AnyPage) -> Parts:
        def download(caption: str, name: str, file: str, does: str = "file") -> Node:
            return widgets.action(caption, does, name, ".button", data_file=file)

        pictures = [download(f, f, f"figure.{f.lower()}", "picture") for f in ("SVG", "PNG")]
        tables = [download(s.table, f"{s.table} as CSV", f) for f, s in _sources(page).items()]
        workbook = download("Excel workbook", "Excel workbook", _WORKBOOK)
        sheet = div("#export.card.sheet", hidden=True)[
            p(".note")["A figure"],
            div(".row")[select("#export-figure", aria_label="Figure to export"), pictures],
            [feature.offer() for feature in page.features if isinstance(feature, MakesFile)],
            p(".note")["Data as CSV or in one workbook, or a script that reproduces this state"],
            div(".row")[tables, workbook, download("Python script", "Python script", _SCRIPT)],
            div("#export-status.note", role="status"),
            progress("#export-progress", max=1, value=1, aria_label="Exporting"),
            div("#paper-colours", hidden=True)[div("#caption")],
        ]
        return {"actions": [widgets.action("Export", "export", "Export", ".button"), sheet]}

    def frame(self, view: View[Model], sight: Sight, reply: Reply) -> None:
        values = list(view.stated().values())
        keys = (key for each in sight.page.features for key in each.sliders)
        values += [f"{key} = {reply.fields[key]}" for key in keys if key in reply.fields]
        reply.texts["caption"] = [f"{sight.page.title}: {', '.join(values)}"]

    def answer(self, view: View[Model], sight: Sight, text: str) -> Reply:
        content = _content(sight.page, view, text)
        if content is None:
            return Reply(more=True)
        media = _MEDIA[text.rpartition(".")[2]]
        return Reply(own={"file": File(f"{sight.page.route}-{text}", media, content)})


def _sources(page: AnyPage) -> dict[str, Exports[Any]]:
    found = (each for each in (Found(), *page.features) if isinstance(each, Exports))
    return {f"{source.table.lower()}.csv": source for source in found}


def _content(page: AnyPage, view: View[Model], file: str) -> bytes | None:
    """None while it is still being computed."""
    sources = _sources(page)
    wanted = [source for source in sources.values() if source.is_wanted(view)]
    if file == _SCRIPT:
        blocks = [code for source in wanted if (code := source.code(view)) is not None]
        return _script(page.route, view, blocks).encode() if len(blocks) == len(wanted) else None
    if file == _WORKBOOK:
        wanted = [source for source in wanted if not source.lack(view)]
        tables = {s.table: table for s in wanted if (table := _table(page.route, view, s))}
        return as_workbook(tables) if len(tables) == len(wanted) else None
    if file not in sources:
        raise InputError(
            f"There is no such export. Use {', '.join([*sources, _WORKBOOK, _SCRIPT])}."
        )
    if lack := sources[file].lack(view):
        raise InputError(lack)
    return as_csv(table) if (table := _table(page.route, view, sources[file])) else None


def _table(route: str, view: View[Model], source: Exports[Any]) -> Table | None:
    """Every row has the model and its parameters, so a file explains itself."""
    if (rows := source.rows(view)) is None:
        return None
    known: dict[str, Any] = {"model": route} | _parameters(view.model)
    table = [known | row for row in rows] or [known]
    for dial in (dial for dial in view.dials.values() if dial.key != dial.name):
        for row in table:
            as_given = row[dial.name] == getattr(view.model, dial.name)
            row[dial.key] = view.shown(dial) if as_given else dial.show(row[dial.name])
    return table


def _parameters(model: Model) -> dict[str, Any]:
    return {name: getattr(model, name) for name in model.parameters()}


def _script(route: str, view: View[Model], codes: Iterable[list[str]]) -> str:
    name, _, values = repr(view.model).partition("(")
    maker = name if name in lc.__all__ else f'MODELS["{route}"]'
    blocks = [["import libration_core as lc"], [f"model = lc.{maker}({values}"]]
    blocks += filter(None, codes)
    return "\n\n".join(map("\n".join, blocks)) + "\n"
