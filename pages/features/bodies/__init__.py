"""The list of one's own masses: in a table, and during a drag. `body_rows` has it in the link."""

from .feature import Bodies

__all__ = ["Bodies"]
