"""The potential of a typed formula."""

from .potential import Form, FormulaPotential

__all__ = ["Form", "FormulaPotential"]
