"""A rigid satellite of six point masses in the exact central field (Abrarova, Karapetyan 1996).

Masses w_s/2 sit at ±a on each body axis s. In body axes, γ points from the attracting centre to
the centre of mass and β along the axis of rotation. `reduction` turns the conditions of
equilibrium into scalar equations, `search` solves them, and `motion` linearises about a solution.
"""

from .free_orbit import CoupledSatellite
from .given_orbit import Satellite
from .results import Attitude, Circle

__all__ = ["Attitude", "Circle", "CoupledSatellite", "Satellite"]
