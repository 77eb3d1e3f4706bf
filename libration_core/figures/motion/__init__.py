"""Figures of orbits, their families and their sections."""
