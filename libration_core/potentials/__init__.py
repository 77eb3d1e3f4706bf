"""Gravity: the interface `Potential`, and a module or package for each kind of it."""
