"""Periodic orbits: a family or a corrected guess, the family's plot, and the tubes."""

from collections.abc import Sequence

from libration_core.models.base import ParticleModel

from ...engine.page import Feature
from .feature import Periodic
from .panel import FamilyPlot
from .tubes import Tubes


def periodic_orbits() -> Sequence[Feature[ParticleModel]]:
    return [Periodic(), FamilyPlot(), Tubes()]
