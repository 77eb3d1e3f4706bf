"""The stability of a point when the bodies move on ellipses."""

from .panel import Eccentric

__all__ = ["Eccentric"]
