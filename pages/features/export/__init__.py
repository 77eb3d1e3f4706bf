"""What leaves the page as a file: figures, tables at full precision, and a script."""

from .feature import Export

__all__ = ["Export"]
