"""A spinning body of any shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...parameters import ParameterError
from ...potentials.uniform import SolidPolyhedron, solid_of
from ...results import Point
from ...shapes import Shape
from ...strata import Values
from ..base import SingularValue, Variation
from ..numbered import FAMILY
from .body import DENSITY, PERIOD, Rests, UniformBody, value_at_spin
from .curves import curves_of, rests_on


@dataclass(frozen=True)
class Polyhedron(UniformBody):
    """A uniform body of any `shape`, with a `density` in g/cm³ and a `period` in hours about z.

    Positions are in km from the centre of mass, and the unit of time is one radian of the spin.
    Each equilibrium says whether it is `inside`. The list is checked, but not proved. The first
    solve of a shape traces its equilibria for every spin, and later ones are quick.

    >>> import libration_core as lc
    >>> corners = [(0, 0, 0), (3, 0, 0), (0, 2, 0), (0, 0, 1)]
    >>> wedge = lc.Shape(corners, [(0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)]).aligned()
    >>> found = lc.Polyhedron(wedge, density=2, period=12).equilibria()
    >>> len(found), sum(point.inside for point in found), found.complete
    (5, 1, True)
    """

    shape: Shape
    density: float = DENSITY.field()
    period: float = PERIOD.field()

    def __post_init__(self) -> None:
        if not isinstance(self.shape, Shape):
            kind = type(self.shape).__name__
            raise ParameterError(f"shape is a {kind}: give a Shape, such as Shape.read(path)")
        super().__post_init__()

    @cached_property
    def _solid(self) -> SolidPolyhedron:
        return solid_of(self.shape)

    def _solve(self) -> Rests:
        return rests_on(self._solid, self.field.spin)

    def _seeds(self, found: Sequence[Point], variation: Variation) -> None:
        """Its branches have kinks at the surface, so a diagram solves on a grid."""

    def _singular_values(self, values: Values, name: str) -> list[SingularValue]:
        return [
            SingularValue(value_at_spin(spin, values, name), FAMILY, kind == "fold", kind)
            for spin, kind in curves_of(self._solid).events
        ]
