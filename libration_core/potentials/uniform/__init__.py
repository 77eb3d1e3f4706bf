"""The gravity of a body of uniform density, inside it and outside."""

from .ellipsoid import SolidEllipsoid
from .polyhedron import SolidPolyhedron, solid_of
from .potential import UniformPotential

__all__ = ["SolidEllipsoid", "SolidPolyhedron", "UniformPotential", "solid_of"]
