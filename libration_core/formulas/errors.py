"""A fault in a formula, with its place."""

from typing import Any

from ..parameters import ParameterError


class FormulaError(ParameterError):
    """The `fault` is a sentence about the characters of the `text` from `start` up to `end`."""

    def __init__(self, text: str, start: int, end: int, fault: str):
        before = f"{text[:start]}.".splitlines()
        super().__init__(f"Line {len(before)}, column {len(before[-1])}: {fault}")
        self.text, self.start, self.end, self.fault = text, start, end, fault

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.text, self.start, self.end, self.fault)
