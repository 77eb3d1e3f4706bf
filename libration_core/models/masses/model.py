"""The model of one's own masses."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...arrays import Complexes, Floats, floats
from ...parameters import Parameter, ParameterError, class_or_instance_method
from ...potentials.base import ORIGIN
from ...potentials.point_sources import PointSources
from ...results import Point, Ring
from ...stability import with_faint_growth
from ...strata import Values
from ..base import Named, ParticleModel, SingularValue, Site
from ..particle_strata import Flip, Turned
from .bodies import DEFAULT, OMEGA, Body, bodies_in, declarations, values_of
from .search import Search

_FAMILY = "isolated"


@dataclass(frozen=True, init=False)
class Masses(ParticleModel):
    """Ω = (x² + y²)/2 + Σ m_k/(ω² r_k), for 1 to 12 `bodies` (m, x, y, z) that turn about z.

    They are used exactly as given, with G = 1, and need not hold each other in place. A negative
    mass is a source whose light outweighs its pull. `omega` is their rate of rotation, and the unit
    of time is 1/ω. The other parameters are m1, x1, y1, z1, m2 and so on, and any such `values`
    take the place of those in the list.
    """

    bodies: tuple[Body, ...] = DEFAULT
    omega: float = OMEGA.default

    families = (_FAMILY,)

    def __init__(
        self, bodies: Iterable[Iterable[float]] = DEFAULT, omega: float = 1.0, **values: float
    ):
        given = {"omega": omega, **values_of(bodies)}
        declared = declarations(len(given) // 4)
        if unknown := sorted(values.keys() - given.keys()):
            names = ", ".join(declared)
            raise ParameterError(f"Masses has no parameter {unknown[0]!r}: use one of {names}")
        checked = {name: declared[name].check(value) for name, value in (given | values).items()}
        vars(self).update(checked, bodies=bodies_in(checked))

    @class_or_instance_method
    def parameters(self) -> Mapping[str, Parameter]:
        return declarations(len(self.bodies))

    def replace(self, **values: Any) -> Self:
        return type(self)(**{"bodies": self.bodies, "omega": self.omega, **values})

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        return "count", "stable"

    def rings(self) -> tuple[Ring, ...]:
        return self._search.rings

    def _circle_count(self) -> int:
        """Count the rings. With no mass at all, the axis itself is at rest and counts as one."""
        return len(self.rings()) or int(not self.field.masses.any())

    @cached_property
    def _search(self) -> Search:
        return Search(self.field)

    @classmethod
    def _potential(cls, values: Values, shape: Sequence[Any]) -> PointSources:
        bodies, unit = bodies_in(values), 1 / values["omega"] ** 2
        return PointSources([unit * body[0] for body in bodies], [body[1:] for body in bodies])

    @classmethod
    def _spectra(
        cls, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Floats, Complexes]:
        """Masses that nearly cancel have points very far up the axis."""
        determinants, spectra = super()._spectra(values, positions, hessians, turned)
        return determinants, with_faint_growth(spectra, hessians)

    @cached_property
    def field(self) -> PointSources:
        """Bodies at one place act as one, and one without mass would give 0/0 at its own."""
        together = defaultdict(list)
        for mass, *place in self.bodies:
            together[tuple(place)].append(mass)
        scaled = {place: math.fsum(own) / self.omega**2 for place, own in together.items()}
        acting = {place: mass for place, mass in scaled.items() if mass} or {ORIGIN: 0.0}
        return PointSources(list(acting.values()), list(acting))

    def _bodies(self) -> tuple[Floats, Floats]:
        table = floats(self.bodies)
        return table[:, 1:], table[:, 0]

    def _sites(self) -> list[Site]:
        places = sorted(self._search.points.tolist(), key=_in_order)
        return [Site(f"E{k}", _FAMILY, place) for k, place in enumerate(places, 1)]

    def _isola_search_places(self, rng: np.random.Generator) -> Floats:
        return self._search.leads

    def _labels(self, items: Sequence[Named]) -> list[str]:
        order = sorted(range(len(items)), key=lambda k: _in_order(items[k].place))
        return [f"E{order.index(k) + 1}" for k in range(len(items))]

    def _is_complete(self, points: Sequence[Point]) -> bool:
        return self._search.adds_up(floats([point.position for point in points]).reshape(-1, 3))

    def _symmetries(self) -> frozenset[Flip]:
        """A stratum can break one half turn, but not several that share their axes."""
        flips = super()._symmetries()
        if all(map(flips.__contains__, [(0, 1), (0, 2)])) and (2,) not in flips:
            return frozenset([(0, 1)])
        return flips

    def _singular_values(self, values: Values, name: str) -> list[SingularValue]:
        """Return where a mass or their sum is 0, or a body meets another or, last, the axis."""
        if name == "omega":
            return []
        number, column, own = int(name[1:]) - 1, "mxyz".index(name[0]), self.bodies
        others = [k for k in range(len(own)) if k != number]
        moving = bodies_in(values)
        if column == 0:
            places = [0.0, -sum(moving[k][0] for k in others)][: 1 + bool(others)]
        else:
            fixed = [axis for axis in (1, 2, 3) if axis != column]
            in_line = [k for k in others if all(own[k][a] == own[number][a] for a in fixed)]
            places = [moving[k][column] for k in in_line]
            aside = [
                own[k][a] for k in range(len(own)) for a in (1, 2) if (k, a) != (number, column)
            ]
            places += [0.0] * (column < 3 and not any(aside) and not in_line)
        return [SingularValue(place, _FAMILY, steep=True) for place in places]


def _in_order(place: Sequence[float]) -> float:
    """Return a key that sorts from left to right, on a slant that parts mirror images."""
    return place[0] + 0.0618 * place[1] + 0.00414 * place[2]
