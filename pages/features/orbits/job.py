"""Integrating the orbits of a view, apart from the frames."""

from libration_core.models.base import ParticleModel
from libration_core.motion.orbits import OrbitBuilder

from ...engine.jobs import advance
from ...engine.view import View
from ..radii import known_radii
from .starts import DURATION, starts


class Job(dict[str, OrbitBuilder]):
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


def advanced(view: View[ParticleModel], glance: bool) -> Job:
    def start() -> Job:
        rest = view[DURATION], known_radii(view)
        job = Job({key: OrbitBuilder(view.model, at, *rest) for key, at in starts(view).items()})
        job.step()
        return job

    return advance(computation(view), start, glance=glance)[0]
