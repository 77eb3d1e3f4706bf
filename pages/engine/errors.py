"""Refusing input."""

from libration_core.reading import Reading, read_number

from .text import quoted


class InputError(ValueError):
    """Input that cannot be used. The message is a sentence for the user."""


def read_or_refuse(text: str, subject: str, advice: str, *, angle: bool = False) -> Reading:
    """A typed number, or an error that names its subject and says what would do."""
    try:
        reading = read_number(text)
    except ValueError as error:
        raise refusal(subject, text, str(error), advice) from None
    if reading.unit and not angle:
        raise refusal(subject, text, "has a unit, but this is not an angle", advice)
    return reading


def refusal(subject: str, text: str, fault: str, advice: str) -> InputError:
    return InputError(f"{subject}: {quoted(text)} {fault}. {advice}")
