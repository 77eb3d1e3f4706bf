"""What `.plot()` calls: each function checks its arguments and makes a whole picture."""

from ..renderers.picture import Style
from .diagrams import diagram, paths
from .maps import attitude, eigenvalues, particle_map, satellite_map
from .motion import along_family, family, orbit, periodic_orbit, section, tube
from .planes import boundaries, floquet_chart, regimes
from .profiles import profile

__all__ = [
    "Style", "along_family", "attitude", "boundaries", "diagram", "eigenvalues", "family",
    "floquet_chart", "orbit", "particle_map", "paths", "periodic_orbit", "profile", "regimes",
    "satellite_map", "section", "tube",
]  # fmt: skip
