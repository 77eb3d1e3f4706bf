"""Physical units, and those of a model that stands for real bodies."""

import math
import re
from fractions import Fraction
from typing import Literal, NamedTuple, Self

G = 6.674_30e-11 / 1e9
"""The gravitational constant of CODATA 2022, in km³/(kg s²)."""
GM_PER_KG = G * 3600**2
"""The same in km³/(kg h²)."""
DENSITY_IN_KG_PER_KM3 = 1e12
"""The size of 1 g/cm³."""
Measure = Literal["", "length", "speed", "time", "rate"]
"""What a number in model units is, if it has a physical unit. A rate is an angular speed."""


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
    "km³/s²": Unit("mass", "1.49828446428839e19", "km3/s2|km3s-2"),  # a GM stands for its mass
    "m³/s²": Unit("mass", "1.49828446428839e10", "m3/s2|m3s-2"),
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
    """A model's unit of `length` in km, and its unit of `time`, one radian of its turn, in hours.

    A place in km is `sign` · `length` times the model's. The `sign` is −1 if the real body is the
    model's reflected through its centre.
    """

    length: float
    time: float
    sign: int = 1

    @classmethod
    def of_gravity(cls, length: float, mass: float, strength: float = 1.0) -> Self:
        """Return the units in which a `mass` in kg has GM = `strength`, for a `length` in km.

        For two bodies so far apart, with that mass together, this is Kepler's third law.
        """
        return cls(length, math.sqrt(strength * length**3 / (GM_PER_KG * mass)))

    @property
    def days(self) -> float:
        """The unit of time, in days."""
        return self.time / 24

    @property
    def speed(self) -> float:
        """The unit of speed, in km/s."""
        return self.length / (3600 * self.time)

    @property
    def of_state(self) -> list[float]:
        """What each of x, y, z, vx, vy, vz is multiplied by, to be in km and km/s."""
        return [self.sign * self.length] * 3 + [self.sign * self.speed] * 3
