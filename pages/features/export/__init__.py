"""What leaves the page as a file: figures, tables at full precision, and a script."""

from .feature import Export
from .sources import Batches, Exports, Rows

__all__ = ["Batches", "Export", "Exports", "Rows"]
