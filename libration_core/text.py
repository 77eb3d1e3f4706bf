"""Numbers and lists as people read them."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from .arrays import Complexes

_QUOTED_LENGTH = 30
_MANY_ZEROS = 1e10  # from here a round number is written with an exponent


def exact(number: float) -> str:
    """Return the shortest text that reads back as the same float.

    It has no "+", a space in a link.
    """
    if _MANY_ZEROS <= abs(number) < math.inf and not number % 1e4:
        return np.format_float_scientific(number, trim="-").replace("e+", "e")
    return repr(float(number) + 0.0).removesuffix(".0").replace("e+", "e").replace("e-0", "e-")


def short(number: float, digits: int = 4) -> str:
    """Significant digits in a form that can be typed back."""
    return exact(float(f"{number:.{digits}g}"))


def pretty(number: float, digits: int = 4) -> str:
    return short(number, digits).replace("-", "−")


def to_a_pixel(number: float, pixel: float) -> str:
    """Write the number with no more digits than tell it from its neighbours."""
    return pretty(roundest(number, number - pixel / 2, number + pixel / 2), 15)


def equation(title: str, number: str) -> str:
    """`title` may end in its unit, as that of an axis does."""
    name, _, unit = title.partition(", ")
    return f"{name} = {number} {unit}".strip()


def verdict(stable: bool) -> str:
    return "stable" if stable else "unstable"


def padded(number: float, digits: int) -> str:
    """Write the number with trailing zeros, for a column of a table."""
    if not 1e-4 <= abs(number) < 10 ** (digits - 1):
        return pretty(number, digits)
    return f"{number:#.{digits}g}".replace("-", "−")


def digits_apart(numbers: Iterable[float], least: int = 4, most: int = 8) -> int:
    """Return how many significant digits tell these numbers apart, as far as `most` can."""
    numbers = list(numbers)
    distinct = len({f"{number:.{most}g}" for number in numbers})
    for digits in range(least, most):
        if len({f"{number:.{digits}g}" for number in numbers}) >= distinct:
            return digits
    return most


def roundest(number: float, low: float, high: float) -> float:
    """`number` with the fewest digits that keep it between `low` and `high`."""
    candidates = (float(f"{number:.{digits}g}") for digits in range(1, 18))
    return next((candidate for candidate in candidates if low <= candidate <= high), number)


def enumerated(names: Sequence[str], most: int = 4) -> str:
    """List names as in a sentence, such as "A, B and C" or "A, B, C and 5 more"."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def quoted(text: str) -> str:
    return f"“{text[:_QUOTED_LENGTH]}{'…' * (len(text) > _QUOTED_LENGTH)}”"


def eigenvalue_list(eigenvalues: Complexes, digits: int = 4) -> str:
    """Pairs and quartets, fastest growth first: "±0.73 ± 0.82i, ±1.42i"."""
    halves = eigenvalues[::2]
    parts: list[str] = []
    for value in halves[np.argsort(-abs(halves.real), kind="stable")]:
        real, imaginary = pretty(abs(value.real), digits), pretty(abs(value.imag), digits) + "i"
        if value.real and value.imag:
            quartet = f"±{real} ± {imaginary}"
            parts += [] if quartet in parts else [quartet]
        else:
            parts.append("±" + (imaginary if value.imag else real))
    return ",  ".join(parts)
