"""Derivatives of nodes, along a coordinate or around the z axis."""

from collections.abc import Callable

from .graph import Graph, Node, needed_for
from .polynomials import Polynomial, Polynomials


class Derivative:
    """The derivative along one coordinate. It differentiates each node once."""

    def __init__(self, graph: Graph, coordinate: str):
        self._graph, self._coordinate = graph, coordinate
        self._known: dict[Node, Node] = {}

    def __call__(self, node: Node) -> Node:
        for each in needed_for([node], self._known):
            self._known[each] = self._of(each) if each.varies else self._graph.number(0)
        return self._known[node]

    def _of(self, node: Node) -> Node:
        graph = self._graph
        moving = [(part, weight) for part, weight in node.parts if not self._known[part].is_zero]
        if node.kind == "name":
            return graph.number(node.label == self._coordinate)
        if node.kind == "sum" or not moving:
            return graph.sum((self._known[part], weight) for part, weight in moving)
        if node.kind == "call":
            ((argument, _),) = moving
            return graph.times(_SLOPES[node.label](graph, argument), self._known[argument])
        return graph.sum(
            (graph.product([(node, 1.0), (base, -1.0), (self._known[base], 1.0)]), power)
            for base, power in moving
        )


class Azimuthal(Derivative):
    """The derivative x ∂/∂y − y ∂/∂x, which turns a potential into its torque about the z axis.

    Polynomials are multiplied out first. Then x² + y² gives exactly 0, and a nearly axisymmetric
    field keeps the digits of its tiny torque.
    """

    def __init__(self, graph: Graph, polynomials: Polynomials):
        super().__init__(graph, "")
        self._polynomials = polynomials

    def _of(self, node: Node) -> Node:
        graph, polynomials = self._graph, self._polynomials
        if (polynomial := polynomials.of(node)) is not None:
            return self._turned(polynomial)
        if node.kind != "sum":
            return super()._of(node)
        plain = graph.sum(each for each in node.parts if polynomials.of(each[0]) is not None)
        others = [(self._known[u], weight) for u, weight in node.parts if polynomials.of(u) is None]
        return graph.sum([(self._turned(polynomials.of(plain) or {}), 1.0), *others])

    def _turned(self, polynomial: Polynomial) -> Node:
        terms = (
            (monomial.replace(old, new, 1), coefficient, sign * monomial.count(old))
            for monomial, coefficient in polynomial.items()
            for old, new, sign in (("x", "y", -1.0), ("y", "x", 1.0))
        )
        return self._polynomials.node(self._polynomials.combined(terms))


def _power_of_one_plus_square(graph: Graph, u: Node, power: float) -> Node:
    return graph.product([(graph.sum([(graph.product([(u, 2.0)]), 1.0)], 1.0), power)])


_SLOPES: dict[str, Callable[[Graph, Node], Node]] = {
    "exp": lambda graph, u: graph.call("exp", u),
    # A plain 1/u would be a force where the potential has no value.
    "log": lambda graph, u: graph.product([(graph.call("positive", u), -1.0)]),
    "positive": lambda graph, _: graph.number(1),
    "sin": lambda graph, u: graph.call("cos", u),
    "cos": lambda graph, u: graph.sum([(graph.call("sin", u), -1.0)]),
    "atan": lambda graph, u: _power_of_one_plus_square(graph, u, -1.0),
    "sinh": lambda graph, u: graph.call("cosh", u),
    "cosh": lambda graph, u: graph.call("sinh", u),
    "tanh": lambda graph, u: graph.product([(graph.call("cosh", u), -2.0)]),
    "asinh": lambda graph, u: _power_of_one_plus_square(graph, u, -0.5),
}
