"""What the page says of a periodic orbit and its family."""

import math

import numpy as np

from libration_core import PeriodicOrbit, Point
from libration_core.figures.motion.families import KINDS
from libration_core.models.base import ParticleModel
from libration_core.motion.limits import Limits
from libration_core.motion.periodic import loops
from libration_core.motion.periodic.builder import MAX_ORBITS, Member
from libration_core.motion.periodic.results import NOISE
from libration_core.motion.periodic.search import turns_of
from libration_core.motion.periodic.starts import modes_of
from libration_core.text import pretty, short, verdict

from ...engine.view import View
from ...state.level import current_level
from ...state.orbits.periodic import ALONG, FAMILY
from ...state.radii import known_radii
from ...state.units import in_catalogue_units, kilometres, time_text, units_of
from .jobs import FamilyJob, GuessJob, Job

_ENDS = {
    "collision": "ends in a collision",
    "escape": "runs off to infinity",
    "equilibrium": "ends in an equilibrium",
    "joined": "ends on another family",
    "limit": f"is cut off, at the limit of {MAX_ORBITS} orbits or of their period or detail",
    "stalled": "could be followed no further",
    None: "is still being followed",
}
_UNMOVED = 1e-8  # of the orbit's size, which is the corrector's own tolerance
_FAR = 0.03  # of the room around the orbit; on a map the start has then visibly moved
_FAR_IN_ALL = 0.1  # of the orbit's size, with the velocities counted too
_OTHER_PERIOD = 0.05  # a period read off a picture is nearer than this
_View = View[ParticleModel]


def mode_captions(point: Point) -> list[str]:
    return [
        f"{point.label}: period {pretty(mode.period, 4)}"
        + ", up and down" * bool(mode.shape[2] == 1)
        for mode in modes_of(point)
    ]


def index_text(index: complex) -> str:
    """Give enough digits to show on which side of ±1 the index lies, as far as that is known."""
    if index.imag:
        return f"{pretty(index.real)} ± {pretty(abs(index.imag))}i"
    if (margin := abs(abs(index.real) - 1)) <= NOISE:
        return pretty(index.real)
    return pretty(index.real, max(4, (abs(index.real) > 1) - math.floor(math.log10(margin))))


def on_orbit(view: _View, orbit: PeriodicOrbit) -> list[str]:
    indices = " and ".join(map(index_text, orbit.indices[: 2 - bool(orbit.indices[0].imag)]))
    return [
        f"Period {time_text(view, orbit.period)}, C\u00a0=\u00a0{pretty(orbit.jacobi, 8)}.",
        f"{verdict(orbit.stable).capitalize()}: indices {indices}.",
    ]


def on_correction(view: _View, job: GuessJob) -> list[str]:
    """Say how the orbit that was found differs from the guess."""
    if not (orbit := job.corrected):
        return []
    change = orbit.loop[:6] - job.state
    moved, size = float(np.linalg.norm(change)), loops.amplitude(orbit.loop)
    where = "" if job.origin == job.model else "At the parameters of the guess, "
    if moved < _UNMOVED * size:
        lines = [f"{where}{'the' if where else 'The'} state closes as given."]
    else:
        place, speed = (float(np.linalg.norm(part)) for part in (change[:3], change[3:]))
        by = f"{pretty(place, 2)}, and its velocity by {pretty(speed, 2)}"
        if units := units_of(view):
            km, km_s = float(short(place * units.distance, 3)), speed * units.speed
            by = f"{kilometres(km)} km, and its velocity by {pretty(1000 * km_s, 3)} m/s"
        lines = [f"{where}{'the' if where else 'The'} correction moved the start by {by}."]
    if math.hypot(*change[:3]) > _FAR * orbit.scale or moved > _FAR_IN_ALL * size:
        lines.append("That is far from what was typed, so this may not be the orbit you meant.")
    elif job.is_doubtful:
        lines.append(
            "The state is too rough to single it out, and other periodic orbits may start as near. "
            "To be sure of the one you meant, give more digits or its period."
        )
    if job.period and abs(orbit.period / job.period - 1) > _OTHER_PERIOD:
        lines.append(
            f"Its period is far from the guess, {time_text(view, job.period)}, "
            "so this may be another orbit."
        )
    if job.period and (turns := turns_of(orbit)) > 1:
        lines.append(f"It goes {turns} times round one orbit. Clear the period to get that.")
    return lines + in_catalogue_units(view, orbit.period) * (bool(job.period) and not where)


def on_event(member: Member) -> str:
    return f"{KINDS[member.kind or '']} at C = {pretty(member.orbit.jacobi, 7)}"


def on_job(view: _View, job: Job, orbit: PeriodicOrbit | None, *, on_a_map: bool) -> list[str]:
    if job.finished and job.problem:
        return [job.problem]
    lines = on_orbit(view, orbit) if orbit else ["Finding the orbit…"] * (not job.finished)
    if orbit and isinstance(job, GuessJob):
        lines += on_correction(view, job)
    if on_a_map and orbit and orbit.jacobi < current_level(view) - 1e-6 * abs(orbit.jacobi):
        lines.append("The hatching is for a higher C, so the orbit may cross it.")
    if not (isinstance(job, FamilyJob) and (family := view[FAMILY])):
        inside = (
            orbit
            and Limits.of(view.model, known_radii(view)).broken_by(orbit.states) == "collision"
        )
        return lines + ["It passes through a body."] * bool(inside)
    if job.left:
        return lines
    parent = f"the {on_event(job.taken[-1][1])}" if job.taken else family.label
    lines.append(f"The family from {parent} {_ENDS[job.builder.ended]}.")
    if job.finished and job.members and view[ALONG] > job.members[-1].along * (1 + 1e-6):
        lines.append("This is its last orbit.")
    return lines
