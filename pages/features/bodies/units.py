"""The boxes of the bodies in kg and km, once the page has those units."""

from libration_core import Masses
from libration_core.models.masses.bodies import QUANTITIES
from libration_core.text import exact, pretty, short

from ...engine.errors import InputError, read_or_refuse, refusal
from ...engine.messages import Edit, Reply, Type
from ...engine.view import View
from ...state.body_rows import KEYS, read_quantities
from ...state.body_units import (
    PERIOD,
    in_model_units,
    period_of,
    physical,
    rows_in_model_units,
    typed_unit,
    unit_of,
    with_period,
)

_View = View[Masses]


def converted(view: _View, edit: Edit, cell: str) -> tuple[_View, Edit]:
    """Rewrite a typed row or number in model units. `cell` is the prefix of a cell's key."""
    if not (isinstance(edit, Type) and edit.text.strip()):
        return view, edit
    if edit.key in KEYS:
        row = read_quantities(edit.key, edit.text, (typed_unit(view, "m"), typed_unit(view, "x")))
        view, (numbers,) = rows_in_model_units(view, [row])
        return view, Type(edit.key, ",".join(map(exact, numbers)))
    if not (control := view.controls.get(edit.key.removeprefix(cell))) or not control.row:
        return view, edit
    name, subject = control.name, f"{control.title} {control.symbol} ({control.key})"
    try:
        number, unit, _ = read_or_refuse(edit.text, subject, "", like=[unit_of(name).unit])
    except InputError:  # which the control tells in its own words
        return view, edit
    if not (unit := unit or typed_unit(view, name)):
        if abs(number) <= control.limits[1]:
            return view, edit
        ends = "a number from {:g} to {:g}".format(*control.limits)
        advice = f"Give {ends}, or add a unit such as {unit_of(name).unit}."
        raise refusal(subject, edit.text, "is out of range", advice)
    view, (own,) = in_model_units(view, name, [(number, unit)])
    if abs(own) > control.limits[1]:
        most = f"{pretty(physical(view, name, control.limits[1]))} {unit_of(name).unit}"
        advice = f"Give a number within ±{most}, or paste all the bodies as a table."
        raise refusal(subject, edit.text, "is out of range", advice)
    return view, Type(edit.key, exact(own))


def with_period_of(before: _View, after: _View) -> _View:
    """Keep the period in hours when a table has brought other units, if they allow it."""
    if not (period := period_of(before)) or period == period_of(after):
        return after
    try:
        return with_period(after, period)
    except InputError as error:
        return after.remarking(f"The period has changed with the bodies. {error}")


def show(view: _View, reply: Reply) -> None:
    for name in QUANTITIES:
        reply.texts[f"heading-{name}"] = [", ".join(filter(None, (name, typed_unit(view, name))))]
    for key in (key for key, control in view.controls.items() if control.row):
        if unit := typed_unit(view, key):
            reply.fields[key] = f"{exact(physical(view, key, getattr(view.model, key)))} {unit}"
    reply.fields[PERIOD.key] = short(period, 9) if (period := period_of(view)) else ""
