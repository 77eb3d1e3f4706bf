"""Contour maps with the equilibria on them."""

from ...engine.page import Feature, P
from ...interfaces.scenery import Scenery
from .close_ups import CloseUps
from .jacobi import JacobiMap
from .level import Level


def jacobi_maps(scenery: Scenery[P]) -> list[Feature[P]]:
    """Return a map for each plane, with the slider of their level and the menu of close-ups."""
    maps = [JacobiMap(number, scenery) for number in range(len(scenery.planes))]
    return [*maps, Level(), CloseUps(scenery)]
