"""Two real bodies on a circular orbit, in kilometres, kilograms and days."""

import math
from typing import NamedTuple

from scipy.constants import day, gravitational_constant, kilo

G = gravitational_constant / kilo**3
"""In km³/(kg s²)."""


class Units(NamedTuple):
    """The separation in km and the total mass in kg, which are a model's units."""

    distance: float
    mass: float

    @property
    def days(self) -> float:
        """The unit of time: one radian of the orbit, by Kepler's third law."""
        return math.sqrt(self.distance**3 / (G * self.mass)) / float(day)

    @property
    def period(self) -> float:
        """Of the orbit, in days."""
        return 2 * math.pi * self.days
