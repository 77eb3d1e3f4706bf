"""A family of periodic orbits, as the library gives it."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...notebook import html_table
from ...parameters import Parameter, ParameterError
from ...tables import Table, concatenated, table_of
from ..limits import particle_model
from ..orbits import STATE_NAMES, state_columns
from .builder import End, FamilyBuilder
from .results import OrbitBifurcation, PeriodicOrbit, orbit_of
from .starts import at_equilibrium

_LEVEL = Parameter("C", "Jacobi constant", 0, -1e300, 1e300, name="jacobi")


class OrbitFamily:
    """Periodic `orbits` in order from where they are born, with their `bifurcations`."""

    def __init__(self, builder: FamilyBuilder):
        self._builder, members = builder, builder.members[1:]
        self.orbits = tuple(orbit_of(builder.model, member.orbit) for member in members)
        self.bifurcations = tuple(
            OrbitBifurcation(member.kind, orbit)
            for member, orbit in zip(members, self.orbits, strict=True)
            if member.kind
        )
        self.ended: End = builder.ended or "limit"

    def at(self, jacobi: float) -> list[PeriodicOrbit]:
        """Return every orbit with this Jacobi constant, in order along the family."""
        found = self._builder.with_level(_LEVEL.check(jacobi))
        return [orbit_of(self._builder.model, member.orbit) for member in found]

    def branch(self, bifurcation: OrbitBifurcation, side: int = 1) -> "OrbitFamily":
        """Return the family that leaves at one of the bifurcations.

        `side` = −1 goes the other way.
        """
        if bifurcation not in self.bifurcations:
            raise ParameterError(f"{bifurcation!r} is not one of this family's bifurcations")
        if side not in (1, -1):
            raise ParameterError(f"side = {side!r} is not valid: give 1 or -1")
        return _followed(self._builder.branching(self.bifurcations.index(bifurcation), side))

    def table(self) -> Table:
        """Return the columns of `family.csv`, with a row for each orbit."""
        rows = (
            {"along": member.along, "bifurcation": member.kind or "", **orbit._numbers()}
            | {**state_columns(orbit.state), "ended": self.ended}
            for member, orbit in zip(self._builder.members[1:], self.orbits, strict=True)
        )
        names = ("along", "bifurcation", "period", "jacobi", "stable", *STATE_NAMES, "ended")
        return concatenated((table_of(1, row) for row in rows), names)

    def plot(
        self,
        plane: str = "xy",
        *,
        window: Sequence[float] | None = None,
        quantity: str | None = None,
        against: str = "jacobi",
        color: Any = None,
        label: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw some of the orbits in a `plane`, or with "xyz" in space.

        With the `quantity` "period" or "index", draw instead that `against` a column of its table.
        """
        from ...figures import plots

        style = plots.Style(color, label)
        if quantity is None:
            return plots.family(self, plane, window, style, ax)
        return plots.along_family(self, quantity, against, window, style, ax)

    def __repr__(self) -> str:
        counts = f"{len(self.orbits)} orbits, {len(self.bifurcations)} bifurcations"
        return f"<OrbitFamily: {counts}, ended={self.ended!r}>"

    def _repr_html_(self) -> str:
        orbits = [event.orbit for event in self.bifurcations]
        columns = {name: [getattr(o, name) for o in orbits] for name in ("jacobi", "period")}
        return html_table(repr(self), {"kind": [e.kind for e in self.bifurcations], **columns})


def orbit_family(
    model: ParticleModel, label: str, mode: int = 0, radii: ArrayLike | None = None
) -> OrbitFamily:
    """Return the periodic orbits of `model` that are born at the equilibrium with this `label`.

    `mode` counts its purely imaginary pairs of eigenvalues, from the highest frequency.
    `radii` are as for `orbit`: the family ends where it reaches a body.

    >>> import libration_core as lc
    >>> lyapunov = lc.orbit_family(lc.Photogravitational(), "L1")
    >>> halo = lyapunov.bifurcations[0]
    >>> halo.kind, round(halo.orbit.jacobi, 4)
    ('branch', 3.1744)
    """
    return _followed(family_builder(model, label, mode, radii))


def family_builder(
    model: ParticleModel, label: str, mode: int, radii: ArrayLike | None
) -> FamilyBuilder:
    found = particle_model(model).equilibria()
    if label not in (labels := [point.label for point in found]):
        raise ParameterError(f"label = {label!r} is not valid: use one of {', '.join(labels)}")
    return FamilyBuilder(model, at_equilibrium(model, found[label], mode), radii)


def _followed(builder: FamilyBuilder) -> OrbitFamily:
    while not builder.finished:
        builder.step()
    return OrbitFamily(builder)
