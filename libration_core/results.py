"""What a solver returns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, overload

import numpy as np

from .arrays import Complexes, Floats
from .notebook import html_table
from .stability import particle_modes
from .tables import Table, complex_columns, table_of


@dataclass(frozen=True, eq=False, kw_only=True)
class Equilibrium:
    """One relative equilibrium of any model."""

    label: str
    """A short name, unique within its result."""
    family: str
    track: str
    """Only equilibria with the same track can continue into each other as a parameter moves."""
    index: int
    """Poincaré's degree of instability: how many directions lower the effective energy."""
    eigenvalues: Complexes = field(repr=False)
    """The eigenvalues of the linearised motion, in pairs λ, −λ, in units of the rotation rate."""
    multiplicity: int = 1
    """How many symmetric copies this item stands for."""

    @cached_property
    def growth(self) -> float:
        """The largest real part of an eigenvalue."""
        return float(self.eigenvalues.real.max()) + 0.0

    @property
    def stable(self) -> bool:
        """Linearly stable: every eigenvalue is imaginary."""
        return self.growth == 0

    @property
    def quantities(self) -> dict[str, float]:
        """Every number that can be plotted along a branch, by name."""
        return {"growth": self.growth}

    def _cells(self) -> dict[str, float]:
        """Return its numbers for a table."""
        return self._shown()

    def _shown(self) -> dict[str, float]:
        """Return those that a notebook shows."""
        return self.quantities


@dataclass(frozen=True, eq=False, kw_only=True)
class Point(Equilibrium):
    """Where a particle can rest in the rotating frame."""

    position: Floats
    jacobi: float
    """The Jacobi constant C = 2Ω."""
    hessian: Floats = field(repr=False)
    """The second derivatives of Ω."""

    @cached_property
    def eigenvectors(self) -> Complexes:
        """Column k is the unit (position, velocity) mode of `eigenvalues[k]`."""
        return particle_modes(self.hessian, self.eigenvalues)

    @property
    def quantities(self) -> dict[str, float]:
        x, y, z = self.position.tolist()
        return {"x": x, "y": y, "z": z, "jacobi": self.jacobi, "growth": self.growth}


@dataclass(frozen=True, eq=False, kw_only=True)
class PointOfSolid(Point):
    """An equilibrium of a body that has a surface."""

    inside: bool
    """Whether it lies inside the body, where only a particle in a tunnel could rest."""

    def _shown(self) -> dict[str, float]:
        return self.quantities | {"inside": self.inside}


@dataclass(frozen=True)
class Ring:
    """A circle of equilibria about the axis: its `radius` and height `z`, in model units."""

    radius: float
    z: float


Item_co = TypeVar("Item_co", bound=Equilibrium, covariant=True)


class Equilibria(Sequence[Item_co]):
    """Every isolated equilibrium of a model, by position or by label: `result["L1"]`.

    `"L1" in result` says whether there is one. It is made from its `items`.
    `complete`: the solver's self-check passed. `degenerate`: circles of solutions exist too.
    """

    def __init__(
        self,
        items: Iterable[Item_co],
        *,
        complete: bool,
        degenerate: bool = False,
        families: Sequence[str] = (),
    ):
        self._items = tuple(items)
        self._families = tuple(families or dict.fromkeys(item.family for item in self._items))
        self.complete = bool(complete)
        self.degenerate = bool(degenerate)

    @property
    def total(self) -> int | None:
        """The sum of the multiplicities, or None where circles make it infinite."""
        return None if self.degenerate else sum(item.multiplicity for item in self)

    def table(self) -> Table:
        """Return the columns of `equilibria.csv`, with a row for each equilibrium."""
        names = ("label", "family", "multiplicity", "index", "stable")
        rows = [{name: getattr(item, name) for name in names} | item._cells() for item in self]
        columns = {name: [row[name] for row in rows] for name in (rows[0] if rows else names)}
        spectra = complex_columns("lambda", np.array([item.eigenvalues for item in self]))
        checks = {"complete": self.complete, "degenerate": self.degenerate}
        return table_of(len(self), columns | spectra | checks)

    def plot(
        self,
        *,
        only: str | Sequence[str] | None = None,
        window: Sequence[float] | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the eigenvalues in the complex plane, or `only` those of some labels or families."""
        from .figures import plots

        return plots.eigenvalues(self, only, window, ax)

    @overload
    def __getitem__(self, key: int | str) -> Item_co: ...
    @overload
    def __getitem__(self, key: slice) -> Sequence[Item_co]: ...
    def __getitem__(self, key: int | str | slice) -> Any:
        if not isinstance(key, str):
            return self._items[key]
        by_label = {item.label: item for item in self}
        if key not in by_label:
            labels = ", ".join(by_label) or "none, since there are no equilibria"
            raise KeyError(f"no equilibrium is labelled {key}: the labels here are {labels}")
        return by_label[key]

    def __contains__(self, wanted: object) -> bool:
        """Tell whether this is one of the equilibria, or the label of one."""
        return any(
            item is wanted or (isinstance(wanted, str) and item.label == wanted) for item in self
        )

    def __iter__(self) -> Iterator[Item_co]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        labels = ", ".join(item.label for item in self)
        return f"Equilibria([{labels}], complete={self.complete}, degenerate={self.degenerate})"

    def _repr_html_(self) -> str:
        names = ("label", "family", "multiplicity", "index", "stable")
        rows = [{name: getattr(item, name) for name in names} | item._shown() for item in self]
        columns = {name: [row[name] for row in rows] for name in (rows[0] if rows else names)}
        return html_table(f"complete={self.complete}, degenerate={self.degenerate}", columns)
