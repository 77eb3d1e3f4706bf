"""One module per model. A model registered here gets the shared tests."""

from collections.abc import Mapping
from types import MappingProxyType

from .base import Model
from .dumbbell import Dumbbell
from .precessing import Precessing

MODELS: Mapping[str, type[Model]] = MappingProxyType(
    {
        "precessing": Precessing,
        "dumbbell": Dumbbell,
    }
)
