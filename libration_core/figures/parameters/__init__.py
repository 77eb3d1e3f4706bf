"""Figures over one parameter or two: branches, curves and regions."""
