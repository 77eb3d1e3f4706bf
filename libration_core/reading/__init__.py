"""Numbers as people bring them. The text is matched against a grammar, never evaluated.

The `ValueError` for what cannot be read completes the sentence "<text> …".
"""

from .numbers import Reading, read_number
from .rows import read_row

__all__ = ["Reading", "read_number", "read_row"]
