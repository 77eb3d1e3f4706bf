"""Every relative equilibrium of five problems in celestial mechanics.

The names in `__all__` are the public interface. The submodules are the inside.
"""

from .diagram import Branch, Diagram, diagram
from .models import MODELS
from .models.base import Model
from .models.dumbbell import Dumbbell
from .models.precessing import Precessing
from .parameters import ParameterError
from .results import Equilibria, Equilibrium, Point, Ring

__version__ = "0.1.0"

__all__ = [
    "MODELS",
    "Branch",
    "Diagram",
    "Dumbbell",
    "Equilibria",
    "Equilibrium",
    "Model",
    "ParameterError",
    "Point",
    "Precessing",
    "Ring",
    "diagram",
]
