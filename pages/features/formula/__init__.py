"""The box for a formula, its typeset form, and a slider for each of its parameters."""

from .feature import TypedFormula

__all__ = ["TypedFormula"]
