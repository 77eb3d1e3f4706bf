"""Guided tours."""

from .feature import Tours

__all__ = ["Tours"]
