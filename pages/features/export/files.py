"""The files that the engine makes. Each request computes a bounded part of one."""

from collections.abc import Callable, Collection, Sequence
from itertools import chain, islice
from typing import Any, TypeVar

from msgspec import Struct

from libration_core import Model
from libration_core.models.formula.writing import in_one_line
from libration_core.parameters import values_of
from libration_core.tables import parameter_column

from ...engine.errors import InputError
from ...engine.page import AnyPage, Viewport
from ...engine.view import View
from ...interfaces.exports import Batches, Exports, Rows
from ...state.formula import TEXT
from . import physical
from .equilibria import Found
from .formats import MAX_SHEET_ROWS, Table, as_csv, as_workbook
from .script import script

SCRIPT, WORKBOOK = "state.py", "tables.xlsx"
_ROWS_A_PART = 10_000
_MEDIA = {
    "csv": "text/csv;charset=utf-8",
    "py": "text/x-python;charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
Result = TypeVar("Result")


class File(Struct):
    """A file, or one part of it. The browser joins the parts."""

    name: str
    media: str
    content: bytes
    omissions: Sequence[str]
    """A sentence for each thing that is left out."""
    next: str
    """What to ask for to get the next part, if there is one."""


def sources(page: AnyPage) -> dict[str, Exports[Any]]:
    """Return what can be exported from a page, by the name of its CSV file."""
    found = (each for each in (Found(), *page.features) if isinstance(each, Exports))
    return {source.file: source for source in found}


def make(viewport: Viewport, view: View[Model], wanted: str) -> File | None:
    """Make a file, or a part such as `orbits.csv/3`. None means that it is still being computed."""
    page = viewport.page
    name, _, part = wanted.partition("/")
    known = [*sources(page), WORKBOOK, SCRIPT]
    if name not in known or not (part or "0").isdecimal() or len(part) > 6:
        raise InputError(f"There is no such export. Use {', '.join(known)}.")
    omissions: list[str] = []
    number, has_more = int(part or 0), False
    if name == SCRIPT:
        content = _script(viewport, view, omissions)
    elif name == WORKBOOK:
        content = _workbook(page, view, omissions)
    elif (rows := (source := sources(page)[name]).rows(view)) is None:
        content = None
    else:
        own, has_more = _part(rows, number)
        table = _table(page.route, view, source, own)
        content = as_csv(table or [_known(page.route, view)] * (not number), header=not number)
    if content is None:
        return None
    following = f"{name}/{number + 1}" * has_more
    media = _MEDIA[name.rpartition(".")[2]]
    return File(f"{page.route}-{name}", media, content, omissions, following)


def _part(rows: Rows | Batches, number: int) -> tuple[Rows, bool]:
    """Return one part of a table, and whether another follows."""
    if isinstance(rows, Batches):
        own = chain.from_iterable(part() for part in rows.parts[number : number + 1])
        return own, number + 1 < len(rows.parts)
    found = list(islice(rows, number * _ROWS_A_PART, (number + 1) * _ROWS_A_PART + 1))
    return found[:_ROWS_A_PART], len(found) > _ROWS_A_PART


def _gathered(
    page: AnyPage,
    view: View[Model],
    result_of: Callable[[Exports[Any]], Result | None],
    omissions: list[str],
) -> list[tuple[Exports[Any], Result]] | None:
    """Ask every source that is wanted. One that has nothing is left out, with its reason."""
    results = []
    for source in (source for source in sources(page).values() if source.is_wanted(view)):
        try:
            if (result := result_of(source)) is None:
                return None
            results.append((source, result))
        except InputError as error:
            omissions.append(f"“{source.table}” is left out. {error}")
    return results


def _workbook(page: AnyPage, view: View[Model], omissions: list[str]) -> bytes | None:
    if (results := _gathered(page, view, lambda source: source.rows(view), omissions)) is None:
        return None
    tables = {}
    for source, rows in results:
        if (own := _up_to(MAX_SHEET_ROWS, rows)) is None:
            advice = f"Export {source.file}."
            omissions.append(f"“{source.table}” has over {MAX_SHEET_ROWS:,} rows. {advice}")
        else:
            tables[source.table] = _table(page.route, view, source, own) or [
                _known(page.route, view)
            ]
    if omissions:
        tables["Left out"] = [{"reason": omission} for omission in omissions]
    return as_workbook(tables)


def _up_to(most: int, rows: Rows | Batches) -> Rows | None:
    """Return all the rows, or None if there are more than so many."""
    if isinstance(rows, Batches):
        return chain.from_iterable(part() for part in rows.parts) if rows.size <= most else None
    found = list(islice(rows, most + 1))
    return found if len(found) <= most else None


def _known(route: str, view: View[Model], taken: Collection[str] = ()) -> dict[str, Any]:
    """Return the columns that say which model it is. A parameter's name avoids those `taken`."""
    known = {"model": route} | {key: _cell(key, text) for key, text in view.definition}
    avoided = {*known, *taken} if view.definition else {"period"} & {*taken}
    return known | {parameter_column(n, avoided): v for n, v in values_of(view.model).items()}


def _cell(key: str, text: str) -> str:
    """A file's name may start as a spreadsheet's formula does, and then it is given as a path."""
    if key == TEXT:
        return in_one_line(text)
    return f"./{text}" if text.lstrip().startswith(tuple("=+-@")) else text


def _table(route: str, view: View[Model], source: Exports[Any], rows: Rows) -> Table:
    """Every row has the model and its parameters, so a file explains itself."""
    rows = list(map(physical.converter(view, source.varied(view)), rows))
    columns = set(rows[0] if rows else ())
    varied = {name for name in source.varied(view) if f"{name}_" not in columns}
    known = _known(route, view, columns - varied)
    table = [known | row for row in rows]
    for control in (control for control in view.controls.values() if control.is_alias):
        for row in table:
            as_given = row[control.name] == known[control.name]
            row[control.key] = view.shown(control) if as_given else control.show(row[control.name])
    return table


def _script(viewport: Viewport, view: View[Model], omissions: list[str]) -> bytes | None:
    page = viewport.page
    if (results := _gathered(page, view, lambda source: source.code(view), omissions)) is None:
        return None
    return script(page, view, results, viewport.panels, omissions).encode()
