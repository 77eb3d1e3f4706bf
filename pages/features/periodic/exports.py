"""A periodic orbit and its family, as rows and as Python."""

from libration_core import OrbitFamily, PeriodicOrbit
from libration_core.models.base import ParticleModel

from ...engine.errors import InputError
from ...engine.view import View
from ...interfaces.exports import Rows, code_for_a_time, rows_of
from ...state.orbits.periodic import ALONG, FAMILY, is_chosen
from ...state.radii import radii_argument
from .jobs import FamilyJob, Job, advanced

_View = View[ParticleModel]


def finished(view: _View) -> tuple[Job, PeriodicOrbit] | None:
    """Return the job and its orbit, or None while they are still being computed."""
    if not is_chosen(view):
        raise InputError("There is no periodic orbit to export. Choose a family.")
    if not (job := advanced(view)).finished:
        return None
    if (orbit := job.orbit(view[ALONG])) is None:
        raise InputError(job.problem or "The family has no orbits.")
    return job, orbit


def orbit_rows(view: _View) -> Rows | None:
    if not (done := finished(view)):
        return None
    return rows_of(done[1].table())


def family_rows(view: _View) -> Rows | None:
    if not view[FAMILY]:
        raise InputError("There is no family to export. Choose a point's mode.")
    if not (done := finished(view)):
        return None
    job = done[0]
    assert isinstance(job, FamilyJob)
    return rows_of(OrbitFamily(job.builder).table())


def code(view: _View) -> list[str] | None:
    if not (done := finished(view)):
        return None
    (job, orbit), family, lines = done, view[FAMILY], []
    if family and isinstance(job, FamilyJob):
        rest = f"{family.label!r}, {family.mode}{radii_argument(view)}"
        lines.append(f"family = lc.orbit_family(model, {rest})")
        for (number, _), branch in zip(job.taken, family.branches, strict=True):
            side = ", side=-1" * (branch < 0)
            lines.append(f"family = family.branch(family.bifurcations[{number}]{side})")
        lines.append("print(family)")
    start = f"{orbit.state.tolist()}, {orbit.period!r}"
    lines += [f"periodic = lc.periodic_orbit(model, {start})", "print(periodic)"]
    return lines + code_for_a_time(view, "period", "periodic.period")
