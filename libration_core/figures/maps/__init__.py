"""Contour maps with the equilibria on them."""
