"""How a view gets another formula, or another range for one of its parameters."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from libration_core import Formula, ParameterError
from libration_core.formulas.definitions import definitions_of
from libration_core.formulas.errors import FormulaError
from libration_core.models.formula.writing import with_range
from libration_core.text import exact

from ...engine.controls import ParameterControl
from ...engine.errors import InputError, read_or_refuse, refusal
from ...engine.links import default_view, write_link
from ...engine.messages import MAX_LINK_LENGTH
from ...engine.page import AnyPage
from ...engine.view import View
from ...state.orbits.periodic import GUESSED_AT
from ...state.plane import ACROSS, REGION, UP
from ...state.sweep import HEIGHT, RANGE, SWEEP

_View = View[Formula]
_FIRST_VALUES = (1.0, 0.5)  # for a name that has no line; the second if the first is not valid
_TOO_LONG = f"With this formula the link would have over {MAX_LINK_LENGTH} characters. Shorten it."


def blank_view(page: AnyPage, text: str) -> _View:
    """Return the view of a formula with its own defaults, or raise an error that has its place."""
    try:
        return default_view(_variant(page, text))
    except FormulaError as error:
        raise _refusal(text, error.start, error.end, str(error)) from None
    except ParameterError as error:
        raise _refusal(text, 0, 0, str(error)) from None
    except UnicodeError:
        raise InputError("The formula has a broken character. Type it again.") from None


def retyped(page: AnyPage, before: _View, text: str) -> _View:
    """Return the view with another text. It keeps each value and setting that still fits."""
    view = replace(blank_view(page, text), notices=before.notices)
    old, new = (definitions_of(own.model.text).parameters for own in (before, view))
    for control in view.controls.values():
        if control.name in old and old[control.name].default == new[control.name].default:
            with suppress(InputError):
                view = view.with_given(control, control.exactly(before.model.values[control.name]))
    for key, value in before.settings.items():
        with suppress(InputError):
            view = view.entering(view.options[key], before.options[key].write(value))
    if len(view.controls) < 2 or view[ACROSS] == view[UP]:
        view = view.reset(ACROSS.key, UP.key)
    for window, axes in ((RANGE, [SWEEP]), (HEIGHT, [SWEEP]), (REGION, [ACROSS, UP])):
        if any(_extent(before, before[axis]) != _extent(view, view[axis]) for axis in axes):
            view = view.reset(window.key)
    if list(old) != list(new):
        view = view.reset(GUESSED_AT.key)
    if len(write_link(view)) > MAX_LINK_LENGTH:
        raise _refusal(text, 0, 0, _TOO_LONG)
    return view


def with_an_end(
    page: AnyPage, view: _View, control: ParameterControl, end: int, text: str
) -> _View:
    """Move the low or the high `end` of a slider, by writing its range into the formula."""
    subject, ends = (
        f"The {('low', 'high')[end]} end of {control.symbol}",
        [control.low, control.high],
    )
    advice = f"Give a number {('below', 'above')[end]} {exact(ends[1 - end])}."
    ends[end] = read_or_refuse(text, subject, advice).number
    if not ends[0] < ends[1]:
        raise refusal(subject, text, "leaves no range", advice)
    value = min(max(shown := view.shown(control), ends[0]), ends[1])
    try:
        changed = retyped(page, view, with_range(view.model.text, control.name, value, *ends))
    except InputError as error:  # whose place is in a text that the user has not seen
        raise InputError(f"{subject} is not changed. {error}") from None
    moved = f"{control.symbol} has moved to {exact(value)}, to stay within its new range."
    return changed.noting(*[moved] * (value != shown))


@lru_cache(maxsize=64)
def _variant(page: AnyPage, text: str) -> AnyPage:
    """Return the page as it is for one formula: with its parameters, and menus that name them."""
    text.encode()
    free = [name for name, own in definitions_of(text).parameters.items() if own.default is None]
    try:
        model = Formula(text, **dict.fromkeys(free, _FIRST_VALUES[0]))
    except ParameterError:
        model = Formula(text, **dict.fromkeys(free, _FIRST_VALUES[1]))
    return replace(page, initial=model)


def _extent(view: _View, key: str) -> object:
    control = view.controls.get(key)
    return control and (key, control.low, control.high)


def _refusal(text: str, start: int, end: int, message: str) -> InputError:
    error = InputError(message)
    error.parts = text[:start], text[start:end], text[end:]
    return error
