"""What the models have in common whose equilibria come from a search, and have no names."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from ..arrays import Floats
from .base import Named, ParticleModel, Site
from .particle_strata import Flip

FAMILY = "isolated"


@dataclass(frozen=True)
class Numbered(ParticleModel):
    """Its equilibria are of one family, and are labelled E1, E2 and so on, from left to right."""

    families = (FAMILY,)

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        return "count", "stable"

    @abstractmethod
    def _places(self) -> Floats:
        """Return a row for each isolated equilibrium."""

    def _sites(self) -> list[Site]:
        places = sorted(self._places().tolist(), key=_in_order)
        return [Site(f"E{k}", FAMILY, place) for k, place in enumerate(places, 1)]

    def _labels(self, items: Sequence[Named]) -> list[str]:
        order = sorted(range(len(items)), key=lambda k: _in_order(items[k].place))
        return [f"E{order.index(k) + 1}" for k in range(len(items))]

    def _symmetries(self) -> frozenset[Flip]:
        return followable(super()._symmetries())


def followable(flips: frozenset[Flip]) -> frozenset[Flip]:
    """A stratum can break one half turn, but not several that share their axes."""
    if all(map(flips.__contains__, [(0, 1), (0, 2)])) and (2,) not in flips:
        return frozenset([(0, 1)])
    return flips


def _in_order(place: Sequence[float]) -> float:
    """Return a key that sorts from left to right, on a slant that parts mirror images."""
    return place[0] + 0.0618 * place[1] + 0.00414 * place[2]
