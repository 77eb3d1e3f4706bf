"""The jobs that integrate a section's orbits, a few steps for each request."""

from libration_core.arrays import Floats
from libration_core.models.base import ParticleModel
from libration_core.motion.batch_integrator import STEP_ERROR
from libration_core.motion.compiled_batch import is_compiled
from libration_core.motion.sections import SectionBuilder, with_earlier_crossings

from ...engine.view import View
from ...state.radii import known_radii

CROSSINGS = 150
_MOST_STEPS = 4000
_COARSE_TOLERANCE, _COARSE_STEPS = 1e-6, 400  # of the first picture, without a compiled integrator
_View = View[ParticleModel]


def plane_height(view: _View) -> float:
    """The plane goes through the axis of rotation."""
    return float(view.model.field.centre[1])


class SectionJob:
    def __init__(
        self,
        view: _View,
        states: Floats,
        crossings: int,
        most_steps: int = _MOST_STEPS,
        tolerance: float = STEP_ERROR,
    ):
        plane, radii = ("y", plane_height(view)), known_radii(view)
        self.builder = SectionBuilder(view.model, states, crossings, plane, radii, tolerance)
        self._most_steps = most_steps

    @property
    def finished(self) -> bool:
        return self.builder.finished or self.builder.integrator.steps >= self._most_steps

    sharp = finished

    def step(self) -> None:
        self.builder.step()


class CoarseFirstJob(SectionJob):
    """It begins with much longer steps, whose crossings are shown until it has more exact ones.

    A compiled integrator needs no such beginning.
    """

    def __init__(self, view: _View, states: Floats):
        super().__init__(view, states, CROSSINGS)
        self._coarse = None
        if not is_compiled(view.model):
            self._coarse = SectionJob(view, states, CROSSINGS, _COARSE_STEPS, _COARSE_TOLERANCE)
        self._is_reversible = view.model.field.is_mirror(1) and not states[:, 3].any()

    def step(self) -> None:
        (self._coarse if self._coarse and not self._coarse.finished else self.builder).step()

    @property
    def done(self) -> float:
        coarse = self._coarse.builder.integrator.steps if self._coarse else 0
        return (coarse + self.builder.integrator.steps) / (coarse + _MOST_STEPS)

    def shown(self) -> list[Floats]:
        exact = self.builder.result()
        if self.finished or not self._coarse:
            return exact
        coarse = self._coarse.builder.result()
        if self._is_reversible:
            coarse = list(map(with_earlier_crossings, coarse))
        return max(exact, coarse, key=lambda found: sum(map(len, found)))
