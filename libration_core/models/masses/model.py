"""The model of one's own masses."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...arrays import Complexes, Floats, Ints, floats
from ...parameters import Parameter, ParameterError, class_or_instance_method
from ...potentials.base import ORIGIN
from ...potentials.point_sources import PointSources
from ...results import Point, Ring
from ...stability import with_faint_growth
from ...strata import Values
from ..base import SingularValue
from ..numbered import FAMILY, Numbered
from ..particle_strata import Turned
from .bodies import DEFAULT, OMEGA, Body, bodies_in, declarations, values_of
from .search import Search


@dataclass(frozen=True, init=False)
class Masses(Numbered):
    """Ω = (x² + y²)/2 + Σ m_k/(ω² r_k), for 1 to 12 `bodies` (m, x, y, z) that turn about z.

    They are used exactly as given, with G = 1, and need not hold each other in place. A negative
    mass is a source whose light outweighs its pull. `omega` is their rate of rotation, and the unit
    of time is 1/ω. The other parameters are m1, x1, y1, z1, m2 and so on, and any such `values`
    take the place of those in the list.
    """

    bodies: tuple[Body, ...] = DEFAULT
    omega: float = OMEGA.default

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

    def replace(self, /, **values: Any) -> Self:
        return type(self)(**{"bodies": self.bodies, "omega": self.omega, **values})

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
    ) -> tuple[Ints, Complexes]:
        """Masses that nearly cancel have points very far up the axis."""
        indices, spectra = super()._spectra(values, positions, hessians, turned)
        return indices, with_faint_growth(spectra, hessians)

    @cached_property
    def field(self) -> PointSources:
        """Bodies at one place act as one, and one without mass would give 0/0 at its own."""
        together = defaultdict(list)
        for mass, *place in self.bodies:
            together[tuple(place)].append(mass)
        scaled = {place: math.fsum(own) / self.omega**2 for place, own in together.items()}
        acting = {place: mass for place, mass in scaled.items() if mass} or {ORIGIN: 0.0}
        return PointSources(list(acting.values()), list(acting))

    def _unit_gravity(self) -> float:
        return 1 / self.omega**2

    def _bodies(self) -> tuple[Floats, Floats]:
        table = floats(self.bodies)
        return table[:, 1:], table[:, 0]

    def _places(self) -> Floats:
        return self._search.points

    def _isola_search_places(self, rng: np.random.Generator) -> Floats:
        return self._search.leads

    def _is_complete(self, points: Sequence[Point]) -> bool:
        return self._search.adds_up(floats([point.position for point in points]).reshape(-1, 3))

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
        return [SingularValue(place, FAMILY, steep=True) for place in places]
