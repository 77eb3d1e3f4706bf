"""Refusing input."""

from collections.abc import Collection, Sequence

from libration_core.reading import Reading, read_number, read_row
from libration_core.text import quoted
from libration_core.units import UNITS, units_like

from .messages import Offer


class InputError(ValueError):
    """Input that cannot be used. The message is a sentence for the user."""

    offer: Offer | None = None
    parts: tuple[str, str, str] | None = None
    """For a long text, the parts of a `Mistake`."""


def read_or_refuse(text: str, subject: str, advice: str, like: Sequence[str] = ()) -> Reading:
    """Return a typed number, or raise an error that names its subject and says what would do.

    It may have a unit of the same kind as one of those that it is `like`, or else be a percentage.
    """
    try:
        return _fitting(read_number(text), like)
    except ValueError as error:
        raise refusal(subject, text, str(error), advice) from None


def row_or_refuse(
    text: str, counts: Collection[int], subject: str, advice: str, like: Sequence[str] = ()
) -> list[Reading]:
    """Read a typed row of one of these lengths, as `read_or_refuse` reads one number."""
    try:
        readings = [_fitting(reading, like) for reading in read_row(text, counts)]
    except ValueError as error:
        raise refusal(subject, text, str(error), advice) from None
    if len(readings) not in counts:
        raise refusal(subject, text, f"has the wrong number of parts, {len(readings)}", advice)
    return readings


def refusal(subject: str, text: str, fault: str, advice: str) -> InputError:
    return InputError(f"{subject}: {quoted(text)} {fault}. {advice}")


def _fitting(reading: Reading, like: Sequence[str]) -> Reading:
    units = [unit for name in like for unit in units_like(name)]
    if reading.unit == "%" and not units:
        return reading._replace(unit="")
    if reading.unit and reading.unit not in units:
        if units:
            raise ValueError(f"has the unit {reading.unit}, which is none of {', '.join(units)}")
        kind = UNITS[reading.unit].measures
        raise ValueError(f"has a unit, but this is not {'an' if kind[0] == 'a' else 'a'} {kind}")
    return reading
