"""What every model, and every model of a particle, has in common."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, ClassVar, NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Complexes, Floats, Ints, floats
from ..numerics.roots import watching_roots
from ..parameters import Declared
from ..potentials.base import Potential
from ..results import Equilibria, Equilibrium, Point, Ring
from ..stability import particle_indices, particle_spectra
from ..strata import Kind, Seed, Values
from ..units import Units
from .particle_strata import Flip, ParticleStratum, Turned, flips_of, sited, stratum_of

# A double root is located to √ε, so a relatively smaller determinant has no trustworthy sign.
_SINGULAR = 1e-7
_ISOLA_SEEDS = 12  # for each stratum, at each value that is solved


class SingularValue(NamedTuple):
    """A value of a parameter that no branch can be followed through."""

    value: Any
    family: str
    """Whose equilibria vanish, or turn into circles."""
    steep: bool = False
    """Whether the equilibria move ever faster towards it, as into a body or to infinity."""
    kind: Kind = "singular"
    """What happens there. A model that has located its own bifurcations gives them in this way."""


class Variation(NamedTuple):
    """The parameters that move in a diagram or a plane, and the symmetries that hold throughout."""

    names: tuple[str, ...]
    flips: frozenset[Flip]


class Named(NamedTuple):
    """An equilibrium with the label that its branch had at some other values."""

    label: str
    track: str
    index: int  # type: ignore[assignment]
    place: Sequence[float]


@dataclass(frozen=True)
class Model(Declared, ABC):
    """An immutable set of parameter values, and the solver for them."""

    families: ClassVar[tuple[str, ...]]
    coordinates: ClassVar[tuple[str, ...]]
    """The quantities that say where an equilibrium is."""
    _without_isolas: ClassVar[tuple[str, ...]] = ()
    """The families that form no closed loops in a diagram, and so need no isola seeds."""
    _explicit: ClassVar[tuple[str, ...]] = ()
    """The parameters along which every branch reaches an end of the range."""
    _has_fold_islands: ClassVar[bool] = True
    """Whether a plane may hold a tiny closed curve of folds. Searching for one takes time."""

    @abstractmethod
    def equilibria(self) -> Equilibria[Equilibrium]:
        """Return every isolated equilibrium."""

    def rings(self) -> tuple[Ring, ...]:
        """Circles of equilibria about the rotation axis, from the lowest up."""
        return ()

    def _circle_count(self) -> int:
        """Count the circles of equilibria. A model that has any is degenerate."""
        return len(self.rings())

    @classmethod
    def measures(cls) -> tuple[str, ...]:
        """Name what `regimes` can map: all equilibria, stable ones, a family, or a verdict."""
        return ("count", "stable", *cls.families)

    def _measure(self, names: Sequence[str]) -> tuple[list[int], bool]:
        """Return the named measures, and whether the self-check passed.

        Closed forms spare the full solve.
        """
        values = [self._closed_form(name) for name in names]
        if None not in values:
            return cast(list[int], values), True
        found = self.equilibria()
        counts = self._counted(found)
        return [
            counts[n] if v is None else v for n, v in zip(names, values, strict=True)
        ], found.complete

    def _counted(self, found: Sequence[Equilibrium]) -> Counter[str]:
        counts = Counter[str]()
        for item in found:
            counts.update(
                dict.fromkeys(["count", item.family] + ["stable"] * item.stable, item.multiplicity)
            )
        return counts

    def _unit_gravity(self) -> float:
        """Return GM for the unit of mass, in the model's units of length and time."""
        return 1.0

    def _companions(self) -> tuple["Model", ...]:
        """Return the models whose curves also part the regions of this one's measures."""
        return ()

    def _closed_form(self, measure: str) -> int | None:
        return None

    def _singular_values(self, values: Values, name: str) -> list[SingularValue]:
        """Return the singular values of one parameter.

        The others may be arrays, and never change how many there are.
        """
        return []

    def _has_singular_equilibria(self) -> bool:
        """Tell whether a model on a singular value has the equilibria which that value concerns."""
        return True

    def _symmetries(self) -> frozenset[Flip]:
        return frozenset()

    def _seeds(self, found: Sequence[Any], variation: Variation) -> list[Seed] | None:
        """Return where to follow each of the equilibria from.

        Without this, a diagram solves on a grid.
        """
        return None

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        """Guesses from which to look for a branch that lies between two solves."""
        return []

    def _labels(self, items: Sequence[Named]) -> list[str]:
        """Return what the solver calls these, which are all of the equilibria."""
        return [item.label for item in items]

    def _listed(self, label: str, family: str) -> tuple[Any, ...]:
        """Return a key that sorts equilibria as the solver lists them."""
        return label[0], len(label), label


