"""Every equilibrium of a polyhedron, for every spin.

The vertical force U_z and the torque T = xU_y − yU_x vanish on curves that depend on the shape
alone (Fu and Soldini 2025). A point on them is an equilibrium at the spin q = −(xU_x + yU_y)/ρ²,
where ρ is its distance from the axis. So they are traced once, and each spin is looked up on them.
"""

from .shape_curves import TRACED, curves_of
from .solving import rests_on

__all__ = ["TRACED", "curves_of", "rests_on"]
