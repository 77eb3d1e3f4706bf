"""Particles released in the field, and the orbits that they follow."""

from .feature import Orbits

__all__ = ["Orbits"]