class Site(NamedTuple):
    """A located equilibrium of a particle, not yet analysed. `track` defaults to the family."""

    label: str
    family: str
    position: Sequence[float]
    track: str = ""


@dataclass(frozen=True)
class ParticleModel(Model):
    """A particle in a `Potential`. A subclass gives that, the sites, and a check on them."""

    coordinates = ("x", "y", "z")
    _length_unit: ClassVar[str] = ""
    """The name of the unit of length, if that is a physical one."""

    @classmethod
    @abstractmethod
    def _potential(cls, values: Values, shape: Sequence[Any]) -> Potential:
        """Return the field for these `values` of the parameters, which may be arrays.

        They may lie a little outside their ranges. `shape` is as for `_shape`.
        """

    @abstractmethod
    def _sites(self) -> list[Site]: ...

    @abstractmethod
    def _is_complete(self, points: Sequence[Point]) -> bool: ...

    @cached_property
    def field(self) -> Potential:
        """Ω with its gradient and Hessian."""
        return self._traced_field

    def jacobi(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
        """2Ω, the Jacobi constant of a particle at rest at `x`, `y`, `z`, which may be arrays."""
        with np.errstate(over="ignore"):
            return floats(2 * self.field.value(floats(x), floats(y), floats(z)))[()]

    def equilibria(self) -> Equilibria[Point]:
        with watching_roots() as unconverged, np.errstate(over="ignore"):
            points = self._analyse(self._sites())
            complete, circles = self._is_complete(points), self._circle_count()
        complete = complete and not unconverged
        return Equilibria(points, complete=complete, degenerate=circles > 0, families=self.families)

    def plot(
        self,
        plane: str = "xy",
        *,
        C: float | None = None,
        window: Sequence[float] | None = None,
        hide: str | Sequence[str] = "levels",
        radii: ArrayLike | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the Jacobi integral in a `plane`, with the equilibria and the region out of reach.

        `C` is the level of that region, and `window` is (left, right, bottom, top). `hide` names
        the layers to leave out, and `radii` draws the bodies to scale. The plane "xyz" shows the
        bodies and the equilibria in space.
        """
        from ..figures import plots

        return plots.particle_map(self, plane, C, window, hide, radii, ax)

    def plot_profile(
        self,
        along: str | Sequence[float] | None = None,
        *,
        window: Sequence[float] | None = None,
        ax: Any = None,
    ) -> Any:
        """Draw the potential energy −Ω `along` a line, with the equilibria on it as balls.

        A label stands for the line through that point in its softest direction, and six numbers for
        a point and a direction. The default is the softest of all. `window` is as for `plot`.
        """
        from ..figures import plots

        return plots.profile(self, along, window, ax)

    def _analyse(self, sites: Sequence[Site]) -> list[Point]:
        positions = np.array([site.position for site in sites], dtype=float).reshape(-1, 3) + 0.0
        potentials, hessians = self.field.value_and_hessian(positions)
        turned = partial(self.field.polar_hessians, positions, hessians)
        counts, spectra = self._spectra(vars(self), positions, hessians, turned)
        indices, levels = counts.tolist(), (2 * potentials).tolist()
        return [
            Point(
                label=site.label,
                family=site.family,
                track=site.track or site.family,
                index=indices[k],
                eigenvalues=spectra[k],
                position=positions[k],
                jacobi=levels[k],
                hessian=hessians[k],
            )
            for k, site in enumerate(sites)
        ]

    @classmethod
    def _spectra(
        cls, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Ints, Complexes]:
        """Return the index and the eigenvalues at each place. A model may have closed forms."""
        determinants = np.linalg.det(turned()[0])
        return particle_indices(hessians, determinants), particle_spectra(hessians, determinants)

    @classmethod
    def _shape_residuals(cls, values: Values, shape: Sequence[Any]) -> Sequence[Any]:
        """Return the residuals of the equations that give `_shape`, one for each of its numbers."""
        return ()

    def _bodies(self) -> tuple[Floats, Floats]:
        """Return the places of the point masses, and their true masses in any unit."""
        own = self.field.singularities
        count = 0 if np.iscomplexobj(own.places) else None
        return own.places[:count].real, own.masses[:count].real

    @cached_property
    def _traced_field(self) -> Potential:
        """The field as `_potential` gives it. A model's `field` may leave out idle sources."""
        return self._potential(vars(self), self._shape())

    def _shape(self) -> tuple[float, ...]:
        """Return the numbers that `_potential` needs, and that only an equation gives."""
        return ()

    def _symmetries(self) -> frozenset[Flip]:
        return flips_of(self.field)

    def _seeds(self, found: Sequence[Point], variation: Variation) -> list[Seed] | None:
        positions = floats([point.position for point in found]).reshape(-1, 3)
        sites = sited(self._traced_field, positions)
        return [
            self._stratum(point.family, site.zeros, variation.flips).seed(site, self._shape())
            for point, site in zip(found, sites, strict=True)
        ]

    def _stratum(
        self, family: str, zeros: tuple[int, ...], flips: frozenset[Flip]
    ) -> ParticleStratum:
        return stratum_of(cast(Any, type(self)), flips, zeros)

    def _isola_seeds(
        self, seeds: Sequence[Seed], variation: Variation, rng: np.random.Generator
    ) -> list[Seed]:
        guesses, field = [], self._traced_field
        for stratum in dict.fromkeys(cast(ParticleStratum, seed.stratum) for seed in seeds):
            free = [axis in stratum.free for axis in range(3)]
            sites = sited(field, np.where(free, self._isola_search_places(rng), field.centre))
            guesses += [stratum.seed(site, self._shape()) for site in sites]
        return guesses

    def _isola_search_places(self, rng: np.random.Generator) -> Floats:
        """Scatter places about the singularities, or else about the centre."""
        field = self._traced_field
        sources = floats(field.singularities.places.real.tolist() or [field.centre])
        offsets = rng.normal(size=(_ISOLA_SEEDS, 3)) * rng.uniform(0.1, 0.7, (_ISOLA_SEEDS, 1))
        return floats(sources[np.arange(_ISOLA_SEEDS) % len(sources)] + offsets)


def units_for(model: Model, length: float, mass: float) -> Units:
    """Return the model's physical units, given its unit of `length` in km and of `mass` in kg."""
    return Units.of_gravity(length, mass, model._unit_gravity())


def index_sum_is(expected: int, points: Sequence[Point], axes: tuple[int, int]) -> bool:
    """Poincaré's check in a coordinate plane: extrema count +1 and saddles −1.

    A point in the act of bifurcating may count as either, or as 0.
    """
    i, j = axes
    total = undecided = 0
    for point in points:
        a, b, c = point.hessian[i, i], point.hessian[i, j], point.hessian[j, j]
        determinant = a * c - b * b
        if abs(determinant) < _SINGULAR * (a * a + b * b + c * c):
            undecided += 1
        else:
            total += 1 if determinant > 0 else -1
    return abs(total - expected) <= undecided
