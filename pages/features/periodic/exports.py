"""A periodic orbit and its family, as rows and as Python."""

from libration_core import OrbitFamily, PeriodicOrbit
from libration_core.models.base import ParticleModel

from ...engine.errors import InputError
from ...engine.view import View
from ...interfaces.exports import Rows, code_for_a_time, rows_of
from ...state.orbits.periodic import FAMILY, branches_of, is_chosen, position_of
from ...state.radii import radii_argument
from .jobs import ITSELF, GuessJob, Job, advanced

_View = View[ParticleModel]


def finished(view: _View) -> tuple[Job, PeriodicOrbit] | None:
    """Return the job and its orbit, or None while they are still being computed."""
    if not is_chosen(view):
        raise InputError("There is no periodic orbit to export. Choose a family.")
    if not (job := advanced(view)).finished:
        return None
    if (orbit := job.orbit(position_of(view))) is None:
        raise InputError(job.problem or "The family has no orbits.")
    return job, orbit


def orbit_rows(view: _View) -> Rows | None:
    if not (done := finished(view)):
        return None
    return rows_of(done[1].table())


def family_rows(view: _View) -> Rows | None:
    if not is_chosen(view):
        raise InputError("There is no family to export. Choose one.")
    if not (done := finished(view)):
        return None
    family = done[0].family
    assert family
    return rows_of(OrbitFamily(family.builder).table())


def code(view: _View) -> list[str] | None:
    if not (done := finished(view)):
        return None
    job, orbit = done
    assert job.family
    if family := view[FAMILY]:
        start = f"{family.label!r}, {family.mode!r}"
    else:
        assert isinstance(job, GuessJob)
        start = _corrected(job.orbit(ITSELF) or orbit)
    lines = [f"family = lc.orbit_family(model, {start}{radii_argument(view)})"]
    taken = job.family.way.taken[job.family.own_turns :]
    for (number, _), branch in zip(taken, branches_of(view), strict=True):
        side = ", side=-1" * (branch < 0)
        lines.append(f"family = family.branch(family.bifurcations[{number}]{side})")
    lines += ["print(family)", f"periodic = {_corrected(orbit)}", "print(periodic)"]
    return lines + code_for_a_time(view, "period", "periodic.period")


def _corrected(orbit: PeriodicOrbit) -> str:
    return f"lc.periodic_orbit(model, {orbit.state.tolist()}, {orbit.period!r})"
