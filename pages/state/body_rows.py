"""Bodies as a link has them, a row of m, x, y, z for each, and as they are pasted."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from libration_core import Masses, ParameterError
from libration_core.models.masses.bodies import MAX_BODIES, coincident, declarations, names_of
from libration_core.parameters import Parameter
from libration_core.reading.tables import TableError, read_table
from libration_core.text import exact, short

from ..engine.controls import ParameterControl
from ..engine.errors import InputError, row_or_refuse
from ..engine.options import Choice
from ..engine.page import AnyPage
from ..engine.view import View
from .sweep import SWEEP

TABLE = "bodies"
"""The control that replaces them all."""
KEYS = [f"body{number}" for number in range(1, MAX_BODIES + 2)]
"""One more than there can be, so that a link is told why it is not used."""
SLIDE = Choice("slide", "Parameter on the slider", {})
TOO_MANY = f"There can be {MAX_BODIES} bodies at most."
_DIGITS = 15  # which takes away the rounding of a change of units

Body = Sequence[float]


class BodyControl(ParameterControl):
    def __init__(self, parameter: Parameter):
        super().__init__(parameter)
        self.row = f"body{self.name[1:]}"


def body_name(number: int) -> str:
    return f"B{number}"


def slid(view: View[Any]) -> str:
    """Return the one parameter of a body that has a slider: as chosen, or else the swept one."""
    wanted = (key for key in (view[SLIDE], view[SWEEP], "m1") if key in view.controls)
    return next((key for key in wanted if view.controls[key].row), "")


def with_model(page: AnyPage, view: View[Masses], model: Masses) -> View[Masses]:
    controls = {name: page.controls[name] for name in model.parameters()}
    given = {name: control.exactly(getattr(model, name)) for name, control in controls.items()}
    return replace(view, model=model, controls=controls, given=given)


def read_body(key: str, text: str) -> Body:
    subject = f"Body {key.removeprefix('body')} ({key})"
    row = row_or_refuse(text, [3, 4], subject, "Give m, x, y, z, or just m, x, y.")
    return _checked([*(reading.number for reading in row), 0.0][:4], subject)


def as_link(omega: float, bodies: Iterable[Body]) -> list[tuple[str, str]]:
    """Return the keys and values of a link to these bodies."""
    rows = (",".join(short(number, _DIGITS) for number in (*body, 0)[:4]) for body in bodies)
    return [("omega", short(omega, _DIGITS)), *zip(KEYS, rows, strict=False)]


def from_link(texts: Mapping[str, Sequence[str]]) -> tuple[list[Body], list[str]]:
    """Return the bodies that can be used, and a notice for each that cannot."""
    bodies, notices, kept = [], [], []
    for key in (key for key in KEYS if texts.get(key)):
        try:
            if len(texts[key]) > 1:
                raise InputError(f"The link gives {key} more than once: keep one value.")
            if key == KEYS[-1]:
                raise InputError(f"The link gives {key}. {TOO_MANY}")
            bodies.append(read_body(key, texts[key][0]))
            kept.append(key)
        except InputError as error:
            notices.append(f"{error} It is left out.")
    if moved := [key for key, own in zip(kept, KEYS, strict=False) if key != own]:
        notices.append(f"The bodies from {moved[0]} on are numbered anew, to close a gap.")
    return bodies, notices


def from_table(text: str) -> tuple[list[Body], list[str]]:
    """Return the bodies, and remarks. One bad row refuses the whole table."""
    try:
        rows, remarks = read_table(text)
        if len(rows) > MAX_BODIES:
            raise TableError(f"Row {rows[MAX_BODIES].line} is body {MAX_BODIES + 1}. {TOO_MANY}")
        bodies = [_checked(numbers, f"Row {line}") for line, numbers in rows]
        for first, later in coincident(bodies)[:1]:
            lines = f"Row {rows[later - 1].line} is at the same place as row {rows[first - 1].line}"
            raise TableError(f"{lines}. Move one, or add their masses in one row.")
    except (TableError, InputError) as error:
        raise InputError(f"The table is not used. {error}") from None
    return bodies, remarks


def as_table(bodies: Sequence[Body]) -> str:
    return "\n".join(["m, x, y, z", *(", ".join(map(exact, body)) for body in bodies)])


def _checked(numbers: Sequence[float], subject: str) -> Body:
    for name, number in zip(names_of(1), numbers, strict=True):
        parameter = declarations(1)[name]
        try:
            parameter.check(number)
        except ParameterError:
            raise InputError(
                f"{subject}: its {name[0]}, {exact(number)}, is out of range. Give a number "
                f"{parameter.valid}, in units with G = 1."
            ) from None
    return numbers
