"""A state whose numbers have labels, as in `x = 0.45, y = -0.8, vx = 0, vy = 0.1`."""

import re
import unicodedata

from .cells import is_number
from .numbers import QUOTES, function_in

_NAMES = ("x", "y", "z", "vx", "vy", "vz")
_PLANAR = ("x", "y", "vx", "vy")
_LABEL = re.compile(
    rf"[{QUOTES}]?((?:\\dot +|\\|[^\W\d])[\w\\{{}}\u0307]*(?:/dt)?['′]?(?:_?0|\(0\))?)"
    rf"[{QUOTES}]?\s*(?::=|[=:])"
)
_PLACE = re.compile(r"r?([xyz])")
_SPEED = re.compile(r"(?:v|dot|d)([xyz])(?:/dt)?|([xyz])(?:dot|\u0307|['′])")
_AROUND_A_VALUE = " \t\r\n,;&$[](){}" + QUOTES


def without_labels(text: str) -> str:
    """Rewrite a state with labels, in any order, as a plain row. Other text is returned as it is.

    The `ValueError` completes the sentence "<text> …".
    """
    before, *parts = _LABEL.split(text)
    if len(parts) < 4:  # one label names the whole row, as in a program
        return text
    if re.search(r"[0-9]", re.sub(r"[^\W\d]\w*", "", before)):
        raise ValueError("has labels on only some of its numbers")
    values: dict[str, str] = {}
    for place, (label, value) in enumerate(zip(parts[::2], parts[1::2], strict=True)):
        if place == 0 and not re.search(r"\w", value) and "{" in value:
            continue  # the name of a dictionary
        if (name := _name_of(label, is_quoted=f"'{label}" in text)) in values:
            raise ValueError(f"gives {name} twice")
        values[name] = _trimmed(value)
    names = _NAMES if values.keys() - _PLANAR else _PLANAR
    if missing := [name for name in names if not values.get(name)]:
        raise ValueError(f"has labels, but no value for {', '.join(missing)}")
    for name in names:
        if not is_number(values[name]):
            raise ValueError(function_in(values[name]) or f"has no single number for {name}")
    return ";".join(values[name] for name in names)


def _name_of(label: str, *, is_quoted: bool) -> str:
    """Read `x0`, `v_x`, `xdot`, `ẋ`, `x'`, `dx/dt` and the like. A closing quote is no prime."""
    letters = unicodedata.normalize("NFKD", label.removesuffix("'") if is_quoted else label)
    letters = re.sub(r"[_\\{}0() ]", "", letters.lower())
    if place := _PLACE.fullmatch(letters):
        return place[1]
    if speed := _SPEED.fullmatch(letters):
        return f"v{speed[1] or speed[2]}"
    raise ValueError(f"has the label {label[:20]}, which is none of {', '.join(_NAMES)}")


def _trimmed(value: str) -> str:
    """Remove the separator after a value, and any bracket that closes the whole row."""
    value = value.strip(" \t\r\n$" + QUOTES).rstrip(" \t\r\n,;&$" + QUOTES)
    value = re.sub(r"^(?:np\.|numpy\.)?float64\(", "", value)
    return value if re.search(r"[\[({]", value) else value.rstrip(_AROUND_A_VALUE)
