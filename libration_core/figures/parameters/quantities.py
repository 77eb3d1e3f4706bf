"""What a diagram can plot, for each kind of model."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...continuation.nearby import SPLIT_BY_ROUNDING
from ...models.base import Model, ParticleModel
from ...models.satellite import CoupledSatellite, Satellite
from ...models.satellite.branching import Columns, excess_momentum, parents
from ...models.uniform import UniformBody
from ...parameters import values_of
from ...scales import LINEAR, LOG, Scale
from ...units import Measure

_NEAR_LINEAR = Scale("soft", 1.0)  # leaves room both for the body and for points far from it
_APART = 1e-6  # rounding alone can part the points of a pitchfork by some tens of √ε


class Quantity(NamedTuple):
    """Something to plot: a key of the columns, or a function.

    That takes some labels, their columns, and the names to which the diagram is restricted.
    """

    source: str | Callable[[Sequence[str], Columns, Collection[str]], Floats]
    title: str
    scale: Scale = LINEAR
    noise: float = 1e-9
    """A smaller spread of its values is rounding, and no axis is fitted to it."""
    measures: Measure = ""

    def of(
        self, model: Model, labels: Sequence[str], columns: Columns, only: Collection[str] = ()
    ) -> Floats:
        """Return its values for some equilibria. Parameters that have no column are the model's."""
        if not labels:
            return np.empty(0)
        if isinstance(self.source, str):
            return columns[self.source]
        return self.source(labels, with_parameters(model, len(labels), columns), only)


def with_parameters(model: Model, count: int, columns: Columns) -> Columns:
    return {
        **{name: np.full(count, value) for name, value in values_of(model).items()},
        **columns,
    }


def _excess(labels: Sequence[str], columns: Columns, only: Collection[str]) -> Floats:
    origins = [max(names, key=only.__contains__) for names in parents(labels, columns)]
    return excess_momentum(origins, columns)


_GROWTH = Quantity("growth", "growth rate", Scale("soft", 0.5), SPLIT_BY_ROUNDING)
_TILT = Quantity(lambda _, columns, __: np.degrees(columns["tilt"]), "tilt, degrees")
_OF_A_PARTICLE = {name: Quantity(name, name, _NEAR_LINEAR, _APART, "length") for name in "xyz"}
_OF_A_PARTICLE |= {"C": Quantity("jacobi", "C", _NEAR_LINEAR), "growth": _GROWTH}
_OF_A_SOLID = {name: Quantity(name, f"{name}, km", LINEAR, _APART) for name in "xyz"}
_OF_A_SOLID |= {"C": Quantity("jacobi", "C, km²", LOG), "growth": _GROWTH}
_ON_A_GIVEN_ORBIT = {
    "tilt": _TILT,
    "force": Quantity("constraint", "force λ", Scale("soft", 1e-3)),
    "growth": _GROWTH,
}
_ON_A_FREE_ORBIT = {
    "r": Quantity("radius", "radius r", LOG, measures="length"),
    "excess": Quantity(_excess, "κ²/K(r) − 1", Scale("soft", 1e-2)),
    "tilt": _TILT,
    "offset": Quantity("offset", "offset z", Scale("soft", 1e-2), measures="length"),
    "rate": Quantity("rate", "orbital rate", LOG, measures="rate"),
    "growth": _GROWTH,
}


def quantities_of(kind: type[Model]) -> Mapping[str, Quantity]:
    """Return the quantities by their names in a link. The first is the default."""
    if issubclass(kind, UniformBody):
        return _OF_A_SOLID
    if issubclass(kind, ParticleModel):
        return _OF_A_PARTICLE
    if issubclass(kind, Satellite):
        return _ON_A_GIVEN_ORBIT
    if issubclass(kind, CoupledSatellite):
        return _ON_A_FREE_ORBIT
    return {name: Quantity(name, name) for name in kind.coordinates}
