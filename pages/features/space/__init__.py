"""Drawings in space."""

from .scene import Space

__all__ = ["Space"]
