"""Other models as the text of a formula, and changes to such a text."""

import math

from ...formulas.definitions import DEFAULT_REACH, definitions_of
from ...parameters import value_of
from ...text import exact, short
from ..base import ParticleModel
from ..masses.systems import as_masses
from ..photogravitational import Photogravitational

_LIGHT_PRESSURE = """\
r1 = dist(-mu, 0, 0)
r2 = dist(1-mu, 0, 0)
Omega = (x^2+y^2)/2 + (1-beta)*(1-mu)/r1 + mu/r2"""
_DIGITS = 15  # which takes away the rounding of a change of units


def as_text(model: ParticleModel, omega: float = 1.0) -> str:
    """Write a field of point masses about its axis. `omega` is as for `as_masses`."""
    lines = _light_pressure(model) if isinstance(model, Photogravitational) else _sum(model, omega)
    distances = [math.dist(point.position, model.field.centre) for point in model.equilibria()]
    distances += [math.hypot(ring.radius, ring.z) for ring in model.rings()]
    if (farthest := max(distances, default=0)) > DEFAULT_REACH / 1.5:
        lines.insert(0, f"reach = {short(2 * farthest, 1)}")
    return "\n".join(lines)


def with_range(text: str, name: str, default: float, low: float, high: float) -> str:
    """Return the text with a new default and range for a parameter, on a line of its own if new."""
    stated = _with_ends(default, low, high)
    if not (statement := definitions_of(text).parameters[name].statement):
        return f"{text.rstrip()}\n{name} = {stated}"  # at the end, so that the order stays
    return text[: statement.value.start] + stated + text[statement.end :]


def in_one_line(text: str) -> str:
    """Return the statements without their comments and line breaks."""
    statements = (text[own.name.start : own.end] for own in definitions_of(text).statements)
    return " ".join("; ".join(statements).split())


def _light_pressure(model: Photogravitational) -> list[str]:
    lines = []
    for name, parameter in model.parameters().items():
        low, _, high = sorted([*parameter.usual, value := value_of(model, name)])
        lines.append(f"{name} = {_with_ends(value, low, high)}")
    return [*lines, _LIGHT_PRESSURE]


def _sum(model: ParticleModel, omega: float) -> list[str]:
    bodies = [
        [short(number, _DIGITS) for number in body] for body in as_masses(model, omega).bodies
    ]
    masses = [f"m{k} = {body[0]}" for k, body in enumerate(bodies, 1)]
    terms = [f"m{k}/dist({', '.join(body[1:])})" for k, body in enumerate(bodies, 1)]
    potential = " + ".join(["Omega = n^2*(x^2+y^2)/2", *terms])
    return [f"n = {short(omega, _DIGITS)}", "; ".join(masses), potential]


def _with_ends(value: float, low: float, high: float) -> str:
    return f"{exact(value)} in [{exact(low)}, {exact(high)}]"
