"""Integrating the orbits of a view, apart from the frames."""

from libration_core.models.base import ParticleModel
from libration_core.motion.thinned import ThinnedBuilder

from ...engine.jobs import advance
from ...engine.view import View
from ...state.orbits.starts import DURATION, starts
from ...state.radii import known_radii


class Job(dict[str, ThinnedBuilder]):
    """The orbits take turns, so that they grow together."""

    @property
    def finished(self) -> bool:
        return all(builder.finished for builder in self.values())

    sharp = finished

    @property
    def progress(self) -> float:
        return min((builder.progress for builder in self.values()), default=1)

    def step(self) -> None:
        for builder in self.values():
            if not builder.finished:
                builder.step()


def computation(view: View[ParticleModel]) -> str:
    return f"orbits/{view.model}/{starts(view)}/{view[DURATION]}/{known_radii(view)}"


def advanced(view: View[ParticleModel], preview: bool = False) -> Job:
    return stepped(view, preview)[0]


def stepped(view: View[ParticleModel], preview: bool) -> tuple[Job, bool]:
    """Return the job one step further, and whether a new picture of it is due."""

    def start() -> Job:
        rest = view[DURATION], known_radii(view)
        job = Job({key: ThinnedBuilder(view.model, at, *rest) for key, at in starts(view).items()})
        job.step()
        return job

    return advance(computation(view), start, preview=preview)
