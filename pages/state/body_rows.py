"""Bodies as a link has them, a row of m, x, y, z for each, and as they are pasted."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from libration_core import Masses, ParameterError
from libration_core.models.masses.bodies import MAX_BODIES, coincident, declarations, names_of
from libration_core.parameters import Parameter
from libration_core.reading.tables import TableError, read_table
from libration_core.text import exact, short
from libration_core.units import units_like

from ..engine.controls import ParameterControl
from ..engine.errors import InputError, refusal, row_or_refuse
from ..engine.options import Choice
from ..engine.page import AnyPage
from ..engine.view import View
from .body_units import Quantity, physical, rows_in_model_units, typed_unit
from .sweep import SWEEP
from .units import DISTANCE, MASS

TABLE = "bodies"
"""The control that replaces them all."""
KEYS = [f"body{number}" for number in range(1, MAX_BODIES + 2)]
"""One more than there can be, so that a link is told why it is not used."""
SLIDE = Choice("slide", "Parameter on the slider", {})
TOO_MANY = f"There can be {MAX_BODIES} bodies at most."
_ADVICE = "Give m, x, y, z, or just m, x, y."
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
    """Read a row in model units."""
    row = row_or_refuse(text, [3, 4], _subject(key), _ADVICE)
    return _checked([*(reading.number for reading in row), 0.0][:4], _subject(key))


def read_quantities(key: str, text: str, bare: tuple[str, str] = ("", "")) -> list[Quantity]:
    """Read a row that may have units. `bare` has those of a mass and of a length without one."""
    mass, *place = row_or_refuse(text, [3, 4], _subject(key), _ADVICE, like=["kg", "km"])
    units = {reading.unit for reading in place} - {""}
    if mass.unit not in ("", *units_like("kg")) or not units <= set(units_like("km")):
        raise refusal(_subject(key), text, "has a unit in the wrong place", _ADVICE)
    if len(units) > 1 and not all(reading.unit or not reading.number for reading in place):
        raise refusal(_subject(key), text, "has a unit on only some numbers", _ADVICE)
    usual = max(units, default=bare[1])
    lengths = [(reading.number, reading.unit or usual) for reading in place]
    return [(mass.number, mass.unit or bare[0]), *lengths, (0.0, "")][:4]


def _subject(key: str) -> str:
    return f"Body {key.removeprefix('body')} ({key})"


def as_link(omega: float, bodies: Iterable[Body]) -> list[tuple[str, str]]:
    """Return the keys and values of a link to these bodies."""
    rows = (",".join(short(number, _DIGITS) for number in (*body, 0)[:4]) for body in bodies)
    return [("omega", short(omega, _DIGITS)), *zip(KEYS, rows, strict=False)]


def from_link(
    view: View[Masses], texts: Mapping[str, Sequence[str]]
) -> tuple[View[Masses], list[Body]]:
    """Return the bodies that can be used, and the view with a notice for each that cannot.

    Bodies in kg and km give the view their units, unless the link has its own.
    """
    rows, notices = {}, []
    for key in (key for key in KEYS if texts.get(key)):
        try:
            if len(texts[key]) > 1:
                raise InputError(f"The link gives {key} more than once: keep one value.")
            if key == KEYS[-1]:
                raise InputError(f"The link gives {key}. {TOO_MANY}")
            rows[key] = read_quantities(key, texts[key][0])
        except InputError as error:
            notices.append(f"{error} It is left out.")
    for option in (DISTANCE, MASS):
        for text in texts.get(option.key, ())[:1]:
            with suppress(InputError):  # which is told when the options are read
                view = view.entering(option, text)
    view, converted = rows_in_model_units(view, list(rows.values()))
    bodies = {}
    for key, numbers in zip(rows, converted, strict=True):
        try:
            bodies[key] = _checked(numbers, _subject(key))
        except InputError as error:
            notices.append(f"{error} It is left out.")
    if moved := [key for key, own in zip(bodies, KEYS, strict=False) if key != own]:
        notices.append(f"The bodies from {moved[0]} on are numbered anew, to close a gap.")
    return view.noting(*notices), list(bodies.values())


def from_table(view: View[Masses], text: str) -> tuple[View[Masses], list[Body]]:
    """Return the view with any units and remarks, and the bodies. One bad row refuses them all."""
    try:
        rows, remarks, named = read_table(text)
        if len(rows) > MAX_BODIES:
            raise TableError(f"Row {rows[MAX_BODIES].line} is body {MAX_BODIES + 1}. {TOO_MANY}")
        mass, length = (
            unit or typed_unit(view, name) for unit, name in zip(named, "mx", strict=True)
        )
        quantities = [list(zip(row.numbers, (mass, *[length] * 3), strict=True)) for row in rows]
        view, converted = rows_in_model_units(view, quantities, may_rescale=True)
        bodies = [
            _checked(own, f"Row {row.line}") for row, own in zip(rows, converted, strict=True)
        ]
        for first, later in coincident(bodies)[:1]:
            lines = f"Row {rows[later - 1].line} is at the same place as row {rows[first - 1].line}"
            raise TableError(f"{lines}. Move one, or add their masses in one row.")
    except (TableError, InputError) as error:
        raise InputError(f"The table is not used. {error}") from None
    return view.remarking(*remarks), bodies


def as_table(view: View[Masses]) -> str:
    header = (f"{name} ({unit})" if (unit := typed_unit(view, name)) else name for name in "mxyz")
    rows = (
        [exact(physical(view, name, number)) for name, number in zip("mxyz", body, strict=True)]
        for body in view.model.bodies
    )
    return "\n".join(map(", ".join, [header, *rows]))


def _checked(numbers: Sequence[float], subject: str) -> Body:
    for name, number in zip(names_of(1), numbers, strict=True):
        parameter = declarations(1)[name]
        try:
            parameter.check(number)
        except ParameterError:
            raise InputError(
                f"{subject}: its {name[0]}, {exact(number)}, is out of range. Give a number "
                f"{parameter.valid}, in units with G = 1, or give it with its unit, as in kg or km."
            ) from None
    return numbers
