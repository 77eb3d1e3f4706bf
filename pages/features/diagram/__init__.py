"""Branches of equilibria against one parameter, with their bifurcations."""

from .panel import Diagram
from .resonance_marks import ResonanceMarks

__all__ = ["Diagram", "ResonanceMarks"]
