"""The model of a typed formula."""

from .model import Formula

__all__ = ["Formula"]
