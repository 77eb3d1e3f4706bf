"""Real pairs of bodies, with the source of every figure."""

import math
from typing import NamedTuple

from .units import G

NEAR = 0.005
"""The relative distance that counts as near: that of a figure written to three digits."""


Scales = tuple[float, float]
"""The separation in km, and the total mass in kg."""


class World(NamedTuple):
    name: str
    gm: float
    """The gravitational parameter in km³/s², from JPL's kernel gm_de440.tpc (Park et al. 2021)."""
    radius: float
    """The mean one, in km, from JPL's tables of physical parameters."""


class Catalogue(NamedTuple):
    """A system of JPL's Three-Body Periodic Orbits, with the units that it is listed in."""

    name: str
    mu: float
    length: float
    """The catalogue's unit of length, in km. It is not always the semi-major axis."""
    time: float
    """The catalogue's unit of time, in seconds."""
    remark: str = ""

    @property
    def caption(self) -> str:
        return f"JPL's {self.name}{self.remark}"


CATALOGUES = (
    Catalogue("Earth–Moon", 0.01215058560962404, 389_703, 382_981),
    Catalogue("Sun–Earth", 3.0542e-6, 149_597_871, 5_022_635, ", which adds the Moon to the Earth"),
    Catalogue("Sun–Mars", 3.227154996101724e-7, 208_321_282, 8_253_622),
    Catalogue("Mars–Phobos", 1.611081404409632e-8, 9468, 4452),
    Catalogue("Jupiter–Europa", 2.52801752854e-5, 668_519, 48_562),
    Catalogue("Saturn–Enceladus", 1.901109735892602e-7, 238_529, 18_913),
    Catalogue("Saturn–Titan", 2.366393158331484e-4, 1_195_677, 212_238),
)


def catalogue_with(mu: float) -> Catalogue | None:
    return next((each for each in CATALOGUES if each.mu == mu), None)


class System(NamedTuple):
    first: World
    second: World
    distance: float
    """The semi-major axis, in km."""
    distance_source: str
    eccentricity: float
    """That of NASA's fact sheet, or for Titan and Charon of JPL's mean elements of satellites."""
    has_catalogued_mu: bool = False
    """Whether μ is that of JPL's catalogue, which differs from DE440's only in the last digits."""

    @property
    def name(self) -> str:
        return f"{self.first.name}–{self.second.name}"

    @property
    def catalogue(self) -> Catalogue | None:
        return next((each for each in CATALOGUES if each.name == self.name), None)

    @property
    def mu(self) -> float:
        if self.has_catalogued_mu and self.catalogue:
            return self.catalogue.mu
        return float(f"{self.second.gm / (self.first.gm + self.second.gm):.5g}")

    @property
    def mass(self) -> float:
        """The total mass in kg, to one digit more than G is known."""
        return float(f"{(self.first.gm + self.second.gm) / G:.6g}")

    @property
    def source(self) -> str:
        mu = "μ from JPL's three-body catalogue; " * self.has_catalogued_mu
        return f"{mu}masses (DE440) and radii from JPL; separation from {self.distance_source}"

    def matches(self, mu: float, units: Scales | None) -> bool:
        """Tell whether this is the system.

        Without units, the mass ratio alone decides. The catalogue's counts as its own.
        """
        ratios = [self.mu, *([self.catalogue.mu] if self.catalogue else [])]
        own_mu = min(ratios, key=lambda ratio: abs(ratio - mu))
        pairs = zip((mu, *(units or ())), (own_mu, self.distance, self.mass), strict=False)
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
    System(_EARTH, _MOON, 384_400, "NASA's Moon fact sheet", 0.0549, has_catalogued_mu=True),
    System(_SUN, _EARTH, 149.598e6, "NASA's Earth fact sheet", 0.0167),
    System(_SUN, _JUPITER, 778.479e6, "NASA's Jupiter fact sheet", 0.0487),
    System(_SATURN, _TITAN, 1_221_870, "JPL's Horizons", 0.029, has_catalogued_mu=True),
    System(_PLUTO, _CHARON, 19_596, "NASA's Pluto fact sheet", 0.0),
)


def system_with(mu: float, beta: float, units: Scales | None) -> System | None:
    """Return the named system, if any.

    Without units the mass ratio names one too, unless its first body would have to shine.
    """
    possible = (s for s in SYSTEMS if units or not beta or s.first.name == "Sun")
    return next((system for system in possible if system.matches(mu, units)), None)


def named_bodies(mu: float, beta: float, units: Scales | None) -> tuple[str, str]:
    if system := system_with(mu, beta, units):
        return system.first.name, system.second.name
    return ("star", "dark body") if beta else ("primary", "secondary")
