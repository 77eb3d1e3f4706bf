"""The bifurcation curves over two parameters, and what the regions between them hold."""

from .panel import Regimes

__all__ = ["Regimes"]
