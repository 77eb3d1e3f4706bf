"""The keys of a link that describe a sail or a grain, and its star."""

from libration_core import Sail
from libration_core.parameters import Parameter
from libration_core.sail import GRAIN_DENSITY, GRAIN_RADIUS

from ..engine.options import Default, Number


def _option(key: str, declared: Parameter, default: Default, *clears: str) -> Number[Default]:
    title, low, high = declared.title, declared.low, declared.high
    return Number(key, title, low, high, declared.unit, default=default, clears=clears)


REFLECTIVITY = _option("reflectivity", Sail.parameter("reflectivity"), 1.0)
AREA = _option("area", Sail.parameter("area_to_mass"), None, "radius")
RADIUS = _option("radius", GRAIN_RADIUS, None, "area")
DENSITY = _option("density", GRAIN_DENSITY, 1.0)
STAR_MASS = _option("starmass", Sail.parameter("star_mass"), 1.0)
LUMINOSITY = _option("luminosity", Sail.parameter("luminosity"), 1.0)
