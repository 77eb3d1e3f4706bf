"""Physical units, and those of two real bodies on a circular orbit."""

import math
import re
from fractions import Fraction
from typing import NamedTuple

G = 6.674_30e-11 / 1e9
"""The gravitational constant of CODATA 2022, in km³/(kg s²)."""
_SECONDS_IN_A_DAY = 86_400


class Unit(NamedTuple):
    measures: str
    size: str
    """The size in SI units, as a decimal, so that a conversion is rounded only once."""
    spellings: str
    """A pattern for its names, in lower case and without spaces, `_`, `^` or `*`."""


# The au and the Sun's radius and luminosity are the IAU's (resolutions B2 of 2012 and B3 of 2015).
# The two masses are its nominal values of GM over G.
UNITS = {
    "deg": Unit("angle", repr(math.pi / 180), "°|deg|degrees?"),
    "rad": Unit("angle", "1", "rad|radians?"),
    "nm": Unit("length", "1e-9", "nm"),
    "µm": Unit("length", "1e-6", "[μu]m|microns?"),
    "cm": Unit("length", "1e-2", "cm"),
    "m": Unit("length", "1", "m|met(re|er)s?"),
    "km": Unit("length", "1e3", "km|kilomet(re|er)s?"),
    "Rsun": Unit("length", "6.957e8", "rsun|rsol|solarradi(us|i)"),
    "AU": Unit("length", "149597870700", "au"),
    "g": Unit("mass", "1e-3", "g"),
    "kg": Unit("mass", "1", "kg"),
    "Mearth": Unit("mass", "5.97217e24", "mearth|earthmass(es)?"),
    "Msun": Unit("mass", "1.98841e30", "msun|msol|solarmass(es)?|suns?"),
    "s": Unit("time", "1", "s|sec|seconds?"),
    "min": Unit("time", "60", "min|minutes?"),
    "h": Unit("time", "3600", "h|hours?"),
    "d": Unit("time", "86400", "d|days?"),
    "yr": Unit("time", "31557600", "yr|years?"),
    "m/s": Unit("speed", "1", "m/s|ms-1"),
    "km/s": Unit("speed", "1e3", "km/s|kms-1"),
    "cm²/g": Unit("area to mass", "0.1", "cm2/g|cm2g-1"),
    "m²/kg": Unit("area to mass", "1", "m2/kg|m2kg-1"),
    "g/cm³": Unit("density", "1e3", "g/cm3|gcm-3|g/cc"),
    "kg/m³": Unit("density", "1", "kg/m3|kgm-3"),
    "W": Unit("power", "1", "w"),
    "Lsun": Unit("power", "3.828e26", "lsun|lsol"),
}


def unit_named(spelling: str) -> str:
    """Return the unit's key in `UNITS`, or nothing."""
    bare = re.sub(r"[_^*]", "", spelling)
    known = (name for name, unit in UNITS.items() if re.fullmatch(unit.spellings, bare))
    return next(known, "") if bare else ""


def units_like(name: str) -> list[str]:
    """Return all units that measure the same as this one."""
    kind = UNITS[name].measures if name in UNITS else None
    return [other for other, unit in UNITS.items() if unit.measures == kind]


def converted(number: float, unit: str, into: str) -> float:
    exact = Fraction(repr(number)) * Fraction(UNITS[unit].size) / Fraction(UNITS[into].size)
    return float(exact) if abs(exact) < 1e308 else math.copysign(math.inf, number)


class Units(NamedTuple):
    """The separation in km and the total mass in kg, which are a model's units."""

    distance: float
    mass: float

    @property
    def days(self) -> float:
        """The unit of time: one radian of the orbit, by Kepler's third law."""
        return math.sqrt(self.distance**3 / (G * self.mass)) / _SECONDS_IN_A_DAY

    @property
    def period(self) -> float:
        """The period of the orbit, in days."""
        return 2 * math.pi * self.days

    @property
    def speed(self) -> float:
        """The unit of speed, in km/s."""
        return math.sqrt(G * self.mass / self.distance)

    @property
    def of_state(self) -> list[float]:
        """The unit of each of x, y, z, vx, vy, vz, in km and km/s."""
        return [self.distance] * 3 + [self.speed] * 3
