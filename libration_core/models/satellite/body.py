"""The six-mass body: what its two problems share."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import Any

import numpy as np

from ...arrays import Floats
from ...parameters import Parameter
from ...results import Equilibria
from ..base import Landmark, Model
from . import motion
from .energy import sheet_values
from .reduction import Weights
from .results import Attitude, Circle
from .search import Solution

M2 = Parameter("m₂", "Second mass", 0.93, 0.05, 2)
M3 = Parameter("m₃", "Third mass", 0.8, 0.05, 2)
_TIE = 1e-14  # weights this close are equal but for rounding
_MULTIPLICITY = {"principal": 4, "planar": 8, "spatial": 8, "general": 16}
_DENSER = 4


@dataclass(frozen=True)
class SixMassBody(Model):
    """Masses in the ratio 1 : m2 : m3 on the three body axes."""

    families = tuple(_MULTIPLICITY)
    coordinates = ("gamma1", "gamma2", "gamma3", "beta1", "beta2", "beta3", "radius")

    @abstractmethod
    def _principal(self) -> list[Solution]: ...

    @abstractmethod
    def _solutions(self, density: int) -> list[Solution]: ...

    @abstractmethod
    def _analyse(self, solutions: Sequence[Solution]) -> tuple[list[Attitude], int]:
        """The attitudes, and by how much those at a bifurcation could shift the Morse sum."""

    @abstractmethod
    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats: ...

    def _expected_morse_sum(self, found: int) -> int:
        return 0

    def equilibria(self) -> Equilibria[Attitude]:
        for density in (1, _DENSER):
            solutions = self._solutions(density)
            isolated = [solution for solution in solutions if not self._is_on_circle(solution)]
            attitudes, slack = self._analyse(isolated) if isolated else ([], 0)
            total = morse_sum(attitudes)
            if complete := abs(total - self._expected_morse_sum(total)) <= slack:
                break
        return Equilibria(attitudes, complete=complete, degenerate=bool(self.circles()))

    def circles(self) -> tuple[Circle, ...]:
        """The circles of solutions that equal masses give."""
        w = self._sorted_weights
        if w[0] > w[1] > w[2]:
            return ()
        places = [
            (s.x, s.radius)
            for s in self._solutions(1)
            if self._is_on_circle(s) and s.family != "spatial"
        ]
        if w[0] == w[2]:
            places += [((1 / 3,) * 3, radius) for radius in self._diagonal_radii()]
        return tuple(
            Circle(
                tuple(np.sqrt(x)[self._rank].tolist()), radius, 2 ** sum(square > 0 for square in x)
            )
            for x, radius in dict.fromkeys(places)
        )

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        return (*super().measures(), *(f"{i}/{j}" for i, j in permutations("123", 2)))

    def _closed_form(self, measure: str) -> int | None:
        """The index of a principal attitude, on the outer orbit; −1 where it does not exist."""
        if "/" not in measure:
            return None
        axes = tuple(self._rank[int(number) - 1] for number in measure.split("/"))
        solutions = [s for s in self._principal() if s.axes == axes and not s.inner]
        return self._analyse(solutions)[0][0].index if solutions else -1

    def _circle_count(self) -> int:
        return len(self.circles())

    def _diagonal_radii(self) -> list[float]:
        """Where a body with three equal masses can point a diagonal at the centre."""
        return [1.0]

    def _is_on_circle(self, solution: Solution) -> bool:
        w = self._sorted_weights
        if solution.family != "principal":
            return w[0] == w[2]
        i, j = solution.axes
        return w[j] == w[3 - i - j]

    def _landmarks(self, name: str) -> list[Landmark]:
        ties = [
            mass for key, mass in zip(("", "m2", "m3"), self._masses, strict=True) if key != name
        ]
        return [Landmark(mass, singular=True) for mass in ties] if name in ("m2", "m3") else []

    @property
    def _masses(self) -> Floats:
        values = vars(self)
        return np.array([1, values["m2"], values["m3"]])

    @cached_property
    def _order(self) -> list[int]:
        """The body axes from the heaviest to the lightest."""
        order: list[int] = np.argsort(-self._masses, kind="stable").tolist()
        return order

    @cached_property
    def _rank(self) -> list[int]:
        return [self._order.index(axis) for axis in range(3)]

    @cached_property
    def _sorted_weights(self) -> Weights:
        first, second, third = (self._masses[self._order] / self._masses.sum()).tolist()
        second = first if first - second < _TIE else second
        return first, second, second if second - third < _TIE else third

    @cached_property
    def _weights(self) -> Floats:
        return np.array(self._sorted_weights)[self._rank]

    def _directions(self, solutions: Sequence[Solution]) -> tuple[Floats, Floats]:
        """γ and β in the body's own axes."""
        gamma = np.sqrt([solution.x for solution in solutions])[:, self._rank]
        beta = np.array([solution.beta for solution in solutions])[:, self._rank]
        beta /= np.linalg.norm(beta, axis=1, keepdims=True)
        # λ and the offset both have the sign of Σ(1 − w)γβ.
        lean = ((1 - self._weights) * gamma * beta).sum(axis=1)
        return gamma, np.where(lean[:, None] < 0, -beta, beta) + 0.0

    def _attitudes(
        self, solutions: Sequence[Solution], modes: motion.Modes, **columns: Any
    ) -> tuple[list[Attitude], int]:
        attitudes, seen = [], Counter[str]()
        for k, solution in enumerate(solutions):
            label, track = self._names(solution, modes.indices[k])
            seen[label] += 1
            attitudes.append(
                Attitude(
                    label=label + "′" * (seen[label] - 1),
                    track=track,
                    family=solution.family,
                    multiplicity=_MULTIPLICITY[solution.family],
                    index=int(modes.indices[k]),
                    eigenvalues=modes.eigenvalues[k],
                    **{name: column[k] for name, column in columns.items()},
                )
            )
        slack = sum(
            2 * a.multiplicity for a, soft in zip(attitudes, modes.undecided, strict=True) if soft
        )
        attitudes.sort(key=lambda a: (self.families.index(a.family), len(a.label), a.label))
        return attitudes, slack

    def _names(self, solution: Solution, index: int) -> tuple[str, str]:
        """The label and the track, with the body's own axis numbers."""
        numbers = [str(self._order[axis] + 1) for axis in solution.axes]
        if solution.family == "principal":
            label = "/".join(numbers) + "i" * solution.inner
            return label, label
        letter = solution.family[0].upper()
        return letter + ("".join(numbers) or str(index)), letter + "".join(sorted(numbers))

    def _sheets(self, gamma: Floats, mu: Floats, radius: Floats | None) -> list[int]:
        lower, upper = sheet_values(self._weights, gamma.T**2, radius)
        sheets: list[int] = (2 * mu > lower + upper).astype(int).tolist()
        return sheets


def morse_sum(attitudes: Sequence[Attitude]) -> int:
    """Σ multiplicity·(−1)^index: the Euler characteristic, which is 0 for rotations."""
    return sum(-a.multiplicity if a.index % 2 else a.multiplicity for a in attitudes)


def reduced_energy(body: SixMassBody, gamma: Floats, sheet: int, radius: float) -> Floats:
    """W on one sheet, less that of a sphere, in units of a²/r³. γ runs along the first axis."""
    return body._reduced_energy(gamma, sheet, radius)


def relative_masses(body: SixMassBody) -> Floats:
    """Of the pairs on the three axes: 1, m2 and m3."""
    return body._masses
