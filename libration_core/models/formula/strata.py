"""How the equilibria of a formula are followed: as any particle's, but only where they count."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any, cast

import numpy as np

from ...arrays import Bools, Complexes, Floats, Ints, floats
from ...parameters import ParameterError
from ...potentials.base import Components, Potential
from ...potentials.formula import Form, FormulaPotential
from ...potentials.formula.compiled import compiled
from ...stability import general_indices, general_spectra
from ...strata import Kind, Seed, Values
from ..base import Variation
from ..particle_strata import Flip, ParticleStratum, Turned, kept_and_broken, sited

_ISOLA_SEEDS = 12  # for each stratum
_LONGEST = 0.2  # of the reach; with the default one, this is the length of a field with no bodies


@dataclass(frozen=True)
class FormulaParticles:
    """It stands in for the class of a model, since every formula has a field of its own."""

    form: Form

    def _potential(self, values: Values, shape: Sequence[Any]) -> FormulaPotential:
        return FormulaPotential(self.form, values)

    def _shape_residuals(self, values: Values, shape: Sequence[Any]) -> Sequence[Any]:
        return ()

    def _spectra(
        self, values: Values, positions: Floats, hessians: Floats, turned: Turned
    ) -> tuple[Ints, Complexes]:
        size = 2 if self.form.compiled.definitions.is_planar else 3
        matrices = turned()[0][:, :size, :size]
        return general_indices(matrices), general_spectra(matrices)


@dataclass(frozen=True)
class WithinReach(ParticleStratum):
    """A branch ends at the edge of the reach, and at the core of a body."""

    @property
    def exits(self) -> tuple[Kind, ...]:
        return *super().exits, "singular", "singular"

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        potential, arms = self._located(u, tags, values)
        inside, outside = cast(FormulaPotential, potential).margins(arms)
        if not self.free:  # no equation would notice if the formula had no value at the origin
            inside = np.where(np.isfinite(potential.value(*arms)), inside, -1.0)
        return [*super().constraints(u, tags, values), inside, outside]

    def _room(self, potential: Potential, arms: Components) -> Any:
        field = cast(FormulaPotential, potential)
        return np.minimum(field.room(arms), _LONGEST * field.reach)


def seeds_at(
    field: FormulaPotential, variation: Variation, positions: Floats, polar: Bools
) -> list[Seed]:
    """Return a start for each position, in a form that leaves the moving parameters free."""
    form = Form.of(field.form.text, field.values, variation.names)
    sites = sited(FormulaPotential(form, field.values), positions)
    return [
        _stratum(form, variation.flips, site.zeros).seed(site, (), may_be_polar=is_polar)
        for site, is_polar in zip(sites, polar, strict=True)
    ]


def scattered(field: FormulaPotential, variation: Variation, rng: np.random.Generator) -> Floats:
    """Scatter places on and off each mirror, since a pair can be born where there was nothing."""
    always = [2] * field.is_planar + [0, 1] * field.compiled.is_axisymmetric
    mirrors = [axis for axis in range(3) if (axis,) in variation.flips and axis not in always]
    centres = floats([[0, 0, 0, 0], *field.landmarks])[:, :3]
    places = []
    for zeros in (own for k in range(len(mirrors) + 1) for own in combinations(mirrors, k)):
        sizes = field.reach * rng.uniform(0.1, 0.7, (_ISOLA_SEEDS, 1)) ** 2 / 2
        around = centres[np.arange(_ISOLA_SEEDS) % len(centres)]
        around = around + rng.normal(size=(_ISOLA_SEEDS, 3)) * sizes
        around[:, [*always, *zeros]] = 0
        places.append(around)
    return np.concatenate(places)


@lru_cache(maxsize=256)
def is_singular_at_zero(form: Form, name: str) -> bool:
    """Tell whether a singular term vanishes with a parameter, or the field turns axisymmetric."""
    held = tuple(pair for pair in form.pinned if pair[0] != name)
    try:
        free, zero = compiled(form.text, held), compiled(form.text, (*held, (name, 0.0)))
    except (ParameterError, ArithmeticError):
        return True
    is_same = free.singular_parts.orders == zero.singular_parts.orders
    return not is_same or free.is_axisymmetric != zero.is_axisymmetric


@lru_cache(maxsize=256)
def _stratum(form: Form, flips: frozenset[Flip], zeros: Flip) -> WithinReach:
    return WithinReach(FormulaParticles(form), *kept_and_broken(flips, zeros))
