"""Bifurcation curves in a plane of two parameters."""
