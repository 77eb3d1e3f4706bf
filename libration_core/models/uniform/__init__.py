"""Spinning bodies of uniform density, in km and hours."""

from .body import UniformBody
from .ellipsoid import Ellipsoid
from .polyhedron import Polyhedron

__all__ = ["Ellipsoid", "Polyhedron", "UniformBody"]
