"""Numerical methods that know nothing of mechanics. No other package imports SciPy."""
