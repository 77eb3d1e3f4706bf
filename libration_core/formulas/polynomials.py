"""Nodes that are polynomials of degree up to 2 in the place, multiplied out."""

from collections import defaultdict
from collections.abc import Iterable

from .graph import COORDINATES, Graph, Node, needed_for

Polynomial = dict[str, Node]
"""The coefficient of each monomial, such as "", "y" or "xz". It depends on parameters alone."""
_HIGHEST = 2


class Polynomials:
    def __init__(self, graph: Graph):
        self._graph = graph
        self._known: dict[Node, Polynomial | None] = {}

    def of(self, node: Node) -> Polynomial | None:
        """Return None if the node is no such polynomial."""
        if node not in self._known:
            for each in needed_for([node], self._known):
                self._known[each] = self._expanded(each)
        return self._known[node]

    def combined(self, terms: Iterable[tuple[str, Node, float]]) -> Polynomial:
        """Add up monomials, each with a coefficient and a number to multiply it by."""
        alike = defaultdict(list)
        for monomial, coefficient, weight in terms:
            alike["".join(sorted(monomial))].append((coefficient, weight))
        sums = {monomial: self._graph.sum(own) for monomial, own in alike.items()}
        return {monomial: total for monomial, total in sums.items() if not total.is_zero}

    def node(self, polynomial: Polynomial) -> Node:
        graph = self._graph
        return graph.sum(
            (graph.times(coefficient, *map(graph.name, monomial)), 1.0)
            for monomial, coefficient in polynomial.items()
        )

    def _expanded(self, node: Node) -> Polynomial | None:
        one = self._graph.number(1)
        if not node.varies:
            return {"": node}
        if node.kind == "name":
            return {node.label: one}
        parts = [(own, weight) for part, weight in node.parts if (own := self._known[part])]
        if node.kind == "call" or len(parts) < len(node.parts):
            return None
        if node.kind == "sum":
            terms = [(*term, weight) for own, weight in parts for term in own.items()]
            return self.combined([("", one, node.label), *terms])
        return self._multiplied_out(node)

    def _multiplied_out(self, product: Node) -> Polynomial | None:
        graph = self._graph
        total = {"": graph.product(each for each in product.parts if not each[0].varies)}
        for base, power in (each for each in product.parts if each[0].varies):
            if power not in (1, 2):
                return None
            factor = self._known[base] or {}
            for _ in range(int(power)):
                if _degree(total) + _degree(factor) > _HIGHEST:
                    return None
                total = self.combined(
                    (left + right, graph.times(first, second), 1.0)
                    for left, first in total.items()
                    for right, second in factor.items()
                )
        return total


def quadratic_terms(polynomial: Polynomial, graph: Graph, dimensions: int) -> list[list[Node]]:
    """Return the symmetric matrix [[A, b], [bᵀ, c]] of rᵀAr + 2b·r + c."""

    def entry(i: str, j: str) -> Node:
        coefficient = polynomial.get("".join(sorted(i + j)), graph.number(0))
        return graph.sum([(coefficient, 1.0 if i == j else 0.5)])

    axes = [*COORDINATES[:dimensions], ""]
    return [[entry(i, j) for j in axes] for i in axes]


def _degree(polynomial: Polynomial) -> int:
    return max(map(len, polynomial), default=0)
