"""One module per model. A model registered here gets the shared tests."""

from collections.abc import Mapping
from types import MappingProxyType

from .base import Model
from .deltoid import Deltoid
from .dumbbell import Dumbbell
from .formula import Formula
from .masses import Masses
from .photogravitational import Photogravitational
from .precessing import Precessing
from .satellite import CoupledSatellite, Satellite
from .uniform import Ellipsoid

MODELS: Mapping[str, type[Model]] = MappingProxyType(
    {
        "precessing": Precessing,
        "dumbbell": Dumbbell,
        "asteroid": Ellipsoid,
        "photogravitational": Photogravitational,
        "deltoid": Deltoid,
        "satellite": Satellite,
        "satellite-coupled": CoupledSatellite,
        "masses": Masses,
        "formula": Formula,
    }
)
"""Each model's class, by the route of its page."""
