"""A formula as a graph that stores each distinct subexpression once, in a standard form.

So two expressions that are the same node are equal, which is how symmetries are recognised.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal

from .arithmetic import FLOATS

MAX_NODES, MAX_OPERANDS = 10_000, 60_000
COORDINATES = ("x", "y", "z")
Kind = Literal["name", "sum", "product", "call"]
Weighted = tuple[tuple["Node", float], ...]
_ODD, _EVEN = frozenset(["sin", "atan", "sinh", "tanh", "asinh"]), frozenset(["cos", "cosh"])


class TooLarge(ArithmeticError):
    """The graph has reached its limit."""


class NotFinite(ArithmeticError):
    """A constant is infinite or has no real value."""


class Node:
    """A name, a sum c + Σ wₖuₖ, a product Π uₖ^wₖ, or a function of one node.

    The `parts` are the uₖ with their wₖ. The `label` is the name, the c, or the function. A number
    is a sum with no parts.
    """

    __slots__ = ("kind", "label", "names", "number", "parts")

    def __init__(self, number: int, kind: Kind, label: Any, parts: Weighted):
        self.number, self.kind, self.label, self.parts = number, kind, label, parts
        own = [label] if kind == "name" else []
        self.names: frozenset[str] = frozenset(own).union(*(part.names for part, _ in parts))

    def __hash__(self) -> int:
        """Hash by the order of creation, so that nothing depends on addresses in memory."""
        return self.number

    @property
    def is_number(self) -> bool:
        return self.kind == "sum" and not self.parts

    @property
    def is_zero(self) -> bool:
        return self.is_number and not self.label

    @property
    def varies(self) -> bool:
        """Whether it depends on the place."""
        return not self.names.isdisjoint(COORDINATES)

    @property
    def factored(self) -> tuple[float, "Node"]:
        """A number and a node, whose product this is."""
        if self.kind == "sum" and not self.label and len(self.parts) == 1:
            return self.parts[0][1], self.parts[0][0]
        return 1.0, self


class Graph:
    """It makes nodes, and simplifies each as it does so."""

    def __init__(self) -> None:
        self._nodes: dict[tuple[Any, ...], Node] = {}
        self._operands = 0

    def name(self, name: str) -> Node:
        return self._node("name", name, ())

    def number(self, value: float) -> Node:
        return self.sum((), value)

    def sum(self, terms: Iterable[tuple[Node, float]], constant: float = 0.0) -> Node:
        weights = defaultdict[Node, float](float)
        for term, weight in terms:
            if term.kind == "sum":
                constant += weight * term.label
            for part, own in term.parts if term.kind == "sum" else [(term, 1.0)]:
                weights[part] += weight * own
        parts = _in_order(weights)
        if not all(map(math.isfinite, [constant, *weights.values()])):
            raise NotFinite
        if not constant and len(parts) == 1 and parts[0][1] == 1:
            return parts[0][0]
        return self._node("sum", constant + 0.0, parts)

    def product(self, factors: Iterable[tuple[Node, float]], coefficient: float = 1.0) -> Node:
        """Multiply powers of nodes. Only whole powers are multiplied out, since √(x²) is not x."""
        powers, waiting = defaultdict[Node, float](float), list(factors)
        while waiting:
            base, power = waiting.pop()
            scale, rest = self._scale_out(base, is_signed=power % 1 == 0)
            coefficient *= _finite(FLOATS["power"], scale, power)
            if rest is None:
                continue
            powers[rest] += power
            if rest.kind == "product" and (powers[rest] % 1 == 0 or _keeps_its_sign(rest)):
                total = powers.pop(rest)
                waiting += [(part, own * total) for part, own in rest.parts]
            elif powers[rest] % 1 == 0 and power % 1:  # roots that now make a whole power
                waiting.append((rest, powers.pop(rest)))
        if not (parts := _in_order(powers)):
            return self.number(coefficient)
        is_single = len(parts) == 1 and parts[0][1] == 1
        node = parts[0][0] if is_single else self._node("product", None, parts)
        return node if coefficient == 1 else self.sum([(node, coefficient)])

    def times(self, *factors: Node) -> Node:
        return self.product((factor, 1.0) for factor in factors)

    def call(self, function: str, argument: Node) -> Node:
        if argument.is_number:
            return self.number(_finite(FLOATS[function], argument.label))
        if function == "log" and argument.kind == "product" and _keeps_its_sign(argument):
            ((base, power),) = argument.parts
            return self.sum([(self.call("log", base), power)])
        if function in _ODD | _EVEN and argument.kind == "sum" and argument.parts[0][1] < 0:
            turned = self.call(function, self.sum([(argument, -1.0)]))
            return self.sum([(turned, -1.0 if function in _ODD else 1.0)])
        return self._node("call", function, ((argument, 1.0),))

    def _scale_out(self, node: Node, *, is_signed: bool) -> tuple[float, Node | None]:
        """Split a number off a factor. If it `is_signed`, the rest has a standard sign."""
        if node.is_number:
            return node.label, None
        scale, rest = node.factored
        if scale != 1:
            return (scale, rest) if is_signed or scale > 0 else (-scale, self.sum([(rest, -1.0)]))
        if is_signed and node.kind == "sum":
            # The derivative of (x + a)² is 2x + 2a, which should share the node x + a.
            first = node.parts[0][1]
            scale = first if abs(first) == 2 else math.copysign(1, first)
        return scale, node if scale == 1 else self.sum([(node, 1 / scale)])

    def _node(self, kind: Kind, label: Any, parts: Weighted) -> Node:
        if (node := self._nodes.get(key := (kind, label, parts))) is None:
            self._operands += len(parts)
            if len(self._nodes) >= MAX_NODES or self._operands > MAX_OPERANDS:
                raise TooLarge
            node = self._nodes[key] = Node(len(self._nodes), kind, label, parts)
        return node


def needed_for(nodes: Iterable[Node], given: Iterable[Node] = ()) -> list[Node]:
    """Return the nodes and all that they are made of, each after its parts.

    Nodes that are `given` are left out, and so is what only they need.
    """
    known, found, waiting = set(given), set[Node](), list(nodes)
    while waiting:
        if (node := waiting.pop()) not in found and node not in known:
            found.add(node)
            waiting += (part for part, _ in node.parts)
    return sorted(found, key=hash)


def _in_order(weights: dict[Node, float]) -> Weighted:
    return tuple((node, weights[node]) for node in sorted(weights, key=hash) if weights[node])


def _keeps_its_sign(product: Node) -> bool:
    """Tell whether a product is one power uᵖ that is positive only where u is."""
    return len(product.parts) == 1 and product.parts[0][1] % 2 != 0


def _finite(function: Any, *arguments: float) -> float:
    try:
        return float(function(*arguments))
    except (ArithmeticError, ValueError):
        raise NotFinite from None
