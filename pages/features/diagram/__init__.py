"""Branches of equilibria against one parameter, with their bifurcations."""

from .panel import Diagram

__all__ = ["Diagram"]
