"""The bifurcation curves over two parameters, and what the regions between them hold."""

from .panel import Regimes
from .resonances import ResonanceCurves

__all__ = ["Regimes", "ResonanceCurves"]
