"""A family of periodic orbits, as the library gives it."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from ...models.base import ParticleModel
from ...notebook import html_table
from ...parameters import Parameter, ParameterError
from ...tables import Table, concatenated, table_of
from ..orbits import STATE_NAMES, state_columns
from .builder import End, Member
from .lineage import Builder, Lineage, lineage
from .measures import Measure, Target, is_planar
from .results import OrbitBifurcation, PeriodicOrbit, orbit_of
from .two_way import TwoWayBuilder

_MEASURES: dict[Measure, Parameter] = {
    "jacobi": Parameter("C", "Jacobi constant", 0, -1e300, 1e300, name="jacobi"),
    "period": Parameter("T", "Period", 1, 0, 1e300, name="period"),
    "amplitude": Parameter("A", "Amplitude", 1, 0, 1e300, name="amplitude"),
}


class OrbitFamily:
    """Periodic `orbits` in order along their family, with its `bifurcations`.

    `began` and `ended` say why there are none before the first and after the last.
    """

    def __init__(self, builder: Builder):
        self._builder, members = builder, builder.orbits
        self.orbits = tuple(orbit_of(builder.model, member.orbit) for member in members)
        self.bifurcations = tuple(
            OrbitBifurcation(member.kind, orbit)
            for member, orbit in zip(members, self.orbits, strict=True)
            if member.kind
        )
        self.began: End = builder.began or "limit"
        self.ended: End = builder.ended or "limit"

    def at(
        self,
        jacobi: float | None = None,
        *,
        period: float | None = None,
        amplitude: float | None = None,
    ) -> list[PeriodicOrbit]:
        """Return every orbit with this Jacobi constant, or period, or amplitude, in order."""
        given = zip(_MEASURES, (jacobi, period, amplitude), strict=True)
        if len(wanted := {name: value for name, value in given if value is not None}) != 1:
            raise ParameterError("give exactly one of jacobi, period and amplitude")
        ((name, value),) = wanted.items()
        found = members_with(self._builder, name, _MEASURES[name].check(value))
        return [orbit_of(self._builder.model, member.orbit) for member in found]

    def branch(self, bifurcation: OrbitBifurcation, side: int = 1) -> "OrbitFamily":
        """Return the family that leaves at one of the bifurcations.

        `side` = −1 goes the other way.
        """
        if bifurcation not in self.bifurcations:
            raise ParameterError(f"{bifurcation!r} is not one of this family's bifurcations")
        if side not in (1, -1):
            raise ParameterError(f"side = {side!r} is not valid: give 1 or -1")
        number = self.bifurcations.index(bifurcation)
        return _followed(Lineage(self._builder.branching(number, side)))

    def table(self) -> Table:
        """Return the columns of `family.csv`, with a row for each orbit."""
        rows = (
            {"along": member.along, "bifurcation": member.kind or "", **orbit._numbers()}
            | {**state_columns(orbit.state), "ended": self.ended}
            for member, orbit in zip(self._builder.orbits, self.orbits, strict=True)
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
    model: ParticleModel,
    label: str | PeriodicOrbit,
    mode: int | str = 0,
    radii: ArrayLike | None = None,
) -> OrbitFamily:
    """Return the periodic orbits of `model` that are born at the equilibrium with this `label`.

    `mode` counts its purely imaginary pairs of eigenvalues, from the highest frequency. For a
    Lagrange point it may be a family's name, such as "halo". The label "DRO" gives the distant
    retrograde orbits, and a `PeriodicOrbit` in its place gives the family through that, both ways.
    `radii` are as for `orbit`: the family ends where it reaches a body.

    >>> import libration_core as lc
    >>> lyapunov = lc.orbit_family(lc.Photogravitational(), "L1")
    >>> halo = lyapunov.bifurcations[0]
    >>> halo.kind, round(halo.orbit.jacobi, 4)
    ('branch', 3.1744)
    """
    if not isinstance(label, PeriodicOrbit):
        return _followed(lineage(model, label, mode, radii))
    if label._model != model:
        raise ParameterError(f"the orbit belongs to another model than {model}")
    if mode != 0:
        raise ParameterError(f"mode = {mode!r} is not valid: an orbit has only one family")
    return _followed(Lineage(TwoWayBuilder(model, label._closed, radii)))


def members_with(builder: Builder, measure: Measure, value: float) -> list[Member]:
    return builder.matching(Target(measure, value, is_flat(builder)))


def is_flat(builder: Builder) -> bool:
    """Tell whether the whole family lies in the plane z = 0."""
    return all(is_planar(member.orbit.loop) for member in builder.orbits)


def _followed(way: Lineage) -> OrbitFamily:
    while not way.finished:
        way.step()
    if way.problem:
        raise ParameterError(f"There is no such family: {way.problem}")
    return OrbitFamily(way.builder)
