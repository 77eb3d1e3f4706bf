"""What a formula and the values of its parameters must satisfy, and the ranges that they get."""

import math
from collections.abc import Mapping
from dataclasses import replace

from ...formulas.definitions import Declaration, Definitions
from ...formulas.errors import FormulaError
from ...formulas.graph import MAX_NODES, Graph, NotFinite, TooLarge
from ...formulas.spellings import symbol_of
from ...parameters import Parameter, ParameterError
from ...potentials.formula.compiled import compiled
from ...scales import LINEAR, LOG
from ...text import enumerated, pretty

MAX_BODIES = 12
_WIDEST = 1e12
_DECADES = 1000  # a range whose ends differ by this factor gets a logarithmic scale
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def checked_text(text: object) -> Definitions:
    if not isinstance(text, str):
        raise ParameterError(f"the formula is {type(text).__name__}: give it as text, in quotes")
    try:
        return compiled(text).definitions
    except TooLarge:
        fault = f"With its derivatives, the formula has over {MAX_NODES} parts. Make it shorter."
    except NotFinite:
        fault = "A constant in the derivatives of the formula is too large. Use other units."
    raise FormulaError(text, 0, len(text), fault)


def declarations(definitions: Definitions, given: Mapping[str, object]) -> dict[str, Parameter]:
    """Declare each parameter. One without a range gets a usual range from its first value."""
    stated = definitions.parameters
    if missing := [n for n, own in stated.items() if own.default is None and n not in given]:
        advice = f"Give it as an argument, or add a line such as {missing[0]} = 1."
        raise definitions.error(
            missing[0], f"There is no value for {enumerated(missing)}. {advice}"
        )
    declared = {name: _parameter(name, own, given) for name, own in stated.items()}
    defaults = {name: parameter.default for name, parameter in declared.items()}
    for name in (name for name, own in stated.items() if not own.ends):
        usual = _usual_range(definitions.text, defaults, name)
        declared[name] = replace(declared[name], narrowed=usual)
    return declared


def check_state(text: str, values: Mapping[str, float]) -> None:
    formula = compiled(text)
    (rate,) = formula.rate.function(values)()
    if not 0 < rate < math.inf:
        value = pretty(rate) if math.isfinite(rate) else "no finite real number"
        fault = f"The rate n must be positive, but it is {value}{_at(values)}."
        raise formula.definitions.error("n", fault)
    if not formula.value.is_finite(values):
        try:
            formula.definitions.translated(Graph(), dict(values))
        except FormulaError as error:
            fault = f"{error.fault[:-1]}{_at(values)}."
            raise FormulaError(text, error.start, error.end, fault) from None
        raise formula.definitions.error("Omega", f"Omega is not finite{_at(values)}.")
    parts = formula.singular_parts
    if len(parts) > MAX_BODIES and len(parts.classified(values)[0]) > MAX_BODIES:
        raise formula.definitions.error("Omega", f"A formula may have at most {MAX_BODIES} bodies.")


def _parameter(name: str, stated: Declaration, given: Mapping[str, object]) -> Parameter:
    widest = max(_WIDEST, abs(stated.default or 0))
    low, high = stated.ends or (-widest, widest)
    stem, subscript = symbol_of(name)
    scale = LOG if low > 0 and high >= _DECADES * low else LINEAR
    parameter = Parameter(
        stem + subscript.translate(_SUBSCRIPTS), "", 0, low, high, scale, "", name
    )
    default = parameter.check(given[name]) if stated.default is None else stated.default
    return replace(parameter, default=default + 0.0)


def _usual_range(text: str, defaults: dict[str, float], name: str) -> tuple[float, float]:
    """Return the range from 0 to twice the default, or a narrower one if an end is not valid."""

    def is_valid(value: float) -> bool:
        try:
            check_state(text, defaults | {name: value})
        except ParameterError:
            return False
        return abs(value) <= max(_WIDEST, abs(default))

    default = defaults[name]
    shares = (1, 0.5, 0.1, 0.01)
    steps = ([side * share * (abs(default) or 1) for share in shares] for side in (-1, 1))
    low, high = (next(filter(is_valid, (default + s for s in own)), default) for own in steps)
    return (low, high) if low < high else (default - abs(default or 1), default + abs(default or 1))


def _at(values: Mapping[str, float]) -> str:
    stated = [f"{name} = {pretty(value, 7)}" for name, value in values.items()]
    return f" at {enumerated(stated, 6)}" * bool(stated)
