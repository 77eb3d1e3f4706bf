"""Contour maps with the equilibria on them."""

from libration_core.figures.maps.settings import LAYERS

from ...engine.page import Feature, P
from ...interfaces.scenery import Scenery
from .close_ups import CloseUps
from .jacobi import JacobiMap
from .layers import Layers
from .level import Level


def jacobi_maps(scenery: Scenery[P]) -> list[Feature[P]]:
    """Return a map for each plane, with the slider of their level and their menus."""
    maps = [JacobiMap(number, scenery) for number in range(len(scenery.planes))]
    layers = [layer for layer in LAYERS if layer != "axes" or scenery.has_axes]
    return [*maps, Layers(layers), Level(), CloseUps(scenery)]
