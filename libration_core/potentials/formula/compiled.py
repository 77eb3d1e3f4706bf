"""The programs for a formula's potential and its derivatives, which are made once for each text."""

from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache, reduce
from itertools import combinations, product

from ...formulas.definitions import definitions_of
from ...formulas.derivatives import Azimuthal, Derivative
from ...formulas.graph import COORDINATES, Graph, Node, NotFinite, needed_for
from ...formulas.polynomials import Polynomials
from ...formulas.program import Program
from ...parameters import ParameterError
from .singular_parts import SingularParts

Pinned = tuple[tuple[str, float], ...]
"""The parameters whose values are put into the formula before it is simplified."""
_FLIPS = [flip for count in (1, 2) for flip in combinations(range(3), count)]


class CompiledFormula:
    """W = Ω/n², the potential in a frame of unit rate, with its force, Hessian and torque."""

    def __init__(self, text: str, pinned: Pinned):
        self.definitions, self._pinned = definitions_of(text), pinned
        graph = Graph()
        self._inputs = [graph.name(name) for name in COORDINATES]
        named = self.definitions.translated(graph, dict(pinned))
        self._rate = named["n"] if self.definitions.has_rate else graph.number(1)
        self._value = value = _in_unit_rate(graph, named["Omega"], self._rate)
        along, polynomials = [Derivative(graph, name) for name in COORDINATES], Polynomials(graph)
        self._force = [each(value) for each in along]
        self._hessian = [[along[max(i, j)](self._force[min(i, j)]) for j in _XYZ] for i in _XYZ]
        self._torque = Azimuthal(graph, polynomials)(value)
        self._torque_gradient = [each(self._torque) for each in along]
        self.is_axisymmetric = self._torque.is_zero
        self.singular_parts = SingularParts(
            graph, polynomials, value, named.places, 2 if self.definitions.is_planar else 3
        )
        self.axes = (0, 2) if self.is_axisymmetric else (0, 1, 2)[: 3 - self.definitions.is_planar]
        """The coordinates that a search must find. With axial symmetry, a half plane will do."""
        rows = [[*(self._hessian[i][j] for j in self.axes), self._force[i]] for i in self.axes]
        if self.is_axisymmetric and self.definitions.is_planar:  # a spring holds z at 0
            rows[1][1:] = graph.number(-1), graph.sum([(self._inputs[2], -1.0)])
        self._rows = [*rows, [*(self._torque_gradient[j] for j in self.axes), self._torque]]

    @cached_property
    def flips(self) -> frozenset[tuple[int, ...]]:
        """The sets of coordinates whose change of sign leaves W as it is."""
        about_z = {(0,), (1,), (0, 1)} if self.is_axisymmetric else set()
        own = exact_flips(self.definitions.text, self._pinned) | about_z
        return own | {(0, 2), (1, 2)} if about_z and (2,) in own else own

    @cached_property
    def rate(self) -> Program:
        return Program([], [self._rate])

    @cached_property
    def value(self) -> Program:
        return self._program([self._value])

    @cached_property
    def force(self) -> Program:
        return self._program(self._force)

    @cached_property
    def force_and_torque(self) -> Program:
        return self._program([*self._force, self._torque])

    @cached_property
    def force_and_hessian(self) -> Program:
        return self._program([*self._force, *(entry for row in self._hessian for entry in row)])

    @cached_property
    def torque_gradient(self) -> Program:
        return self._program(self._torque_gradient)

    @cached_property
    def residuals(self) -> Program:
        """The force along each of the `axes`, and then the torque."""
        return self._program([row[-1] for row in self._rows])

    @cached_property
    def linearised(self) -> Program:
        """For each of the residuals in turn, its gradient along the `axes` and then itself."""
        return self._program([entry for row in self._rows for entry in row])

    @cached_property
    def higher_derivatives(self) -> Program:
        """Every third derivative, and then every fourth. Few need them, so the graph is new."""
        graph = Graph()
        named = self.definitions.translated(graph, dict(self._pinned))
        rate = named["n"] if self.definitions.has_rate else graph.number(1)
        value = _in_unit_rate(graph, named["Omega"], rate)
        along = [Derivative(graph, name) for name in COORDINATES]
        entries = [
            reduce(lambda node, axis: along[axis](node), sorted(axes), value)
            for order in (3, 4)
            for axes in product(_XYZ, repeat=order)
        ]
        return Program([graph.name(name) for name in COORDINATES], entries)

    def vanishing(self, values: Mapping[str, float]) -> set[str]:
        """Name the parameters that make some part of the potential or its torque exactly 0."""
        nodes, program = self._coefficients
        results = zip(nodes, program.function(values)(), strict=True)
        return {name for node, result in results if result == 0 for name in node.names}

    @cached_property
    def _coefficients(self) -> tuple[list[Node], Program]:
        nodes = [u for u in needed_for([self._value, self._torque]) if u.names and not u.varies]
        return nodes, Program([], nodes)

    def _program(self, outputs: Sequence[Node]) -> Program:
        return Program(self._inputs, outputs)


_XYZ = range(3)


@lru_cache(maxsize=64)
def compiled(text: str, pinned: Pinned = ()) -> CompiledFormula:
    return CompiledFormula(text, pinned)


def simplest_pins(text: str, values: Mapping[str, float], free: Sequence[str] = ()) -> Pinned:
    """Pin the parameters that remove a term, such as a massless body, but for the `free` ones."""
    names = compiled(text).vanishing(values).difference(free)
    pinned = tuple((name, value) for name, value in values.items() if name in names)
    try:
        compiled(text, pinned)
    except (ParameterError, ArithmeticError):  # as for log 0 on the way to the power 0ᵖ
        return ()
    return pinned


def exact_flips(text: str, pinned: Pinned) -> frozenset[tuple[int, ...]]:
    """Return the flips of coordinates that lead to the very same node."""
    definitions, found = definitions_of(text), set()
    for flip in _FLIPS:
        graph, names = Graph(), "".join(COORDINATES[axis] for axis in flip)
        try:
            own, image = (definitions.translated(graph, dict(pinned), n) for n in ("", names))
        except (ParameterError, NotFinite):
            continue
        if own["Omega"] is image["Omega"]:
            found.add(flip)
    return frozenset(found)


def _in_unit_rate(graph: Graph, omega: Node, rate: Node) -> Node:
    """Divide each term by n², which cancels in the centrifugal one."""
    terms = [*omega.parts, (graph.number(1), omega.label)] if omega.kind == "sum" else [(omega, 1)]
    return graph.sum((graph.product([(term, 1.0), (rate, -2.0)]), weight) for term, weight in terms)
