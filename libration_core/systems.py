"""Real pairs of bodies, with the source of every figure."""

import math
from typing import NamedTuple

from .units import G, Units

NEAR = 0.005
"""As near as a figure written to three digits."""


class World(NamedTuple):
    name: str
    gm: float
    """In km³/s², from JPL's kernel gm_de440.tpc (Park et al. 2021)."""
    radius: float
    """The mean one, in km, from JPL's tables of physical parameters."""


class System(NamedTuple):
    first: World
    second: World
    distance: float
    """The semi-major axis, in km."""
    distance_source: str
    catalogued_mu: float | None = None

    @property
    def name(self) -> str:
        return f"{self.first.name}–{self.second.name}"

    @property
    def mu(self) -> float:
        share = self.second.gm / (self.first.gm + self.second.gm)
        return self.catalogued_mu or float(f"{share:.5g}")

    @property
    def mass(self) -> float:
        """In kg, to one digit more than G is known."""
        return float(f"{(self.first.gm + self.second.gm) / G:.6g}")

    @property
    def source(self) -> str:
        mu = "μ from JPL's three-body catalogue; " * bool(self.catalogued_mu)
        return f"{mu}masses (DE440) and radii from JPL; separation from {self.distance_source}"

    def matches(self, mu: float, units: Units | None) -> bool:
        """Without units, by its mass ratio alone."""
        pairs = zip((mu, *(units or ())), (self.mu, self.distance, self.mass), strict=False)
        return all(math.isclose(given, own, rel_tol=NEAR) for given, own in pairs)


_SUN = World("Sun", 132_712_440_041.279, 695_700)  # the IAU's nominal radius of 2015
_EARTH = World("Earth", 398_600.435_507, 6371.0)
_MOON = World("Moon", 4902.800_118, 1737.4)
_JUPITER = World("Jupiter", 126_712_764.1, 69_911)  # the mass includes its moons
_SATURN = World("Saturn", 37_931_206.234, 58_232)
_TITAN = World("Titan", 8978.137_096, 2574.76)
_PLUTO = World("Pluto", 869.613_818, 1188.3)
_CHARON = World("Charon", 105.879_989, 606.0)

SYSTEMS = (
    System(_EARTH, _MOON, 384_400, "NASA's Moon fact sheet", 0.01215058560962404),
    System(_SUN, _EARTH, 149.598e6, "NASA's Earth fact sheet"),
    System(_SUN, _JUPITER, 778.479e6, "NASA's Jupiter fact sheet"),
    System(_SATURN, _TITAN, 1_221_870, "JPL's Horizons"),
    System(_PLUTO, _CHARON, 19_596, "NASA's Pluto fact sheet"),
)
