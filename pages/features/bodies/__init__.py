"""The list of one's own masses: in a table, and under the hand. `body_rows` has it in the link."""

from .feature import Bodies

__all__ = ["Bodies"]
