"""What the page says of a periodic orbit and its family."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from libration_core import ParameterError, PeriodicOrbit, Photogravitational, Point
from libration_core.figures.motion.families import KINDS
from libration_core.models.base import ParticleModel
from libration_core.motion.limits import Limits
from libration_core.motion.periodic import loops
from libration_core.motion.periodic.builder import MAX_ORBITS, Member
from libration_core.motion.periodic.names import DRO, RECIPES, first_mode, names_at
from libration_core.motion.periodic.results import NOISE
from libration_core.motion.periodic.search import turns_of
from libration_core.motion.periodic.starts import modes_of
from libration_core.motion.periodic.two_way import TwoWayBuilder
from libration_core.text import pretty, short, verdict

from ...engine.view import View
from ...state.level import current_level
from ...state.orbits.periodic import FAMILY, Family, position_of
from ...state.radii import known_radii
from ...state.units import brief_time, in_catalogue_units, kilometres, time_text, units_of
from .jobs import ITSELF, FamilyJob, GuessJob, Job

_ENDS = {
    "collision": "ends in a collision",
    "escape": "runs off to infinity",
    "equilibrium": "ends in an equilibrium",
    "joined": "ends on another family",
    "closed": "closes on itself",
    "limit": f"is cut off, at the limit of {MAX_ORBITS} orbits, of their period, or of the detail "
    "that a close pass needs",
    "stalled": "could be followed no further",
    None: "is still being followed",
}
_BEYOND = 1e-6  # a distance past the end of a family that is more than rounding
_UNMOVED = 1e-8  # of the orbit's size, which is the corrector's own tolerance
_FAR = 0.03  # of the room around the orbit; on a map the start has then visibly moved
_FAR_IN_ALL = 0.1  # of the orbit's size, with the velocities counted too
_OTHER_PERIOD = 0.05  # a period read off a picture is nearer than this
_View = View[ParticleModel]


def choices(view: _View, points: Sequence[Point]) -> Iterator[tuple[str, Family]]:
    """Yield each family that these points start, with its caption. A name goes before a period."""
    model = view.model
    for point in points:
        modes, recipes = modes_of(point), {name: RECIPES[name] for name in names_at(model, point)}
        periods = [f"period {brief_time(view, mode.period, 4)}" for mode in modes]
        captions = [
            text + ", up and down" * m.is_vertical for text, m in zip(periods, modes, strict=True)
        ]
        others = []
        for name, recipe in recipes.items():
            with suppress(ParameterError):  # the point lacks the mode
                number = first_mode(point, recipe)
                if recipe.forks:
                    others.append((f"{point.label}: {recipe.title}", Family(point.label, name)))
                else:
                    captions[number] = f"{recipe.title}, {periods[number]}"
        yield from (
            (f"{point.label}: {text}", Family(point.label, k)) for k, text in enumerate(captions)
        )
        yield from others
    if isinstance(model, Photogravitational):
        yield "Distant retrograde", Family(DRO, 0)


def index_text(index: complex) -> str:
    """Give enough digits to show on which side of ±1 the index lies, as far as that is known."""
    if index.imag:
        return f"{pretty(index.real)} ± {pretty(abs(index.imag))}i"
    if (margin := abs(abs(index.real) - 1)) <= NOISE:
        return pretty(index.real)
    return pretty(index.real, max(4, (abs(index.real) > 1) - math.floor(math.log10(margin))))


def on_orbit(view: _View, orbit: PeriodicOrbit) -> list[str]:
    noun = "indices" if len(orbit.indices) > 1 else "index"
    indices = " and ".join(map(index_text, orbit.indices[: 2 - bool(orbit.indices[0].imag)]))
    return [
        f"Period {time_text(view, orbit.period)}, C\u00a0=\u00a0{pretty(orbit.jacobi, 8)}.",
        f"{verdict(orbit.stable).capitalize()}: {noun} {indices}.",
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
            km, km_s = float(short(place * units.length, 3)), speed * units.speed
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
    position = position_of(view)
    lines = on_orbit(view, orbit) if orbit else ["Finding the orbit…"] * (not job.finished)
    if orbit and isinstance(job, GuessJob) and position == ITSELF:
        lines += on_correction(view, job)
    if on_a_map and orbit and orbit.jacobi < current_level(view) - 1e-6 * abs(orbit.jacobi):
        lines.append("The hatching is for a higher C, so the orbit may cross it.")
    if orbit and Limits.of(view.model, known_radii(view)).broken_by(orbit.states) == "collision":
        lines += ["It passes through a body."] * isinstance(job, GuessJob)
    if not (family := job.family) or family.way.left:
        return lines
    lines.append(_on_ends(view, family))
    along, alongs = family.along(position) or 0, [member.along for member in family.members]
    if job.finished and alongs and not min(alongs[0], 0) - _BEYOND < along < alongs[-1] + _BEYOND:
        lines.append("This is its last orbit.")
    return lines


def _on_ends(view: _View, job: FamilyJob) -> str:
    builder, family, taken = job.builder, view[FAMILY], job.way.taken
    if isinstance(builder, TwoWayBuilder):
        subject = "The family of distant retrograde orbits" if family else "Its family"
        if builder.began == builder.ended:
            return f"{subject} {_ENDS[builder.ended]}{' both ways' * (builder.ended != 'closed')}."
        left, right = _ENDS[builder.began], _ENDS[builder.ended]
        return f"{subject} {left} to the left, and {right} to the right."
    name = ""
    if family and isinstance(family.mode, str) and not family.branches:
        kind, _, side = RECIPES[family.mode].title.removeprefix("near-rectilinear ").partition(", ")
        name = f"{side} {family.label} {kind} ".lstrip() if taken else f"{kind} "
    parent = f"the {on_event(taken[-1][1])}" if taken else family and family.label
    return f"The {name}family from {parent} {_ENDS[builder.ended]}."
