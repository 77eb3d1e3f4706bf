"""Branches of equilibria against one parameter."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import starmap
from typing import Any

import numpy as np

from ..models.base import Model
from ..notebook import html_table
from ..parameters import ParameterError
from ..tables import Table, concatenated, parameter_column, table_of
from .bifurcations import Bifurcation
from .branches import Branch
from .builder import MAX_SOLVES, DiagramBuilder
from .problems import sentences
from .sweeps import Sweep


class Diagram:
    """Every one of a model's `branches` as its parameter `name` runs from `low` to `high`.

    `diagram` makes one. Values are in the parameter's own units, with angles in radians.
    `problems` has a sentence for each reason why something may be missing.
    """

    def __init__(self, builder: DiagramBuilder, sweep: Sweep | None = None):
        sweep = sweep or Sweep(builder.name, builder.low, builder.high)
        self.name, self.low, self.high, self._alias = sweep
        self._model = builder.space.model
        self.branches, self._bifurcations = builder.branches(), builder.bifurcations()
        unnamed = [event.value for event in self.bifurcations if event.kind == "unclassified"]
        if sweep.alias:
            self.branches = tuple(_reversed(branch, sweep) for branch in self.branches)
            self._bifurcations = tuple(
                replace(event, value=float(sweep.values(event.value)), side=-event.side)
                for event in self._bifurcations[::-1]
            )
        failed = [value for value, at in builder.samples().items() if not at.found.complete]
        problems = {
            "The solver's self-check failed at {}: a branch may have gaps.": failed,
            "What happens at {} could not be classified.": unnamed,
            f"The search stopped at its limit of {MAX_SOLVES} solves, with events near {{}} "
            "still to be located.": builder.unsettled() if builder.exhausted else [],
        }
        ascending = {text: sorted(map(sweep.values, values)) for text, values in problems.items()}
        self.problems = sentences(ascending, lambda value: f"{self.name} = {value:.7g}")

    @property
    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """The bifurcations in ascending order, each located to 1e-8 relative."""
        return self._bifurcations

    @property
    def complete(self) -> bool:
        """Whether there are no `problems`."""
        return not self.problems

    def table(self) -> Table:
        """Return the columns of `branches.csv`, with a row for each value on each branch."""

        names = ("branch", "label", "family", "index", "stable", "complete")
        swept = parameter_column(self.name, (*names, "jacobi", "growth"))

        def rows(number: int, branch: Branch) -> Table:
            own = {self._alias.own: self._alias.to_own(branch.values)} if self._alias else {}
            columns = {swept: branch.values, **own, "branch": number, "label": branch.labels}
            columns |= {"family": branch.family, "index": branch.index, "stable": branch.stable}
            columns |= {**branch.quantities, "complete": self.complete}
            return table_of(len(branch.values), columns)

        return concatenated(starmap(rows, enumerate(self.branches, 1)), (swept, *names))

    def plot(
        self,
        quantity: str | None = None,
        *,
        only: str | Sequence[str] | None = None,
        window: Sequence[float] | None = None,
        plane: str | None = None,
        sheet: int | None = None,
        color: Any = None,
        label: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw a `quantity` along every branch, or `only` along those of some labels or families.

        With a `plane`, or a satellite's `sheet`, draw instead the paths for the model's map.
        """
        from ..figures import plots

        style = plots.Style(color, label)
        if plane is None and sheet is None:
            return plots.diagram(self, quantity, only, window, style, ax)
        if quantity is not None:
            raise ParameterError("give a quantity, or else a plane or a sheet, but not both")
        return plots.paths(self, plane, sheet, only, window, style, ax)

    def __repr__(self) -> str:
        span = f"{self.name} from {self.low:g} to {self.high:g}"
        return f"<Diagram of {span}: {len(self.branches)} branches, complete={self.complete}>"

    def _repr_html_(self) -> str:
        names = ("value", "kind", "labels")
        columns = {name: [getattr(event, name) for event in self.bifurcations] for name in names}
        return html_table(f"{repr(self)[1:-1]}. Its bifurcations:", columns)


def diagram(
    model: Model, name: str, low: float | None = None, high: float | None = None
) -> Diagram:
    """Follow every equilibrium of `model` along its parameter `name`, keeping the others fixed.

    `low` and `high` are in that parameter's units, radians for an angle, and default to the ends
    of its range. The model's own value of it plays no part.

    >>> import libration_core as lc
    >>> (routh,) = lc.diagram(lc.Photogravitational(), "mu", 0.01, 0.1).bifurcations
    >>> routh.kind, round(routh.value, 7), routh.labels
    ('hamiltonian-hopf', 0.0385209, ('L4', 'L5'))
    """
    sweep = Sweep.of(model, name, low, high)
    builder = DiagramBuilder(model, sweep.own.name, sweep.own.low, sweep.own.high)
    while not builder.finished:
        builder.step()
    return Diagram(builder, sweep)


def _reversed(branch: Branch, sweep: Sweep) -> Branch:
    """Return the branch along ascending values of an alias."""
    values, rows = np.unique(sweep.values(branch.values), return_index=True)
    return replace(
        branch,
        values=values,
        labels=tuple(branch.labels[row] for row in rows),
        stable=branch.stable[rows],
        index=branch.index[rows],
        eigenvalues=branch.eigenvalues[rows],
        quantities={name: column[rows] for name, column in branch.quantities.items()},
    )
