"""The six-mass body: what its two problems share."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import Any, ClassVar

import numpy as np

from ...arrays import Floats, floats
from ...numerics.roots import watching_roots
from ...parameters import Parameter
from ...results import Equilibria, Equilibrium
from ...strata import Seed, Values
from ..base import Model, Named, SingularValue, Variation
from . import motion
from .reduction import Weights
from .results import Attitude, Circle, oriented
from .search import Solution
from .strata import seed_of

M2 = Parameter("m₂", "Second mass", 0.93, 0.05, 2)
M3 = Parameter("m₃", "Third mass", 0.8, 0.05, 2)
_TIE = 1e-14  # weights this close are equal but for rounding
_MULTIPLICITY = {"principal": 4, "planar": 8, "spatial": 8, "general": 16}
_DENSER = 4
_ISOLA_SEEDS = 6


@dataclass(frozen=True)
class SixMassBody(Model):
    """Masses in the ratio 1 : m2 : m3 on the three body axes."""

    families = tuple(_MULTIPLICITY)
    _has_fold_islands = False
    coordinates = ("gamma1", "gamma2", "gamma3", "beta1", "beta2", "beta3", "radius")
    _free: ClassVar[bool]
    """Whether the orbit is an unknown too."""

    @abstractmethod
    def _principal(self) -> list[Solution]: ...

    @abstractmethod
    def _solutions(self, density: int) -> list[Solution]: ...

    @classmethod
    @abstractmethod
    def _describe(
        cls, values: Values, w: Floats, gamma: Floats, beta: Floats, radius: Floats
    ) -> tuple[motion.Modes, dict[str, Any]]:
        """Return the small motions about some solutions, and their attitudes' other fields."""

    @abstractmethod
    def _reduced_energy(self, gamma: Any, sheet: int, radius: float) -> Floats: ...

    def _expected_morse_sum(self, found: int) -> int:
        return 0

    def equilibria(self) -> Equilibria[Attitude]:
        with watching_roots() as unconverged:
            for density in (1, _DENSER):
                solutions = self._solutions(density)
                isolated = [solution for solution in solutions if not self._is_on_circle(solution)]
                attitudes, undecided = self._analyse(isolated)
                total = morse_sum(attitudes)
                if not (miss := abs(total - self._expected_morse_sum(total))):
                    break
            degenerate = bool(self.circles())
        # At a bifurcation to the last digit, an attitude may count for either index.
        complete = miss <= 2 * undecided and not unconverged
        return Equilibria(
            attitudes, complete=complete, degenerate=degenerate, families=self.families
        )

    def plot(
        self,
        sheet: int = 0,
        *,
        radius: float | None = None,
        window: Sequence[float] | None = None,
        hide: str | Sequence[str] = "levels",
        attitude: str | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw a `sheet` of the reduced energy over the directions γ, with the attitudes on it.

        On a free orbit the energy is taken at a `radius`, by default that of one solution.
        With the label of an `attitude`, draw instead the body in space.
        """
        from ...figures import plots

        if attitude is not None:
            return plots.attitude(self, attitude, ax)
        return plots.satellite_map(self, sheet, radius, window, hide, ax)

    def circles(self) -> tuple[Circle, ...]:
        """Return the circles of solutions that equal masses give."""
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
        return self._principal_index(measure) if "/" in measure else None

    def _principal_index(self, label: str) -> int:
        """Return a principal attitude's index on the outer orbit, or −1 if there is none."""
        axes = tuple(self._rank[int(number) - 1] for number in label.split("/"))
        solutions = [s for s in self._principal() if s.axes == axes and not s.inner]
        return self._analyse(solutions)[0][0].index if solutions else -1

    def _counted(self, found: Sequence[Equilibrium]) -> Counter[str]:
        counts, indices = super()._counted(found), {item.label: item.index for item in found}
        for name in self.measures():
            if "/" in name:  # one on a circle is not listed
                counts[name] = indices[name] if name in indices else self._principal_index(name)
        return counts

    def _circle_count(self) -> int:
        return len(self.circles())

    def _diagonal_radii(self) -> list[float]:
        """Return where a body with three equal masses can point a diagonal at the centre."""
        return [1.0]

    def _is_on_circle(self, solution: Solution) -> bool:
        w = self._sorted_weights
        if solution.family != "principal":
            return bool(w[0] == w[2])
        i, j = solution.axes
        return bool(w[j] == w[3 - i - j])

    @classmethod
    def _singular_values(cls, values: Values, name: str) -> list[SingularValue]:
        """Return where this mass equals another, so that some attitudes form circles."""
        others = {"m2": (1.0, values["m3"]), "m3": (1.0, values["m2"])}
        return [SingularValue(tie, "principal") for tie in others.get(name, ())]

    def _seeds(self, found: Sequence[Attitude], variation: Variation) -> list[Seed]:
        return [self._seed(item._solution) for item in found if item._solution]

    def _seed(self, solution: Solution) -> Seed:
        return seed_of(solution, self._order, self._free, self._describe)

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        """Return seeds for general attitudes, which alone can fold back along a given orbit."""
        return [self._guess("general", (), rng.random(2).tolist(), 0) for _ in range(_ISOLA_SEEDS)]

    def _guess(self, family: str, axes: tuple[int, ...], turns: list[float], upper: int) -> Seed:
        radius = max(vars(self).get("kappa2", 0) - 0.4, 1.1)
        return self._seed(Solution(family, axes, (), (), radius, 0, False, tuple(turns), upper))

    def _labels(self, items: Sequence[Named]) -> list[str]:
        return _primed([f"G{item.index}" if item.track == "G" else item.label for item in items])

    def _listed(self, label: str, family: str) -> tuple[Any, ...]:
        return self.families.index(family), len(label), label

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

    def _analyse(self, solutions: Sequence[Solution]) -> tuple[list[Attitude], int]:
        """Return the attitudes, and how many have an index that rounding leaves in doubt."""
        if not solutions:
            return [], 0
        w = np.tile(self._weights, (len(solutions), 1))
        x, beta = (floats([getattr(s, name) for s in solutions]) for name in ("x", "beta"))
        radius, kappa2 = floats([(s.radius, s.kappa2) for s in solutions]).T
        directions = oriented(w, x[:, self._rank], beta[:, self._rank])
        modes, columns = self._describe(vars(self) | {"kappa2": kappa2}, w, *directions, radius)
        columns = {name: c if c.ndim > 1 else c.tolist() for name, c in columns.items()}
        labels, tracks = zip(*map(self._names, solutions, modes.indices), strict=True)
        attitudes = [
            Attitude(
                label=label,
                track=tracks[k],
                family=solution.family,
                multiplicity=_MULTIPLICITY[solution.family],
                index=int(modes.indices[k]),
                eigenvalues=modes.eigenvalues[k],
                _solution=solution,
                **{name: column[k] for name, column in columns.items()},
            )
            for k, (label, solution) in enumerate(zip(_primed(labels), solutions, strict=True))
        ]
        undecided = sum(attitudes[k].multiplicity for k in np.flatnonzero(modes.undecided))
        attitudes.sort(key=lambda a: self._listed(a.label, a.family))
        return attitudes, undecided

    def _names(self, solution: Solution, index: int) -> tuple[str, str]:
        """Return the label and the track, with the body's own axis numbers."""
        numbers = [str(self._order[axis] + 1) for axis in solution.axes]
        if solution.family == "principal":
            label = "/".join(numbers) + "i" * solution.inner
            return label, label
        letter = solution.family[0].upper()
        return letter + ("".join(numbers) or str(index)), letter + "".join(sorted(numbers))


def _primed(labels: Sequence[str]) -> list[str]:
    return [label + "′" * labels[:k].count(label) for k, label in enumerate(labels)]


def morse_sum(attitudes: Sequence[Attitude]) -> int:
    """Σ multiplicity·(−1)^index: the Euler characteristic, which is 0 for rotations."""
    return sum(-a.multiplicity if a.index % 2 else a.multiplicity for a in attitudes)


def reduced_energy(body: SixMassBody, gamma: Floats, sheet: int, radius: float) -> Floats:
    """W on one sheet, less that of a sphere, in units of a²/r³. γ runs along the first axis."""
    return body._reduced_energy(gamma, sheet, radius)


def relative_masses(body: SixMassBody) -> Floats:
    """Return the masses of the pairs on the three axes: 1, m2 and m3."""
    return body._masses
