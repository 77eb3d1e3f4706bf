"""The gravity of point sources, whose masses and places may be complex."""

from .potential import PointSources

__all__ = ["PointSources"]
