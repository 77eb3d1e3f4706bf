"""Turning the statements of a formula into nodes of a graph."""

import math
from collections.abc import Iterable, Mapping

from ..text import quoted
from .errors import FormulaError
from .graph import COORDINATES, Graph, Node, NotFinite
from .syntax import Bracket, Call, Expression, Name, Number, Power, Product, Statement, Sum

MAX_POWER = 100


class Translation:
    """The node of each name. The `statements` come in an order in which none needs a later one.

    Some names are `given` as other nodes, such as a parameter as its value, or x as −x.
    """

    def __init__(
        self, text: str, statements: Iterable[Statement], graph: Graph, given: Mapping[str, Node]
    ):
        self._text, self._graph = text, graph
        self._named = {name: graph.name(name) for name in COORDINATES} | dict(given)
        self._named["pi"] = graph.number(math.pi)
        self._constants = {"pi"}
        self.places: dict[Node, int] = {}
        """Where in the text each node first stands."""
        for statement in statements:
            self._named[statement.name.name] = self.of(statement.value)
            if self._is_constant(statement.value):
                self._constants.add(statement.name.name)

    def __getitem__(self, name: str) -> Node:
        return self._named[name] if name in self._named else self._graph.name(name)

    def of(self, expression: Expression) -> Node:
        try:
            node = self._translated(expression)
        except NotFinite:
            raise self._error(expression, "has no finite real value") from None
        rest = node.factored[1]
        if rest.kind == "product" and max(abs(power) for _, power in rest.parts) > MAX_POWER:
            raise self._error(expression, f"has a power beyond ±{MAX_POWER}")
        return node if isinstance(expression, Name) else self._placed(node, expression)

    def _translated(self, expression: Expression) -> Node:
        graph, parts = self._graph, [self.of(part) for part in expression.parts]
        match expression:
            case Number():
                return graph.number(expression.value)
            case Name():
                return self[expression.name]
            case Bracket():
                return parts[0]
            case Sum():
                signs = [-1.0 if sign == "-" else 1.0 for sign in expression.signs]
                return graph.sum(zip(parts, signs, strict=True))
            case Product():
                powers = [-1.0 if operator == "/" else 1.0 for operator in expression.operators]
                return graph.product(zip(parts, powers, strict=True))
            case Power():
                return self._power(expression, *parts)
            case Call(function="dist"):
                return self._distance(expression, parts)
            case Call(function="sqrt"):
                return graph.product([(parts[0], 0.5)])
            case Call(function="tan"):
                sine, cosine = (graph.call(name, parts[0]) for name in ("sin", "cos"))
                return graph.product([(sine, 1.0), (cosine, -1.0)])
        assert isinstance(expression, Call)
        return graph.call(expression.function, parts[0])

    def _power(self, power: Expression, base: Node, exponent: Node) -> Node:
        graph = self._graph
        if not self._is_constant(power.parts[1]):
            return graph.call("exp", graph.times(exponent, graph.call("log", base)))
        if abs(exponent.label) > MAX_POWER:
            raise self._error(power, f"has a power beyond ±{MAX_POWER}")
        return graph.product([(base, exponent.label)])

    def _distance(self, call: Expression, place: list[Node]) -> Node:
        graph = self._graph
        if any(coordinate.varies for coordinate in place):
            advice = "Give a fixed place, such as dist(1, 0, 0)"
            raise self._error(call, f"has a place that depends on x, y or z. {advice}")
        pairs = zip(COORDINATES, [*place, graph.number(0)], strict=False)
        offsets = [graph.sum([(self[axis], 1.0), (at, -1.0)]) for axis, at in pairs]
        square = graph.sum((graph.product([(offset, 2.0)]), 1.0) for offset in offsets)
        return graph.product([(self._placed(square, call), 0.5)])

    def _is_constant(self, expression: Expression) -> bool:
        """A parameter does not count even if its value is given, so that uᵖ keeps its domain."""
        return all(each.name in self._constants for each in expression.names())

    def _placed(self, node: Node, expression: Expression) -> Node:
        self.places[node] = min(self.places.get(node, expression.start), expression.start)
        return node

    def _error(self, part: Expression, fault: str) -> FormulaError:
        written = quoted(self._text[part.start : part.end])
        return FormulaError(self._text, part.start, part.end, f"{written} {fault}.")
