"""What leaves the page as a file: figures, tables at full precision, and a script."""

from .feature import Export
from .sources import Exports, Rows

__all__ = ["Export", "Exports", "Rows"]
