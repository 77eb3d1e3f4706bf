"""A particle among any point masses that turn together."""

from .model import Masses

__all__ = ["Masses"]
