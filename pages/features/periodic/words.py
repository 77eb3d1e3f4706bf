"""What the page says of a periodic orbit and its family."""

from libration_core import PeriodicOrbit, Point
from libration_core.models.base import ParticleModel
from libration_core.motion.limits import Limits
from libration_core.motion.periodic.builder import MAX_ORBITS, Member
from libration_core.motion.periodic.starts import modes_of

from ...engine.text import pretty, verdict
from ...engine.view import View
from ..maps.level import current_level
from ..radii import known_radii
from ..units import in_days, units_of
from .choice import ALONG, FAMILY
from .jobs import FamilyJob, Job

KINDS = {
    "fold": "fold",
    "branch": "branch point",
    "period-doubling": "period doubling",
    "hopf": "torus birth",
}
_ENDS = {
    "collision": "ends in a collision",
    "escape": "runs off to infinity",
    "equilibrium": "ends in an equilibrium",
    "joined": "ends on another family",
    "limit": f"is cut off, at the limit of {MAX_ORBITS} orbits or of their period or detail",
    "stalled": "could be followed no further",
    None: "is still being followed",
}
_View = View[ParticleModel]


def mode_captions(point: Point) -> list[str]:
    return [
        f"{point.label}: period {pretty(mode.period, 4)}"
        + ", up and down" * bool(mode.shape[2] == 1)
        for mode in modes_of(point)
    ]


def index_text(index: complex) -> str:
    return (
        f"{pretty(index.real)} ± {pretty(abs(index.imag))}i" if index.imag else pretty(index.real)
    )


def on_orbit(view: _View, orbit: PeriodicOrbit) -> list[str]:
    days = f" ({in_days(orbit.period * units.days)} days)" if (units := units_of(view)) else ""
    indices = " and ".join(map(index_text, orbit.indices[: 2 - bool(orbit.indices[0].imag)]))
    return [
        f"Period {pretty(orbit.period, 7)}{days}, C\u00a0=\u00a0{pretty(orbit.jacobi, 8)}.",
        f"{verdict(orbit.stable).capitalize()}: indices {indices}.",
    ]


def on_event(member: Member) -> str:
    return f"{KINDS[member.kind or '']} at C = {pretty(member.orbit.jacobi, 7)}"


def on_job(view: _View, job: Job, orbit: PeriodicOrbit | None, *, on_a_map: bool) -> list[str]:
    if job.finished and job.problem:
        return [job.problem]
    lines = on_orbit(view, orbit) if orbit else ["Finding the orbit…"] * (not job.finished)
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
