"""The error that ends a build."""


class BuildError(Exception):
    """The site cannot be written. The message says why, and what to do."""
