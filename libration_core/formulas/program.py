"""Some nodes of a graph as a list of operations, each on one or two numbered registers.

The same list runs on floats, on arrays and on intervals. What depends on the parameters alone is
computed once for each state.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from .arithmetic import ARRAYS, Arithmetic
from .graph import Node, needed_for

_NONE = -1
"""The second operand of an operation that has only one."""


class Step(NamedTuple):
    operation: str
    first: int
    second: int
    result: int


class Program:
    """It computes the `outputs` from the values of the `inputs`, and from those of other names."""

    def __init__(self, inputs: Sequence[Node], outputs: Sequence[Node]):
        compiler = _Compiler(inputs)
        for node in needed_for(outputs, inputs):
            compiler.compile(node)
        self._outputs = [compiler.registers[node] for node in outputs]
        self._constants, self._names = compiler.constants, compiler.names
        self._size, self._once = compiler.size, compiler.once
        self._fixed = sorted(
            {k for step in compiler.each_time for k in step[1:3]}.union(self._outputs)
            - compiler.varying
            - {_NONE}
        )
        self._steps, self._outputs = _reusing_registers(compiler.each_time, self._outputs)
        self._resolved: dict[int, list[tuple[Any, ...]]] = {}

    def __len__(self) -> int:
        """Count the operations for one place."""
        return len(self._steps)

    def registers(self, values: Mapping[str, Any]) -> list[Any]:
        """Compute all that depends only on these values of the names, which may be arrays."""
        registers: list[Any] = [None] * self._size
        for register, constant in self._constants.items():
            registers[register] = constant
        for register, name in self._names.items():
            value = values[name]
            registers[register] = value if isinstance(value, np.ndarray) else np.float64(value)
        with np.errstate(all="ignore"):
            _run([(ARRAYS[name], *rest) for name, *rest in self._once], registers)
        return registers

    def is_finite(self, values: Mapping[str, float]) -> bool:
        """Tell whether all the numbers are finite that it takes from these values."""
        registers = self.registers(values)
        return bool(np.isfinite([registers[k] for k in self._fixed]).all())

    def function(
        self, values: Mapping[str, Any], arithmetic: Arithmetic = ARRAYS
    ) -> Callable[..., list[Any]]:
        """Return a function from the inputs to the outputs. An output may be a plain number."""
        registers = self.registers(values)
        if arithmetic is not ARRAYS:
            registers = [each if each is None else float(each) for each in registers]
        if (steps := self._resolved.get(id(arithmetic))) is None:
            steps = [(arithmetic[name], *rest) for name, *rest in self._steps]
            self._resolved[id(arithmetic)] = steps
        return partial(_call, steps, registers, self._outputs)


def _call(steps: list[Any], registers: list[Any], outputs: list[int], *inputs: Any) -> list[Any]:
    registers = [*inputs, *registers[len(inputs) :]]
    _run(steps, registers)
    return [registers[k] for k in outputs]


def _run(steps: Iterable[Sequence[Any]], registers: list[Any]) -> None:
    for operation, first, second, result in steps:
        if second == _NONE:
            registers[result] = operation(registers[first])
        else:
            registers[result] = operation(registers[first], registers[second])


class _Compiler:
    """It gives each result a register of its own, and does no operation twice."""

    def __init__(self, inputs: Sequence[Node]):
        self.registers = {node: k for k, node in enumerate(inputs)}
        self.varying, self.size = set(range(len(inputs))), len(inputs)
        self.constants, self.names = dict[int, Any](), dict[int, str]()
        self.once, self.each_time = list[Step](), list[Step]()
        self._known: dict[Any, int] = {}

    def compile(self, node: Node) -> None:
        parts = [(self.registers[part], weight) for part, weight in node.parts]
        parts.sort(key=lambda part: part[0] in self.varying)  # so that the rest is done once
        if node.kind == "name":
            self.names[register := self._new()] = node.label
        elif node.kind == "call":
            register = self._step(node.label, parts[0][0])
        elif node.kind == "sum":
            register = self._sum(node.label, parts)
        else:
            register = reduce(partial(self._step, "multiply"), (self._power(*p) for p in parts))
        self.registers[node] = register

    def _sum(self, constant: float, terms: list[tuple[int, float]]) -> int:
        total = self._constant(constant) if constant or not terms else None
        for register, weight in terms:
            if total is not None and weight == -1:
                total = self._step("subtract", total, register)
                continue
            term = register
            if weight != 1:
                term = self._step("multiply", self._constant(weight), register)
            total = term if total is None else self._step("add", total, term)
        assert total is not None
        return total

    def _power(self, base: int, power: float) -> int:
        """Roots and repeated squaring are much faster than a general power."""
        if power % 0.5:
            return self._step("power", base, self._constant(power))
        if power % 1:
            return self._power(self._step("sqrt", base), 2 * power)
        if power < 0:
            return self._power(self._step("reciprocal", base), -power)
        if power == 1:
            return base
        if power % 2:
            return self._step("multiply", self._power(base, power - 1), base)
        return self._step("square", self._power(base, power / 2))

    def _constant(self, value: float) -> int:
        if value not in self._known:
            self._known[value] = register = self._new()
            self.constants[register] = np.float64(value)
        return self._known[value]

    def _step(self, operation: str, first: int, second: int = _NONE) -> int:
        if (key := (operation, first, second)) not in self._known:
            self._known[key] = result = self._new()
            if first in self.varying or second in self.varying:
                self.varying.add(result)
            (self.each_time if result in self.varying else self.once).append(Step(*key, result))
        return self._known[key]

    def _new(self) -> int:
        self.size += 1
        return self.size - 1


def _reusing_registers(steps: list[Step], outputs: list[int]) -> tuple[list[Step], list[int]]:
    """Put each result in place of one that is no longer needed, which frees that array."""
    last_uses = {k: number for number, step in enumerate(steps) for k in step[1:3]}
    last_uses |= dict.fromkeys(outputs, len(steps))
    moved, free, renamed = dict[int, int](), list[int](), []
    for number, (operation, first, second, result) in enumerate(steps):
        free += (moved[k] for k in {first, second} if k in moved and last_uses[k] == number)
        moved[result] = free.pop() if free else result
        renamed.append(Step(operation, *(moved.get(k, k) for k in (first, second, result))))
    return renamed, [moved.get(k, k) for k in outputs]
