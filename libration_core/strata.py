"""What a model says so that its equilibria can be followed while parameters move.

A stratum holds the equilibria that share a symmetry, in unknowns that keep it. So a pitchfork is
a regular point of its parent's stratum, and an edge of its child's.

Every method works on many equilibria at once. `u` has a row for each unknown, and `values` an
array or a float for each parameter; their last axis runs over the equilibria. `tags` has a row for
each whole number that stays fixed along a branch, such as which mirror image it is.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from .arrays import Complexes, Floats, Ints

Kind = Literal["fold", "pitchfork", "transcritical", "hamiltonian-hopf", "singular", "unclassified"]
Values = Mapping[str, Any]


class Examined(NamedTuple):
    """Each array has a row for each equilibrium."""

    indices: Ints
    eigenvalues: Complexes
    quantities: Mapping[str, Floats]
    """The quantities of `Equilibrium.quantities`, in their order."""
    forks: list[Any]


class Stratum(ABC):
    """Equal strata are traced together, so a subclass is a frozen dataclass."""

    @abstractmethod
    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Return one equation for each unknown.

        They stay smooth a little beyond the constraints.
        """

    @abstractmethod
    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Return a change in each unknown over which the equations look different."""

    def strides(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Return the lengths in which steps are counted, where events come closer than that."""
        return self.lengths(u, tags, values)

    def grain(self, tags: Ints, values: Values) -> Any:
        """Return such lengths for the parameters, on their scales."""
        return 1.0

    @property
    @abstractmethod
    def exits(self) -> tuple[Kind, ...]:
        """What happens at each constraint."""

    @abstractmethod
    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Return the quantities that are positive inside the stratum."""

    def clipped(self, u: Floats) -> Floats:
        """Put the unknowns back on each constraint beyond which no equilibrium exists."""
        return u

    @abstractmethod
    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        """Return the stiffness against breaking each symmetry, which is zero at a pitchfork."""

    @abstractmethod
    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        """Return a row for each of the model's `coordinates`."""

    @abstractmethod
    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        """Analyse the equilibria. Here each unknown and each parameter has one axis at most."""

    @abstractmethod
    def polynomials(self, u: Floats, tags: Ints, values: Values) -> list[list[Any]]:
        """Return the characteristic polynomials, for arguments as in `examine`.

        Each group of coupled modes gives c₁ … cₙ of the Λⁿ + c₁Λⁿ⁻¹ + … + cₙ whose roots are their
        λ². These are smooth where the roots are not.
        """


class Seed(NamedTuple):
    """An equilibrium, or a guess at one, in the terms of its stratum."""

    stratum: Stratum
    unknowns: tuple[float, ...]
    tags: tuple[int, ...]
    constraint: int = -1
    """The constraint on which a guess is to be sought, if any."""
