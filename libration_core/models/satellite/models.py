"""The two problems: a given circular orbit, and orbit and attitude together."""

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
from ...roots import bracketed_root
from ...scales import LOG
from ..base import Landmark, Model
from . import motion, search
from .energy import potential, sheet_values
from .reduction import Weights, principal_kappa2, tide_and_pull
from .results import Attitude, Circle
from .search import Solution

_M2 = Parameter("m₂", "Second mass", 0.93, 0.05, 2)
_M3 = Parameter("m₃", "Third mass", 0.8, 0.05, 2)
_TIE = 1e-14  # weights this close are equal but for rounding
_MULTIPLICITY = {"principal": 4, "planar": 8, "spatial": 8, "general": 16}
_DENSER = 4
_NO_EXITS = 2  # above this κ², hardly any branch is still to enter through r = 1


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
    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats:
        """W less that of a sphere, in units of a²/r³, for the three components of γ."""

    def _expected_morse_sum(self, found: int) -> int:
        return 0

    def equilibria(self) -> Equilibria[Attitude]:
        for density in (1, _DENSER):
            solutions = self._solutions(density)
            isolated = [solution for solution in solutions if not self._is_on_circle(solution)]
            attitudes, slack = self._analyse(isolated) if isolated else ([], 0)
            total = _morse_sum(attitudes)
            if complete := abs(total - self._expected_morse_sum(total)) <= slack:
                break
        return Equilibria(attitudes, complete=complete, degenerate=self._is_degenerate())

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

    def _is_degenerate(self) -> bool:
        return bool(self.circles())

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


@dataclass(frozen=True)
class Satellite(SixMassBody):
    """On a given circular orbit of radius 1: critical points of V − a²βᵀIβ/2 with γ·β = 0."""

    size: float = Parameter("a", "Body size", 0.3, 0.01, 0.9, LOG).field()
    m2: float = _M2.field()
    m3: float = _M3.field()

    def _principal(self) -> list[Solution]:
        return search.principal_on_given_orbit()

    def _solutions(self, density: int) -> list[Solution]:
        others = search.at_size(self._sorted_weights, self.size, False, density)
        return self._principal() + [s._replace(radius=1.0) for s in others]

    def _analyse(self, solutions: Sequence[Solution]) -> tuple[list[Attitude], int]:
        w, (gamma, beta) = self._weights, self._directions(solutions)
        ones = [1.0] * len(solutions)
        return self._attitudes(
            solutions,
            motion.on_given_orbit(w, self.size, gamma, beta),
            gamma=gamma,
            beta=beta,
            radius=ones,
            rate=ones,
            offset=[0.0] * len(solutions),
            constraint=abs(self.size**2 * (gamma * beta) @ (w - 1 / 3)).tolist(),
            sheet=self._sheets(gamma, beta**2 @ w, None),
        )

    def _landmarks(self, name: str) -> list[Landmark]:
        if name != "size":
            return super()._landmarks(name)
        return [Landmark(1 / s.radius) for s in search.branch_points(self._sorted_weights, False)]

    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats:
        mu = sheet_values(self._weights, np.square(gamma))[sheet]
        return potential(self._weights, gamma, self.size) / self.size**2 + (mu - 1 / 3) / 2


@dataclass(frozen=True)
class CoupledSatellite(SixMassBody):
    """With a = 1 and angular momentum κ: critical points of V + κ²/(2J), at r > 1.

    J = r² − z² + βᵀIβ is the moment of inertia about the axis of rotation, and z = rγ·β.
    """

    kappa2: float = Parameter("κ²", "Momentum", 3.6, 0.6, 60, LOG).field()
    m2: float = _M2.field()
    m3: float = _M3.field()

    def _principal(self) -> list[Solution]:
        return search.principal_at_momentum(self._sorted_weights, self.kappa2)

    def _solutions(self, density: int) -> list[Solution]:
        return self._principal() + search.at_momentum(self._sorted_weights, self.kappa2, density)

    def _analyse(self, solutions: Sequence[Solution]) -> tuple[list[Attitude], int]:
        w, (gamma, beta) = self._weights, self._directions(solutions)
        radius = np.array([solution.radius for solution in solutions])
        offset = abs(radius * (gamma * beta).sum(axis=1))
        mu = beta**2 @ w + offset**2
        rate = np.sqrt([solution.kappa2 for solution in solutions]) / (radius**2 + 1 - mu)
        return self._attitudes(
            solutions,
            motion.on_free_orbit(w, radius, rate, gamma, beta),
            gamma=gamma,
            beta=beta,
            radius=radius.tolist(),
            rate=rate.tolist(),
            offset=offset.tolist(),
            constraint=[0.0] * len(solutions),
            sheet=self._sheets(gamma, mu, radius),
        )

    def _expected_morse_sum(self, found: int) -> int:
        """The sum is 0 for large κ², and changes only where a branch leaves through r = 1."""
        if found == 0 and self.kappa2 > _NO_EXITS:
            return 0
        left = [solution for solution in self._exits() if solution.kappa2 > self.kappa2]
        return -_morse_sum(self._analyse(left)[0]) if left else 0

    def _landmarks(self, name: str) -> list[Landmark]:
        if name != "kappa2":
            return super()._landmarks(name)
        w = self._sorted_weights
        folds = [
            principal_kappa2(search.principal_fold(*pair), *pair) for pair in permutations(w, 2)
        ]
        return [
            *map(Landmark, folds),
            *(Landmark(point.kappa2) for point in search.branch_points(w, True)),
            *(Landmark(float(exit.kappa2), singular=True) for exit in self._exits()),
        ]

    def _exits(self) -> list[Solution]:
        """Where branches end, with the body touching the centre."""
        exits = search.at_size(self._sorted_weights, 1 / search.TOUCHING, True)
        return [solution for solution in exits if not self._is_on_circle(solution)]

    def _diagonal_radii(self) -> list[float]:
        def excess(radius: float) -> float:
            tide, pull = tide_and_pull(1 / 3, radius**-2)
            spin = pull - tide / (3 * radius**2)
            return float((radius**2 + 2 / 3) ** 2 * spin / radius**3 - self.kappa2)

        touching = search.TOUCHING
        return [bracketed_root(excess, touching, self.kappa2 + 2)] if excess(touching) < 0 else []

    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats:
        mu = sheet_values(self._weights, np.square(gamma), radius)[sheet]
        spin = self.kappa2 / 2 * (mu - 1 / 3) / ((radius**2 + 1 - mu) * (radius**2 + 2 / 3))
        return (potential(self._weights, gamma, 1 / radius) + radius * spin) * radius**2


def _morse_sum(attitudes: Sequence[Attitude]) -> int:
    """Σ multiplicity·(−1)^index: the Euler characteristic, which is 0 for rotations."""
    return sum(-a.multiplicity if a.index % 2 else a.multiplicity for a in attitudes)
