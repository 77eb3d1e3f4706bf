"""The page of the five papers: their figures as live views, and their numbers beside ours."""

from .page import layout, register_callbacks

__all__ = ["layout", "register_callbacks"]
