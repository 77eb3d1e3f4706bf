"""A map of counts and verdicts over two parameters."""

from .panel import Regimes

__all__ = ["Regimes"]
