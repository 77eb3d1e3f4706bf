"""States and durations as they are typed or pasted, and what they are in model units."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from libration_core.arrays import Floats
from libration_core.motion.orbits import (
    MAX_STATE,
    MIN_DURATION,
    full_state,
    largest_state,
)
from libration_core.reading import Reading
from libration_core.reading.cells import without_comments
from libration_core.reading.labels import without_labels
from libration_core.text import exact, pretty
from libration_core.units import UNITS, Units, converted

from ...engine.errors import InputError, read_or_refuse, refusal, row_or_refuse
from ...engine.options import Number, Numbers
from ...engine.view import Dependent, View
from ..units import ABOUT, kilometres, origin_of, time_unit, units_of
from .catalogued import Elsewhere, placed

_View = View[Any]
_ORIGIN = re.compile(r"\s*(?:\babout\b|\bfrom\b|@)\s*(?:the\s+)?(\D{1,30}?)\s*$", re.IGNORECASE)
_MODEL_UNITS = re.compile(r"\s*\bmodel(?: units)?\s*$", re.IGNORECASE)
_BOTH_UNITS = re.compile(r"\(?(k?m)(?:\s*,\s*|\s+and\s+|\s+)\1/s\)?\s*$", re.IGNORECASE)
_CATALOGUE_ROW = range(7, 17)  # a state, its Jacobi constant, and perhaps a number before and more
_SAME_LEVEL = 1e-6


def _unusable_unit(view: _View) -> str:
    if ABOUT.key in view.options:
        return "has a unit, but units are off: it needs a separation and a mass (distance, mass)"
    return "has a unit, but units are off: turn them on under More controls"


def model_units(units: Units) -> str:
    return f"model units, here {kilometres(units.length)} km and {pretty(units.speed, 7)} km/s"


class Start(NamedTuple):
    """A state in model units, with what else its text has told."""

    state: tuple[float, ...]
    period: float | None = None
    elsewhere: Elsewhere | None = None
    """Where its row belongs, if that is only nearly here."""


@dataclass(frozen=True)
class State(Numbers):
    """A state is kept in model units, which are also those of bare numbers in a link."""

    count: int = 6
    limit: float = MAX_STATE

    def linked(self, view: _View, text: str) -> tuple[Start, list[str]]:
        """Read the text as a link has it, and return the start with any remarks on it."""
        try:
            start = self.resolved(view, text)
        except InputError:
            # Six numbers between commas have always been a state, however they are spaced.
            if text.count(",") != self.count - 1 or ", " not in text or text[-1].isalpha():
                raise
            state = self.read(",".join(part.strip() for part in text.split(",")))
            remark = f"every comma was read as a separator, giving {self.write(state)}"
            return Start(state), [f"{self.subject}: {remark}."]
        return start, []

    def resolved(self, view: _View, text: str, *, bare_is_km: bool = False) -> Start:
        row, origin = self._about(view, without_comments(text) or text)
        row, in_model_units = _MODEL_UNITS.subn("", _BOTH_UNITS.sub(r" \1", row))
        counts, advice = [4, 6, *_CATALOGUE_ROW], self._advice(view)
        try:
            row = without_labels(row)
        except ValueError as error:
            raise refusal(self.subject, text, str(error), advice) from None
        readings = row_or_refuse(row, counts, self.subject, advice, like=["km", "km/s"])
        has_unit = any(reading.unit for reading in readings)
        if len(readings) in _CATALOGUE_ROW and (has_unit or origin):
            raise refusal(self.subject, text, f"has {len(readings)} numbers", advice)
        if len(readings) in _CATALOGUE_ROW:
            return self._catalogued(view, text, readings)
        if has_unit or (bare_is_km and not in_model_units):
            if (units := units_of(view)) is None:
                raise refusal(self.subject, text, _unusable_unit(view), advice)
            numbers, origin = self._from_km(text, readings, units), origin or view[ABOUT]
        else:
            numbers = [reading.number for reading in readings]
        if not max(map(abs, numbers)) <= (largest := largest_state(view.model)) - bool(origin):
            raise refusal(self.subject, text, "is out of range", advice)
        return Start(tuple((full_state(numbers, largest) + origin_of(view, origin)).tolist()))

    def _advice(self, view: _View) -> str:
        advice = f"Give x, y, z, vx, vy, vz or x, y, vx, vy, within ±{largest_state(view.model):g}"
        if units := units_of(view):
            return f"{advice} in {model_units(units)}, or end the row with km."
        return f"{advice}."

    def _about(self, view: _View, text: str) -> tuple[str, str]:
        """Return the row, and the origin that is named after it."""
        if ABOUT.key not in view.options or not (named := _ORIGIN.search(text[-60:])):
            return text, ""
        return text.removesuffix(named[0]), ABOUT.named(view, named[1])

    def _from_km(self, text: str, readings: list[Reading], units: Units) -> list[float]:
        lengths, speeds = (
            {r.unit for r in readings if r.unit and UNITS[r.unit].measures == kind}
            for kind in ("length", "speed")
        )
        lengths = lengths or ({"km"} if speeds <= {"km/s"} else set())
        speeds = speeds or {f"{unit}/s" for unit in lengths} & set(UNITS)
        half = len(readings) // 2
        if len(lengths) != 1 or len(speeds) != 1 or {r.unit for r in readings[:half]} & speeds:
            advice = "Give the places in one unit and the speeds in one, as in km and km/s."
            raise refusal(self.subject, text, "has units that are ambiguous", advice)
        (length,), (speed,) = lengths, speeds
        km, *_, km_s = units.of_state
        return [converted(r.number, length, "km") / km for r in readings[:half]] + [
            converted(r.number, speed, "km/s") / km_s for r in readings[half:]
        ]

    def _catalogued(self, view: _View, text: str, readings: list[Reading]) -> Start:
        """The Jacobi constant after a state shows where that begins, and where it belongs."""
        row, elsewhere = placed(view, [reading.number for reading in readings])
        if row:
            return Start(row.state, row.period, elsewhere)
        if elsewhere:
            advice = "Give the page the catalogue's parameters."
            error = refusal(self.subject, text, elsewhere.fault(view), advice)
            error.offer = elsewhere.offer(view, self.key)
            raise error
        advice = (
            "Give x, y, z, vx, vy, vz or x, y, vx, vy. A catalogue's whole row will do if its "
            "Jacobi constant follows the state, and the page has the catalogue's parameters."
        )
        raise refusal(self.subject, text, f"has {len(readings)} numbers", advice)


def read_time(
    view: _View,
    text: str,
    subject: str,
    advice: str,
    span: tuple[float, float],
    *,
    backward: bool = False,
) -> float:
    """Read a time in model units, or with a unit of its own, whose size lies within `span`."""
    if units := units_of(view):
        symbol, _, size = time_unit(view)
        least, most = (pretty(end * size) for end in span)
        advice += f" With a unit, that is {least} {symbol} to {most} {symbol}."
    time, unit, _ = read_or_refuse(text, subject, advice, like=["d"])
    if unit:
        if units is None:
            raise refusal(subject, text, _unusable_unit(view), advice)
        time = float(f"{converted(time, unit, 'd') / units.days:.9g}")
    if not span[0] <= (abs(time) if backward else time) <= span[1]:
        raise refusal(subject, text, "is out of range", advice)
    return time


@dataclass(frozen=True)
class Duration(Number[float], Dependent):
    default: float = field(kw_only=True)

    def enter(self, view: _View, text: str) -> _View:
        advice = f"Give {MIN_DURATION:g} to {self.high:g}, with a minus sign to run backward."
        span = MIN_DURATION, self.high
        return view.set(self, read_time(view, text, self.subject, advice, span, backward=True))


@dataclass(frozen=True)
class Period(Number[None], Dependent):
    def enter(self, view: _View, text: str) -> _View:
        advice = f"Give a number from {self.low:g} to {self.high:g}."
        return view.set(self, read_time(view, text, self.subject, advice, (self.low, self.high)))


def as_model_state(state: Floats) -> str:
    """Text that a box reads the same, whichever units it is set to."""
    return ",".join(exact(float(f"{value:.15g}")) for value in state) + " model"
