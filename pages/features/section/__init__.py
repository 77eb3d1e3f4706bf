"""The Poincaré section: its panel and its jobs."""

from .panel import poincare_section

__all__ = ["poincare_section"]
