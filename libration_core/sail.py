"""How light a body is against a star's light: equations (4) to (9) of Ryabushko et al. (2014)."""

from dataclasses import dataclass
from typing import Self

from .parameters import Declared, Parameter

_AU, _SPEED_OF_LIGHT = 149_597_870_700.0, 299_792_458.0  # m and m/s, both by definition
_SOLAR_CONSTANT = 1366.0  # W/m² at 1 au, as in the paper
_SOLAR_GM = 1.327_124_4e20  # m³/s²
_CM2_PER_G = 0.1  # in m²/kg
_SOLAR_LIGHTNESS = _SOLAR_CONSTANT * _AU**2 / (_SPEED_OF_LIGHT * _SOLAR_GM) * _CM2_PER_G

GRAIN_RADIUS = Parameter("r", "Grain radius", 1, 1e-3, 1e9, unit="µm", name="radius")
GRAIN_DENSITY = Parameter("ρ", "Grain density", 1, 1e-3, 100, unit="g/cm³", name="density")


@dataclass(frozen=True)
class Sail(Declared):
    """A body with `area_to_mass` in cm²/g, near a star with `star_mass` and `luminosity` in Suns.

    `reflectivity` is 1 for a black body, 1.44 for a diffuse sphere and 2 for a facing mirror.
    """

    area_to_mass: float = Parameter("σ/m", "Area to mass", 100, 0, 1e10, unit="cm²/g").field()
    reflectivity: float = Parameter("k", "Reflectivity", 1, 1, 2).field()
    star_mass: float = Parameter("M", "Star's mass", 1, 1e-3, 1e3, unit="Msun").field()
    luminosity: float = Parameter("L", "Star's luminosity", 1, 0, 1e8, unit="Lsun").field()

    @classmethod
    def grain(cls, radius: float, density: float, **others: float) -> Self:
        """Return a sphere with `radius` in µm and `density` in g/cm³.

        The `others` are as for a `Sail`.
        """
        centimetres = GRAIN_RADIUS.check(radius) * 1e-4
        return cls(area_to_mass=3 / (4 * centimetres * GRAIN_DENSITY.check(density)), **others)

    @property
    def beta(self) -> float:
        """Light pressure over the star's gravity, which is the same at any distance."""
        sailing = self.reflectivity * self.area_to_mass
        return _SOLAR_LIGHTNESS * sailing * self.luminosity / self.star_mass

    @property
    def reduced_mass(self) -> float:
        """The mass, in Suns, that the star seems to have for this body. Negative repels."""
        return self.star_mass * (1 - self.beta)
