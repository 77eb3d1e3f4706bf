"""Nudging the drawn satellite. Its motion is integrated apart from the frames."""

import math

import numpy as np
from htpy import Node, div, select
from msgspec import Struct

from libration_core import Attitude
from libration_core.arrays import Floats
from libration_core.continuation.matching import follow
from libration_core.figures.attitude import PIVOT, rod_ends
from libration_core.figures.drawing.traces import MUTED, LegendEntry, joined, line
from libration_core.models.satellite.body import SixMassBody
from libration_core.motion.rocking import Rocking, RockingBuilder, modes, nudge_size
from libration_core.text import pretty

from ...engine import widgets
from ...engine.jobs import advance
from ...engine.messages import Edit, Figure, Open, Reply
from ...engine.options import AnyOption
from ...engine.page import AnyPage, Channel, Viewport
from ...engine.view import View
from ...state.selection import NUDGE, POINT, labelled
from .attitude import BodyInOrbit, drawn_attitude

_View = View[SixMassBody]
_TICK = 0.02  # of the page's clock for each sample, so that any motion takes as long to watch
_TUMBLES = 135  # degrees
_ENDINGS = {
    "collision": " Then it touches the centre.",
    "escape": " Then it escapes.",
    "failure": " There the integration failed.",
}


class Turns(Struct):
    pivot: list[float]
    tick: float
    turns: Floats


class _Job(RockingBuilder):
    @property
    def sharp(self) -> bool:
        return self.finished


class RockingBody(BodyInOrbit, Channel[SixMassBody]):
    script = "rocking"

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [*super().options(page), NUDGE]

    def menus(self, page: AnyPage) -> Node:
        pause = widgets.action("Pause", "pause", "Pause", "#pause.tool", aria_pressed="false")
        return [select("#nudge", data_key=NUDGE.key, aria_label="Nudge"), pause]

    def body(self, page: AnyPage) -> Node:
        return [super().body(page), div("#motion.note.foot", role="status", hidden=True)]

    def footnote(self, view: _View) -> list[str]:
        nudged = _nudged(view)
        return (
            [f"In motion, after a nudge from {nudged[0].label}."]
            if nudged
            else super().footnote(view)
        )

    def follow(self, before: _View, after: _View, edit: Edit) -> _View:
        """A nudge stays with its attitude, and ends when that is left or vanishes."""
        if edit.key == POINT.key:
            return after.reset(NUDGE.key)
        if isinstance(edit, Open) or before.model == after.model or not (nudged := _nudged(before)):
            return after
        label = nudged[0].label
        if not (successor := follow(label, before.model, after.model)):
            return after.reset(NUDGE.key).noting(f"The nudge has ended, since {label} is gone.")
        is_drawn = after[POINT] or drawn_attitude(after) is labelled(after, successor)
        return after if is_drawn else after.set(POINT, successor)

    def reconcile(self, view: _View) -> _View:
        if view[POINT].lower() not in ("", *(item.label.lower() for item in view.equilibria)):
            return view.reset(NUDGE.key)  # it was meant for that attitude, and for no other
        if view[NUDGE] and not _nudged(view):
            return view.reset(NUDGE.key).noting(f"There is no mode {view[NUDGE]} (nudge) here.")
        return view

    def rest(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        item, still = drawn_attitude(view), not view[NUDGE]
        captions = [_caption(mode) for mode in modes(item)] if item else []
        reply.menus["nudge"] = [(caption, str(k)) for k, caption in enumerate(captions, 1)]
        reply.properties |= {name: {"hidden": still} for name in ("pause", "motion")}
        reply.properties["space-note"] = {"hidden": not still}

    def subject(self, view: _View, viewport: Viewport) -> str | None:
        return _computation(view) if self in viewport.panels else None

    def answer(self, view: _View, viewport: Viewport, text: str) -> Reply:
        if not (nudged := _nudged(view)):
            at_rest = Turns(PIVOT.tolist(), _TICK, np.empty(0))
            return Reply(own={"rocking": at_rest}, graphs={self.name: Figure({"orbits": []})})
        item, mode = nudged
        size = nudge_size(item, view.equilibria, mode)
        job, _ = advance(
            _computation(view), lambda: _Job(view.model, item, mode, size), preview=viewport.preview
        )
        motion = job.result()
        paths = joined((PIVOT + motion.turns @ end for end in rod_ends(item)), 3)
        times, key = {"t": [_TICK * len(motion.t)]}, [LegendEntry("faint", "paths of the masses")]
        return Reply(
            own={"rocking": Turns(PIVOT.tolist(), _TICK, motion.turns.ravel())},
            graphs={
                self.name: Figure(
                    {"orbits": [line(paths, MUTED, 1, opacity=0.6, meta=times, key=key)]}
                )
            },
            texts={"motion": _account(item, mode, motion)},
            more=not job.finished,
        )


def _nudged(view: _View) -> tuple[Attitude, complex] | None:
    item, number = drawn_attitude(view), int(view[NUDGE] or 0)
    return (item, modes(item)[number - 1]) if item and 0 < number <= len(modes(item)) else None


def _computation(view: _View) -> str:
    nudged = _nudged(view)
    return f"rocking/{view.model}/{nudged[0].label}/{view[NUDGE]}" if nudged else "none"


def _caption(mode: complex) -> str:
    if mode.real:
        return f"grows e-fold in {pretty(1 / (math.tau * mode.real), 3)} orbits"
    return f"period {pretty(1 / mode.imag, 3)} orbits"


def _account(item: Attitude, mode: complex, motion: Rocking) -> list[str]:
    if len(motion.t) == 1:
        return [f"Nudging {item.label}…"]
    farthest = math.degrees(motion.angles.max())
    deed = f"swings out to {pretty(farthest, 2)}°"
    if farthest > _TUMBLES:
        deed = "tumbles"
    elif motion.rocks:
        deed = f"rocks within {pretty(farthest, 2)}°"
    low, high = (pretty(radius, 3) for radius in (np.min(motion.radii), np.max(motion.radii)))
    radii = f", at r from {low} to {high}" * (low != high)
    orbits, ending = pretty(motion.t[-1] / math.tau, 2), _ENDINGS.get(motion.ended or "", "")
    drifts = ", of ".join(f"the {name} {pretty(drift, 1)}" for name, drift in motion.drifts.items())
    if not (item.stable or mode.real):
        ending += f" {item.label} is unstable: its growing mode was left at rest."
    return [
        f"Nudged from {item.label}, it {deed} in {orbits} orbits{radii}.{ending}",
        f"Drift of {drifts}.",
    ]
