"""The parameters of a list of bodies: m1, x1, y1, z1, m2 and so on."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from types import MappingProxyType
from typing import Any

from ...parameters import Parameter, ParameterError
from ...scales import LOG, Scale

MAX_BODIES = 12
QUANTITIES = "mxyz"
OMEGA = Parameter("ω", "Rotation rate", 1.0, 0.01, 100, LOG, name="omega", narrowed=(0.2, 5))
DEFAULT = ((0.5, -0.4, -0.2, 0.0), (0.3, 0.7, -0.1, 0.0), (0.2, -0.05, 0.65, 0.0))
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

Body = tuple[float, float, float, float]


def names_of(number: int) -> list[str]:
    """Return the names of the parameters of one body, which is counted from 1."""
    return [f"{quantity}{number}" for quantity in QUANTITIES]


@cache
def declarations(count: int) -> Mapping[str, Parameter]:
    declared = {OMEGA.name: OMEGA}
    for number, body in enumerate((*DEFAULT, *[(0.0,) * 4] * count)[:count], 1):
        for name, default in zip(names_of(number), body, strict=True):
            title, most, scale = (
                ("Mass", 1e3, Scale("soft", 0.01))
                if name[0] == "m"
                else ("Coordinate", 100, Scale("soft", 2.0))
            )
            symbol = name.translate(_SUBSCRIPTS)
            declared[name] = Parameter(
                symbol, title, default, -most, most, scale, name=name, narrowed=(-2, 2)
            )
    return MappingProxyType(declared)


def values_of(bodies: Iterable[Iterable[Any]]) -> dict[str, Any]:
    """Return the bodies' parameters by name, unchecked.

    A body without a z is in the plane z = 0.
    """
    wanted = f"give 1 to {MAX_BODIES} bodies, each as (m, x, y, z)"
    values: dict[str, Any] = {}
    try:
        for number, body in enumerate(bodies, 1):
            if number > MAX_BODIES:
                raise ParameterError(f"body {number} is one too many: {wanted}")
            if len(row := list(body)) not in (3, 4):
                raise ParameterError(f"body {number} has {len(row)} numbers: {wanted}")
            values.update(zip(names_of(number), [*row, 0.0], strict=False))
    except TypeError:
        values = {}
    if not values:
        raise ParameterError(f"bodies = {bodies!r} is not valid: {wanted}")
    return values


def bodies_in(values: Mapping[str, Any]) -> tuple[Any, ...]:
    """Return the inverse of `values_of`. The numbers may be arrays."""
    rows = (names_of(number) for number in range(1, MAX_BODIES + 1) if f"m{number}" in values)
    return tuple(tuple(values[name] for name in row) for row in rows)


def coincident(bodies: Iterable[Sequence[float]]) -> list[tuple[int, int]]:
    """Return each body that is at the place of an earlier one, after that one.

    Both count from 1.
    """
    firsts: dict[tuple[float, ...], int] = {}
    pairs = [(firsts.setdefault(tuple(body[1:]), k), k) for k, body in enumerate(bodies, 1)]
    return [(first, later) for first, later in pairs if first != later]
