"""Periodic orbits: a family or a corrected guess, the family's plot, and the tubes."""

from collections.abc import Sequence

from ...engine.page import Feature
from ..scenery import P, Scenery
from .feature import Periodic
from .panel import FamilyPlot
from .tubes import Tubes


def periodic_orbits(scenery: Scenery[P]) -> Sequence[Feature[P]]:
    return [Periodic(scenery), FamilyPlot(), Tubes()]
