"""Two point masses that have a real body's mass, J2 and J3.

J2 and J3 are unnormalised, and taken about the centre of mass and the symmetry axis. With the
reference radius R and h = R·J3/J2, the masses lie along that axis at the roots of s² − hs + J2·R².
They are real for a long body, and complex conjugates for a flat one. Lengths are in km, masses in
kg and periods in hours.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from ..parameters import Parameter, ParameterError
from ..units import DENSITY_IN_KG_PER_KM3, Units

MASS = Parameter("M", "Mass", 1, 1e-3, 1e42, unit="kg", name="mass")
RADIUS = Parameter("R", "Reference radius", 1, 1e-6, 1e9, unit="km", name="radius")
J2 = Parameter("J₂", "Oblateness", 0, -1e3, 1e3, name="j2")
J3 = Parameter("J₃", "Pear shape", 0, -1e3, 1e3, name="j3")
PERIOD = Parameter("P", "Precession period", 1, 1e-4, 1e9, unit="h", name="period")


class Harmonics(NamedTuple):
    mass: float
    radius: float
    j2: float
    j3: float = 0.0

    def checked(self) -> "Harmonics":
        return Harmonics(
            *(own.check(n) for own, n in zip((MASS, RADIUS, J2, J3), self, strict=True))
        )


class Fit(NamedTuple):
    """The distance between the two masses, their asymmetry ν or μ, and `Units.sign`."""

    mass: float
    length: float
    asymmetry: float
    sign: int = 1

    def alpha(self, period: float) -> float:
        """Return GM/(ω²L³) for a period of precession."""
        return (PERIOD.check(period) / self.period(1)) ** 2

    def period(self, alpha: float) -> float:
        return 2 * math.pi * self.units(alpha).time

    def units(self, alpha: float) -> Units:
        return Units.of_gravity(self.length, self.mass, alpha)._replace(sign=self.sign)


def _complex_masses(body: Harmonics) -> Fit:
    """As ν ≥ 0, a body with J3 > 0 is the model reflected through its centre."""
    mass, radius, j2, j3 = body.checked()
    if not j2 > 0:
        raise ParameterError(
            f"j2 = {j2:g} is not that of a flattened body, which needs J2 > 0. "
            "A long body, with J2 < 0 about its long axis, is a dumbbell"
        )
    if not (square := 4 * j2 - (j3 / j2) * (j3 / j2)) > 0:
        most = 2 * j2**1.5
        raise ParameterError(f"j3 = {j3:g} is too large for this J2: it must be within ±{most:.6g}")
    return Fit(mass, radius * math.sqrt(square), abs(j3 / j2) / math.sqrt(square), 1 - 2 * (j3 > 0))


def _real_masses(body: Harmonics) -> Fit:
    mass, radius, j2, j3 = body.checked()
    if not j2 < 0:
        raise ParameterError(
            f"j2 = {j2:g} is not that of a long body, which needs J2 < 0 about its long axis. "
            "A flattened body, with J2 > 0, is the precessing body"
        )
    length = math.hypot(j3 / j2, 2 * math.sqrt(-j2))
    return Fit(mass, radius * length, (1 - j3 / j2 / length) / 2)


def _of_complex_masses(fit: Fit, radius: float) -> Harmonics:
    """Undo the fit, for a reference radius."""
    length = fit.length / radius
    j2 = length**2 * (1 + fit.asymmetry**2) / 4
    return Harmonics(fit.mass, radius, j2, -fit.sign * fit.asymmetry * length * j2)


def _of_real_masses(fit: Fit, radius: float) -> Harmonics:
    """Undo the other fit, likewise."""
    length, mu = fit.length / radius, fit.asymmetry
    j2 = -(length**2) * mu * (1 - mu)
    return Harmonics(fit.mass, radius, j2, (1 - 2 * mu) * length * j2)


class Fitting(NamedTuple):
    """How a model is fitted: the name of its asymmetry, the fit, and the way back."""

    asymmetry: str
    fit: Callable[[Harmonics], Fit]
    undo: Callable[[Fit, float], Harmonics]


COMPLEX_MASSES = Fitting("nu", _complex_masses, _of_complex_masses)
REAL_MASSES = Fitting("mu", _real_masses, _of_real_masses)


class Spheroid(NamedTuple):
    """A uniform body with the semi-axis `along` its symmetry axis, and two equal ones `across`."""

    across: float
    along: float

    def mass(self, density: float) -> float:
        """Return the mass for a density in g/cm³."""
        return 4 / 3 * math.pi * self.across**2 * self.along * density * DENSITY_IN_KG_PER_KM3

    def j2(self, radius: float) -> float:
        return (self.across**2 - self.along**2) / (5 * radius**2)

    def precession_over_spin(self, theta: float) -> float:
        """Return the ratio of the two periods, for a free body whose axis is tilted by `theta`.

        At 0 nothing precesses, and the frame turns with the body.
        """
        inertia = (self.across**2 + self.along**2) / (2 * self.across**2)  # across over along
        return math.hypot(math.sin(theta), inertia * math.cos(theta)) if theta else 1.0
