"""Periodic orbits, by collocation in a regularised time, and their families."""
