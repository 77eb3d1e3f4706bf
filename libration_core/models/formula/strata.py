"""How the equilibria of a formula are followed: as any particle's, but only where they count."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from ...arrays import Complexes, Floats, Ints
from ...potentials.base import Components, Potential
from ...potentials.formula import Form, FormulaPotential
from ...stability import general_indices, general_spectra
from ...strata import Kind, Values
from ..particle_strata import ParticleStratum, Turned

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
