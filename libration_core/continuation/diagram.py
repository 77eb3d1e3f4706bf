"""Branches of equilibria against one parameter."""

from ..models.base import Model
from ..notebook import html_table
from .bifurcations import Bifurcation
from .builder import MAX_SOLVES, DiagramBuilder
from .problems import sentences


class Diagram:
    """Every one of a model's `branches` as its parameter `name` runs from `low` to `high`.

    `diagram` makes one. Values are in the parameter's own units, with angles in radians.
    `problems` has a sentence for each reason why something may be missing.
    """

    def __init__(self, builder: DiagramBuilder):
        self.name, self.low, self.high = builder.name, builder.low, builder.high
        self.branches, self._bifurcations = builder.branches(), builder.bifurcations()
        failed = [value for value, at in builder.samples().items() if not at.found.complete]
        unnamed = [event.value for event in self.bifurcations if event.kind == "unclassified"]
        problems = {
            "The solver's self-check failed at {}: a branch may have gaps.": failed,
            "What happens at {} could not be classified.": unnamed,
            f"The search stopped at its limit of {MAX_SOLVES} solves, with events near {{}} "
            "still to be located.": builder.unsettled() if builder.exhausted else [],
        }
        ascending = {text: sorted(values) for text, values in problems.items()}
        self.problems = sentences(ascending, lambda value: f"{self.name} = {value:.7g}")

    @property
    def bifurcations(self) -> tuple[Bifurcation, ...]:
        """The bifurcations in ascending order, each located to 1e-8 relative."""
        return self._bifurcations

    @property
    def complete(self) -> bool:
        """Whether there are no `problems`."""
        return not self.problems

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
    builder = DiagramBuilder(model, name, low, high)
    while not builder.finished:
        builder.step()
    return Diagram(builder)
