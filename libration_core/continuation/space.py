"""The parameters that move, and the solves from which tracing starts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Floats, floats
from ..models.base import Model, Variation
from ..parameters import ParameterError, value_of, values_of
from ..strata import Seed, Values
from .matching import Snapshot

# Fractions at which no model has a symmetry of its own.
_ANYWHERE = ((0.3819660113, 0.7236067977), (0.7071067812, 0.2679491924))


@dataclass(frozen=True, eq=False)
class SolvedSample:
    """A complete solve."""

    model: Model
    place: Floats
    """The sample's fraction of each span of the space."""
    found: Snapshot
    seeds: list[Seed] | None


@dataclass(frozen=True, eq=False)
class Space:
    """One or two parameters of a model over their spans. A place is a fraction of each span."""

    model: Model
    names: tuple[str, ...]
    spans: tuple[tuple[float, float], ...]

    @classmethod
    def plane(
        cls, model: Model, names: tuple[str, str], ranges: Sequence[Sequence[float] | None]
    ) -> "Space":
        """Checked. None stands for a parameter's whole range."""
        first, second = (model._aliases[n].own if n in model._aliases else n for n in names)
        if first == second:
            raise ParameterError(f"a plane needs two different parameters, not {first} twice")
        spans = []
        for name, span in zip(names, ranges, strict=True):
            if span is not None and np.shape(span) != (2,):
                raise ParameterError(f"the range of {name} is {span!r}: give (low, high)")
            spans.append(model.parameter(name).span(*(span if span is not None else (None, None))))
        corner = {name: low for name, (low, _) in zip(names, spans, strict=True)}
        return cls(model.replace(**corner), names, tuple(spans))

    @cached_property
    def ends(self) -> Floats:
        """The two ends of each span, as coordinates on its parameter's scale."""
        return floats([s.coordinate(span) for s, span in zip(self.scales, self.spans, strict=True)])

    @cached_property
    def extents(self) -> Floats:
        return floats(self.ends[:, 1] - self.ends[:, 0])

    @cached_property
    def scales(self) -> list[Any]:
        return [self.model.parameter(name).scale for name in self.names]

    @cached_property
    def variation(self) -> Variation:
        first, second = (self.model_at(place[: len(self.names)]) for place in _ANYWHERE)
        return Variation(self.names, first._symmetries() & second._symmetries())

    @cached_property
    def _held(self) -> dict[str, float]:
        return values_of(self.model)

    def values(self, place: Any) -> Values:
        """Return all parameters, unchecked, given a row of fractions for each name."""
        moving = zip(self.names, self.scales, self.ends[:, 0], self.extents, place, strict=True)
        return self._held | {name: s.value(low + size * at) for name, s, low, size, at in moving}

    def values_at(self, places: Any) -> list[Any]:
        """Return the values of the moving parameters alone, kept within their spans."""
        moving = zip(self.scales, self.spans, places, strict=True)
        return [scale.between(*span, at) for scale, span, at in moving]

    def model_at(self, place: Sequence[float] | Floats) -> Model:
        return self.model.replace(**dict(zip(self.names, self.values_at(place), strict=True)))

    def place_of(self, model: Model) -> Floats:
        moving = zip(self.names, self.scales, self.spans, strict=True)
        return floats([s.fraction(*span, value_of(model, name)) for name, s, span in moving])

    def widened(self, extent: float) -> "Space":
        """Return the space with each span at least so long on its scale, where its range allows."""
        spans = []
        for name, scale, span, (start, end) in zip(
            self.names, self.scales, self.spans, self.ends, strict=True
        ):
            parameter, more = self.model.parameter(name), extent - (end - start)
            # Unevenly, since a narrow span is often centred on something singular.
            wider = scale.value([start - 0.57 * more, end + 0.43 * more]).clip(
                parameter.low, parameter.high
            )
            spans.append(tuple(wider.tolist()) if more > 0 else span)
        return Space(self.model, self.names, tuple(spans))

    def fractions_of(self, other: "Space", places: Floats) -> Floats:
        """Places of a space with the same parameters, a column each, as places of this one."""
        offsets = (other.ends[:, :1] - self.ends[:, :1]) / self.extents[:, None]
        return floats(offsets + places * (other.extents / self.extents)[:, None])

    def sample(self, model: Model) -> SolvedSample:
        found = model.equilibria()
        seeds = model._seeds(found, self.variation)
        return SolvedSample(model, self.place_of(model), Snapshot.of(model, found), seeds)
