"""What the statements of a formula define: its parameters, its other names and its reach."""

import re
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from ..parameters import ParameterError
from ..text import enumerated, quoted
from .errors import FormulaError
from .graph import COORDINATES, Graph
from .parser import parse
from .spellings import FUNCTIONS
from .syntax import Expression, Name, Number, Power, Statement, Sum
from .translation import Translation

MAX_PARAMETERS = 24
DEFAULT_REACH, REACHES = 5.0, (1e-12, 1e12)
_BUILT_IN = frozenset([*COORDINATES, "pi", "reach"])
_KNOWN = "sqrt, exp, log, sin, cos, tan, atan, sinh, cosh, tanh, asinh and dist"


class Declaration(NamedTuple):
    """What the text says of a parameter. Of a free name it says nothing."""

    default: float | None = None
    ends: tuple[float, ...] = ()
    statement: Statement | None = None


class Definitions:
    """A formula's text, parsed and with its names checked."""

    def __init__(self, text: str):
        self.text, self.statements = text, parse(text)
        self._lines = self._by_name()
        expressions = [part for each in self.statements for part in (each.value, *each.ends)]
        self._check_names(expressions)
        used = [name for expression in expressions for name in expression.names()]
        mentions = sorted([*used, *(each.name for each in self.statements)], key=lambda n: n.start)
        declared = self._parameters_among(mentions)
        self.defined = self._in_order([s for s in self.statements if s.name.name not in declared])
        """The statements that declare no parameter, each after those that it needs."""
        self.has_rate = any(name.name == "n" for name in mentions)
        self._constants = self.translated(Graph(), {})
        self.parameters = {name: self._declaration(name) for name in declared}
        self.reach = self._reach()
        if self.has_rate and self._constants["n"].varies:
            raise self.error("n", "The rate n must not depend on x, y or z.")
        if not self._constants["Omega"].varies:
            raise self.error("Omega", "Omega must depend on x, y or z.")
        self.is_planar = "z" not in self._constants["Omega"].names

    def translated(self, graph: Graph, values: dict[str, float], flip: str = "") -> Translation:
        """Put in the `values` of some parameters, and change the sign of some coordinates."""
        given = {axis: graph.sum([(graph.name(axis), -1.0)]) for axis in flip}
        given |= {name: graph.number(value) for name, value in values.items()}
        return Translation(self.text, self.defined, graph, given)

    def error(self, name: str, fault: str) -> ParameterError:
        """Return an error about the statement for a name, if there is one."""
        line = self._lines.get(name)
        return self._error(line.name, fault) if line else ParameterError(fault)

    def _by_name(self) -> dict[str, Statement]:
        lines: dict[str, Statement] = {}
        for statement in self.statements:
            name = statement.name.name
            if name in (*COORDINATES, "pi", "in") or name.lower() in FUNCTIONS:
                fault = f"{name} already has a meaning. Choose another name, such as {name}0."
                raise self._error(statement.name, fault)
            if lines.setdefault(name, statement) is not statement:
                raise self._error(statement.name, f"{quoted(name)} is defined twice. Remove one.")
            if statement.ends and name in ("Omega", "reach"):
                raise self._error(statement.ends[0], f"{name} is no parameter, so it has no range.")
        if "Omega" not in lines:
            fault = "The potential is missing. Add a line such as Omega = x^2/2 + y^2."
            raise FormulaError(self.text, len(self.text), len(self.text), fault)
        return lines

    def _check_names(self, expressions: list[Expression]) -> None:
        parts = [part for expression in expressions for part in expression.walk()]
        names = [part for part in parts if isinstance(part, Name)]
        known = {*_BUILT_IN, *self._lines}
        factors = {"n", *known, *(name.name for name in names if not name.looks_called)}
        for name in names:
            word = quoted(name.name)
            if name.name not in known and re.fullmatch("[xyz]+", name.name):
                fault = f"{word} is not defined. Write a product as {'*'.join(name.name[:9])}."
                raise self._error(name, fault)
            if name.name not in factors:
                advice = f"Write a product with *. The functions are {_KNOWN}."
                raise self._error(name, f"{word} is no known function. {advice}")
        for base, exponent in (part.parts for part in parts if isinstance(part, Power)):
            name_ = base.name if isinstance(base, Name) and base.name not in known else ""
            if name_ == "e" or (name_ == "E" and exponent.names()):
                advice = f"Write exp(…), or give {name_} a line, such as {name_} = 0.1."
                raise self._error(base, f"A power of {name_} is ambiguous. {advice}")

    def _parameters_among(self, mentions: list[Name]) -> list[str]:
        """Return the names of the parameters, in the order in which they are first mentioned."""
        found: list[str] = []
        for mention in mentions:
            name, line = mention.name, self._lines.get(mention.name)
            is_declared = not line or line.ends or _is_bare_number(line.value)
            if is_declared and name not in (*_BUILT_IN, "Omega", *found):
                if len(found) == MAX_PARAMETERS:
                    fault = f"A formula may have at most {MAX_PARAMETERS} parameters."
                    raise self._error(mention, fault)
                found.append(name)
        return found

    def _in_order(self, statements: list[Statement]) -> list[Statement]:
        own = {"reach": _DEFAULT_REACH} | {each.name.name: each for each in statements}
        needs = {n: [u.name for u in s.value.names() if u.name in own] for n, s in own.items()}
        try:
            return [own[name] for name in TopologicalSorter(needs).static_order()]
        except CycleError as error:
            circle = list(dict.fromkeys(error.args[1]))
            how = "in terms of each other" if circle[1:] else "in terms of itself"
            fault = f"{enumerated(circle)} cannot be defined {how}."
            raise self.error(circle[0], fault) from None

    def _declaration(self, name: str) -> Declaration:
        if not (line := self._lines.get(name)):
            return Declaration(1.0 if name == "n" else None)
        default, *ends = map(self._constant, (line.value, *line.ends))
        if ends and not ends[0] < ends[1]:
            raise self._error(line.ends[0], "A range runs upwards, as in [0, 0.5].")
        if ends and not ends[0] <= default <= ends[1]:
            fault = f"{name} = {default:g} is outside its range, from {ends[0]:g} to {ends[1]:g}."
            raise self._error(line.value, fault)
        return Declaration(default, tuple(ends), line)

    def _reach(self) -> float:
        reach = self._constant(self._lines.get("reach", _DEFAULT_REACH).value)
        if not REACHES[0] <= reach <= REACHES[1]:
            raise self.error("reach", "reach must be from {:g} to {:g}.".format(*REACHES))
        return reach

    def _constant(self, expression: Expression) -> float:
        if not (node := self._constants.of(expression)).is_number:
            fault = f"This must be a constant, but it depends on {enumerated(sorted(node.names))}."
            raise self._error(expression, fault)
        return float(node.label)

    def _error(self, part: Expression, fault: str) -> FormulaError:
        return FormulaError(self.text, part.start, part.end, fault)


_DEFAULT_REACH = Statement(Name(0, 0, (), "reach"), Number(0, 0, (), str(DEFAULT_REACH)), (), 0)


@lru_cache(maxsize=64)
def definitions_of(text: str) -> Definitions:
    return Definitions(text)


def _is_bare_number(expression: Expression) -> bool:
    is_signed = isinstance(expression, Sum) and len(expression.parts) == 1
    return isinstance(expression.parts[0] if is_signed else expression, Number)
