"""Adding, removing and replacing bodies, with the settings that refer to them kept in step."""

import math
from collections.abc import Sequence

from libration_core import Masses
from libration_core.models.masses.bodies import MAX_BODIES, names_of
from libration_core.motion.obstacles import nominal_radii
from libration_core.places import rest_places
from libration_core.text import enumerated, short

from ...engine.errors import InputError
from ...engine.page import AnyPage
from ...engine.view import View
from ...state.arrangement import SLIDERS
from ...state.body_rows import SLIDE, TOO_MANY, Body, body_name, with_model
from ...state.plane import ACROSS, UP
from ...state.radii import RADII
from ...state.sweep import SWEEP

NAMING = (SWEEP, ACROSS, UP, SLIDE)
"""The options whose value is a parameter."""
_NEW_SHARE = 0.1  # of the heaviest body
_SPOTS = 24
_View = View[Masses]


def replaced(
    page: AnyPage, view: _View, bodies: Sequence[Body], were: Sequence[int] | None = None
) -> _View:
    """`were` has the number that each body had, from 1, if that is not its new one."""
    were = were or range(1, len(bodies) + 1)
    renamed = {"omega": "omega", **{key: key for key in view[SLIDERS] if key not in page.controls}}
    for number, old in enumerate(were, 1):
        renamed |= dict(zip(names_of(old), names_of(number), strict=True))
    after = with_model(page, view, view.model.replace(bodies=bodies))
    for option in (option for option in NAMING if option.key in view.settings):
        if key := renamed.get(view[option]):
            after = after.set(option, key)
        else:
            after = after.reset(option.key, *option.clears)
    after = _with_radii(view, after)
    return after.set(SLIDERS, tuple(renamed[key] for key in view[SLIDERS] if key in renamed))


def _with_radii(before: _View, after: _View) -> _View:
    """A body that stays in its place keeps its radius, and any other gets a nominal one."""
    if not (radii := before[RADII]):
        return after
    known = dict(zip((body[1:] for body in before.model.bodies), radii.numbers, strict=True))
    places = [body[1:] for body in after.model.bodies]
    if not known.keys() & places:
        remark = "The radii belonged to the old bodies, so the new ones have nominal radii."
        return after.reset(RADII.key).remarking(remark)
    nominal = nominal_radii(after.model, rest_places(after.model, after.equilibria)).tolist()
    numbers = [known.get(at, float(short(r, 2))) for at, r in zip(places, nominal, strict=True)]
    if new := [body_name(k) for k, at in enumerate(places, 1) if at not in known]:
        advice = "Type the real ones under Orbits."
        after = after.remarking(f"The radius of {enumerated(new)} is only nominal. {advice}")
    return after.set(RADII, radii._replace(numbers=tuple(numbers)))


def removed(page: AnyPage, view: _View, number: int) -> _View:
    bodies = dict(enumerate(view.model.bodies, 1))
    if not bodies.pop(number, None):
        raise InputError(f"There is no body {number}.")
    if not bodies:
        raise InputError("The last body cannot be removed. Change its numbers instead.")
    return replaced(page, view, list(bodies.values()), list(bodies))


def entered(page: AnyPage, view: _View, number: int, body: Body) -> _View:
    """Put the body in place of the one with this number, or after the last."""
    bodies: list[Body] = list(view.model.bodies)
    if number > min(len(bodies) + 1, MAX_BODIES):
        raise InputError(TOO_MANY if number > MAX_BODIES else f"Add body {len(bodies) + 1} first.")
    bodies[number - 1 : number] = [body]
    return replaced(page, view, bodies)


def newcomer(model: Masses) -> Body:
    """Return a light body, in the widest gap of a circle as large as the system."""
    masses, xs, ys, zs = zip(*model.bodies, strict=True)
    radius = min(max(map(math.hypot, xs, ys)), 100) or 1
    angles = (math.tau * k / _SPOTS for k in range(_SPOTS))
    digits = 1 - math.floor(math.log10(radius))
    spots = [[round(radius * f(a), digits) for f in (math.cos, math.sin)] for a in angles]
    spot = max(spots, key=lambda at: min(math.dist(at, body[1:3]) for body in model.bodies))
    return float(short(_NEW_SHARE * (max(map(abs, masses)) or 1), 1)), *spot, zs[0]
