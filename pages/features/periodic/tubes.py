"""The stable and unstable manifolds of the chosen periodic orbit."""

from collections.abc import Sequence

from libration_core import Orbit
from libration_core.models.base import ParticleModel
from libration_core.motion.bundles import BundleBuilder
from libration_core.motion.manifolds import Tube, manifold_builder, time_to_leave
from libration_core.text import pretty, short

from ...engine.errors import InputError
from ...engine.jobs import advance
from ...engine.messages import Reply
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, Viewport
from ...engine.view import View
from ...interfaces.exports import Exports, Rows, plot_call, rows_of
from ...interfaces.trails import bundle, trails
from ...state.orbits.periodic import TUBES, Position, is_chosen, position_of
from ...state.orbits.starts import FRAME
from ...state.radii import known_radii, radii_argument
from .jobs import Job, begun, computation

_COUNT = 24
_MOST_STEPS = 300  # which keeps a reply under a megabyte
_LONGEST = 300.0
_WAYS = {"unstable": 1, "stable": -1}
_View = View[ParticleModel]


class _TubesJob:
    def __init__(
        self,
        model: ParticleModel,
        source: Job,
        position: Position,
        length: float | str,
        radii: Sequence[float] | None,
    ):
        self._model = model
        self._source: Job | None = source
        self._position, self._length, self._radii = position, length, radii
        self.tubes: dict[str, BundleBuilder] = {}
        self.duration, self.problem, self.is_weak = 0.0, "", False

    @property
    def finished(self) -> bool:
        return self._source is None and not self._growing()

    sharp = finished

    @property
    def progress(self) -> float:
        shares = [abs(tube.integrator.times).mean() / self.duration for tube in self._growing()]
        return 1.0 if self.finished else float(min(shares, default=0))

    def step(self) -> None:
        if (source := self._source) is None:
            for tube in self._growing():
                tube.step()
        elif not source.reaches(self._position):
            source.step()
        else:
            self._source = None
            if (orbit := source.orbit(self._position)) is None or orbit.stable:
                self.problem = "A stable orbit has no tubes." if orbit else "There is no orbit."
                return
            usual = float(short(min(time_to_leave(orbit), _LONGEST), 2))
            self.duration = max(usual if isinstance(self._length, str) else self._length, 1e-3)
            self.is_weak = time_to_leave(orbit) > 2 * max(_LONGEST, self.duration)
            for name, way in _WAYS.items():
                self.tubes[name] = manifold_builder(
                    self._model, orbit, way * self.duration, _COUNT, self._radii
                )

    def _growing(self) -> list[BundleBuilder]:
        return [
            t for t in self.tubes.values() if not t.finished and t.integrator.steps < _MOST_STEPS
        ]


class Tubes(Channel[ParticleModel], Exports[ParticleModel]):
    name, table = "tubes", "Tubes"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [TUBES]

    def rest(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        reply.properties["tubes"] = {"ariaPressed": bool(view[TUBES])}
        reply.properties["tubes-tools"] = {"hidden": not view[TUBES]}

    def subject(self, view: _View, viewport: Viewport) -> str:
        """Tubes take too long to follow a drag, so they are hidden until it ends."""
        wanted = self.is_wanted(view) and not viewport.preview
        return f"{_computation(view)}/{view[FRAME]}" if wanted else "none"

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        job = _advanced(view) if self.is_wanted(view) and not viewport.preview else None
        tubes = (
            {name: list(map(_thinned, tube.result())) for name, tube in job.tubes.items()}
            if job
            else {}
        )
        reply = trails(
            self.name,
            viewport,
            lambda panel: [
                trace
                for name, orbits in tubes.items()
                for trace in bundle(view, panel, orbits, f"{name} tube", f"var(--{name}-tube)")
            ],
        )
        reply.more, reply.texts["tubes-note"] = (
            bool(job and not job.finished),
            _note(job) if job else [],
        )
        reply.properties["orbit-progress"] = {"value": job.progress if job else 1}
        self.report(reply, is_empty=bool(job and job.problem))
        return reply

    def is_wanted(self, view: _View) -> bool:
        return bool(view[TUBES] and is_chosen(view))

    def rows(self, view: _View) -> Rows | None:
        if not (job := self._finished(view)):
            return None
        return (
            {"tube": name, **row}
            for name, tube in job.tubes.items()
            for row in rows_of(Tube(tube.result()).table())
        )

    def code(self, view: _View) -> list[str] | None:
        if not (job := self._finished(view)):
            return None
        rest = f"count={_COUNT}{radii_argument(view)}"
        return [
            f"{name} = lc.manifold(model, periodic, {_WAYS[name] * job.duration}, {rest})"
            for name in job.tubes
        ]

    def overlay(self, view: _View, where: str) -> list[str]:
        return [plot_call(name, where) for name in _WAYS]

    def _finished(self, view: _View) -> _TubesJob | None:
        if not self.is_wanted(view):
            raise InputError("There are no tubes to export. Press Tubes first.")
        if (job := _advanced(view)).problem:
            raise InputError(job.problem)
        return job if job.finished else None


def _computation(view: _View) -> str:
    return f"tubes/{computation(view)}/{position_of(view)}/{view[TUBES]}"


def _advanced(view: _View) -> _TubesJob:
    def start() -> _TubesJob:
        return _TubesJob(
            view.model, begun(view), position_of(view), view[TUBES] or "", known_radii(view)
        )

    return advance(_computation(view), start, preview=False)[0]


def _thinned(orbit: Orbit) -> Orbit:
    return Orbit(orbit.t[::2], orbit.states[::2], orbit.jacobi, orbit.drift, orbit.ended)


def _note(job: _TubesJob) -> list[str]:
    if job.problem or not job.tubes:
        return [job.problem or "Finding the orbit…"]
    cut = job.finished and not all(tube.finished for tube in job.tubes.values())
    return [
        "The orbit is so weakly unstable that its tubes still lie on it. " * job.is_weak
        + f"Orbits come by the stable tube and go by the other, for t = {pretty(job.duration)}."
        + f" Some are cut short, at the limit of {_MOST_STEPS} steps." * cut
    ]
