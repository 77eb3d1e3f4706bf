"""Where a formula may be singular: under its roots, its logarithms and its negative powers.

A definite quadratic there has a centre. If it vanishes at its centre, that is a body. If not, it is
a soft core, near which the field changes over a known length. So is a Gaussian.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats, floats
from ...formulas.graph import COORDINATES, Graph, Node, needed_for
from ...formulas.interval_arithmetic import INTERVALS
from ...formulas.polynomials import Polynomials, quadratic_terms
from ...formulas.program import Program

_ROUNDING = 1e-15  # of the constant term, which cancels at a body
_MOST_CORES = 24
_COMPLEX_STEP = 1e-30


class _Quadratic(NamedTuple):
    """Q = (r − centre)ᵀA(r − centre) + least. All but `node` depend on the parameters alone."""

    node: Node
    centre: list[Node]
    squared_width: Node
    least: Node
    constant: Node
    minors: list[Node]
    """The leading principal minors of A."""


class SingularParts:
    def __init__(
        self,
        graph: Graph,
        polynomials: Polynomials,
        value: Node,
        places: Mapping[Node, int],
        dimensions: int,
    ):
        self._inputs, self._value = [graph.name(name) for name in COORDINATES], value
        nodes = [node for node in needed_for([value]) if node.varies]
        powers = [part for node in nodes if node.kind == "product" for part in node.parts]
        powers += [(node.parts[0][0], -0.5) for node in nodes if node.label == "log"]
        powers = [(base, power) for base, power in powers if base.varies]
        self._rooted = {base for base, power in powers if power % 1}
        self._bases = sorted(self._rooted.union(b for b, power in powers if power < 0), key=hash)
        self.orders = sorted(min(p for b, p in powers if b is base) for base in self._bases)
        """The lowest power of each base. It rises, or goes, when a singular term does."""
        exponents = {node.parts[0][0] for node in nodes if node.label == "exp"}
        self._quadratics = [
            quadratic
            for node in sorted(
                {*self._bases, *exponents}, key=lambda u: (places.get(u, 0), hash(u))
            )
            if (quadratic := _completed(graph, polynomials, node, dimensions, node in self._bases))
        ]

    def __len__(self) -> int:
        """Count the quadratics, which are at least as many as the bodies."""
        return len(self._quadratics)

    def classified(self, values: Mapping[str, float]) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Return the numbers of the quadratics that are bodies, and those of the soft cores."""
        bodies, cores = [], []
        for number, (sign, least) in enumerate(self._signs(values)):
            if sign and not least and self._quadratics[number].node in self._bases:
                bodies.append(number)
            elif sign:
                cores.append(number)
        return tuple(bodies), tuple(cores[:_MOST_CORES])

    def centres(self, values: Mapping[str, Any]) -> list[list[Any]]:
        """Return the x, y, z and squared width of each quadratic."""
        numbers = self._centres.function(values)()
        return [numbers[k : k + 4] for k in range(0, len(numbers), 4)]

    def are_tame(self, values: Mapping[str, float], reach: float) -> bool:
        """Tell whether the formula is smooth everywhere within the reach, but at its bodies."""
        pairs = zip(self._quadratics, self._signs(values), strict=True)
        safe = {own.node for own, (sign, least) in pairs if sign > 0 and least >= 0}
        safe |= {base for base in self._bases if base.label == "exp"}
        if safe.issuperset(self._bases):
            return True
        with np.errstate(all="ignore"):
            ranges = self._ranges.function(values, INTERVALS)(*[floats([[-reach], [reach]])] * 3)
        return all(
            base in safe or low > 0 or (high < 0 and base not in self._rooted)
            for base, ((low,), (high,)) in zip(self._bases, ranges, strict=True)
        )

    def masses(self, values: Mapping[str, float], bodies: Sequence[int]) -> Floats:
        """Return each body's own pull at the distance 1, which for a term m/r is m.

        That is −2 ∂W/∂Q at Q = 1, with all else held as it is at the body.
        """
        places = floats(self.centres(values)).reshape(-1, 4)[list(bodies), :3].T
        squares = 1 + 1j * _COMPLEX_STEP * np.equal.outer(range(len(self)), bodies)
        with np.errstate(all="ignore"):
            (value,) = self._by_squares.function(values)(*places, *squares)
            masses = -2 * np.imag(value + 0 * places[0]) / _COMPLEX_STEP
        return np.where(np.isfinite(masses), masses, 1.0)

    def _signs(self, values: Mapping[str, float]) -> list[tuple[int, float]]:
        """Return 1 or −1 for each definite quadratic and else 0, with its value at its centre."""
        numbers, found = iter(map(float, self._shapes.function(values)())), []
        for quadratic in self._quadratics:
            least, constant, *minors = (next(numbers) for _ in range(2 + len(quadratic.minors)))
            sign = 1 if minors[0] > 0 else -1
            is_definite = all(minor * sign**k > 0 for k, minor in enumerate(minors, 1))
            found.append((sign * is_definite, least * (abs(least) > _ROUNDING * abs(constant))))
        return found

    @cached_property
    def _centres(self) -> Program:
        return Program(
            [], [u for own in self._quadratics for u in (*own.centre, own.squared_width)]
        )

    @cached_property
    def _shapes(self) -> Program:
        return Program([], [u for q in self._quadratics for u in (q.least, q.constant, *q.minors)])

    @cached_property
    def _ranges(self) -> Program:
        return Program(self._inputs, self._bases)

    @cached_property
    def _by_squares(self) -> Program:
        return Program([*self._inputs, *(own.node for own in self._quadratics)], [self._value])


def _completed(
    graph: Graph, polynomials: Polynomials, node: Node, dimensions: int, is_base: bool
) -> _Quadratic | None:
    """Complete the square by Cramer's rule. Return None for what can have no single centre."""
    if (polynomial := polynomials.of(node)) is None:
        return None
    *rows, (*linear, constant) = quadratic_terms(polynomial, graph, dimensions)
    matrix = [row[:-1] for row in rows]
    minors = [_determinant(graph, [row[:k] for row in matrix[:k]]) for k in range(1, len(rows) + 1)]
    if any(minor.is_zero for minor in minors):
        return None
    replaced = ([[*r[:k], r[-1], *r[k + 1 : -1]] for r in rows] for k in range(dimensions))
    centre = [graph.product([(_determinant(graph, m), 1), (minors[-1], -1)], -1) for m in replaced]
    shifts = [(graph.times(b, at), 1.0) for b, at in zip(linear, centre, strict=True)]
    least = graph.sum([(constant, 1.0), *shifts])
    squared_width = graph.product([(least, float(is_base)), (minors[0], -1.0)])
    centre += [graph.number(0)] * (3 - dimensions)
    return _Quadratic(node, centre, squared_width, least, constant, minors)


def _determinant(graph: Graph, matrix: list[list[Node]]) -> Node:
    if not matrix:
        return graph.number(1)
    first, *rest = matrix
    cofactors = (_determinant(graph, [r[:k] + r[k + 1 :] for r in rest]) for k in range(len(first)))
    return graph.sum(
        (graph.times(entry, cofactor), (-1.0) ** k)
        for k, (entry, cofactor) in enumerate(zip(first, cofactors, strict=True))
    )
