"""The surfaces of real bodies, as closed meshes of triangles. Lengths are in km."""

from .shape import Shape

__all__ = ["Shape"]
