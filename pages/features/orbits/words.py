"""What the page says of its orbits, and of the units and radii behind them."""

import math

from libration_core.figures.bodies import geometry_of
from libration_core.figures.geometry import Body
from libration_core.motion.obstacles import nominal_radii
from libration_core.motion.orbits import MAX_STEPS, Orbit, OrbitBuilder
from libration_core.places import rest_places
from libration_core.text import pretty

from ...engine.page import P
from ...engine.view import View
from ...state.orbits.starts import GUESS, period_option, starts
from ...state.orbits.typed import model_units
from ...state.radii import RADII, typed_radii
from ...state.real_body import surface_of
from ...state.units import (
    ABOUT,
    ORIGINS,
    brief_time,
    duration,
    in_a_sentence,
    in_catalogue_units,
    length,
    time_text,
    time_unit,
    units_of,
)

_ENDINGS = {
    "time": "ran to {t}",
    "collision": "hit {body} at {t}",
    "escape": "escaped at {t}",
    "limit": f"stopped at {{t}}, the limit of {MAX_STEPS:,} steps",
    "failure": "the integrator failed at {t}, too near the centre of {body}",
}
_BEYOND_ALL = 20  # in model units; a start so far out was hardly meant
_BESIDE = 0.1


def account(view: View[P], bodies: list[Body], builder: OrbitBuilder, orbit: Orbit) -> str:
    struck = "the asteroid" if view.model.field.solid else "the singular disc"
    if bodies:
        body = bodies[builder.limits.obstacles.nearest(orbit.states[-1])]
        struck = in_a_sentence(body.name) + " (nominal radius)" * (body.radius is None)
    if len(orbit.t) == 1 and orbit.ended == "collision":
        return f"Starts inside {struck}."
    time, (symbol, _, size) = f"t = {pretty(orbit.t[-1], 5)}", time_unit(view)
    if units_of(view):
        time += f" ({duration(abs(orbit.t[-1]) * size)}\u00a0{symbol})"
    ending = _ENDINGS[orbit.ended] if builder.finished else "at {t} so far"
    numbers = f"C = {pretty(orbit.jacobi, 6)}, drift {pretty(orbit.drift, 1)}"
    ending = ending.format(t=time, body=struck)
    return f"{_departure(view, bodies, orbit)}{numbers}; {ending}.{_inside(view, orbit)}"


def _inside(view: View[P], orbit: Orbit) -> str:
    """A fitted model knows no surface, so its orbits go on through the real body."""
    if not (surface := surface_of(view)):
        return ""
    body, *_ = geometry_of(view.model, surface).ellipsoids()
    return " It enters the body, where the fit does not hold." * body.holds(orbit.states[:, :3])


def _departure(view: View[P], bodies: list[Body], orbit: Orbit) -> str:
    gaps = [(math.dist(body.position, orbit.states[0, :3]), body.name) for body in bodies]
    gap, name = min(gaps, default=(math.inf, ""))
    if gap < _BESIDE and units_of(view):
        return f"Leaves {length(view, gap)} from the centre of {in_a_sentence(name)}. "
    return ""


def on_units(view: View[P], bodies: list[Body]) -> list[str]:
    if not (units := units_of(view)):
        return []
    if ABOUT.key not in view.options:
        return [
            "The box takes km and km/s, in the rotating frame. "
            f"A link's bare states are in {model_units(units)}.",
            f"A bare duration is in units of {brief_time(view, 1, 4)}, or type one such as 12 h.",
        ]
    if not view[ABOUT]:
        return [f"Bare states are in {model_units(units)}, in the rotating frame."]
    origin = ["barycentre", *(body.name for body in bodies)][ORIGINS.index(view[ABOUT])]
    return [
        f"The box takes km and km/s about {in_a_sentence(origin)}, in the rotating frame. "
        f"A link's bare states are in {model_units(units)}."
    ]


def on_period(view: View[P]) -> list[str]:
    """Tell of a period that waits for Make periodic, since it has no box until then."""
    if not (period := view[period_option(view)]) or view[GUESS] or not starts(view):
        return []
    waiting = f"Make periodic will use the row's period, {time_text(view, period)}."
    return [waiting, *in_catalogue_units(view, period)]


def on_radii(view: View[P], bodies: list[Body]) -> list[str]:
    if not bodies:
        return []
    radii, heading = [body.radius for body in bodies if body.radius is not None], "Real radii"
    if not radii:
        radii = nominal_radii(view.model, rest_places(view.model, view.equilibria)).tolist()
        heading = "The radii are only nominal"
    elif typed_radii(view):
        heading = "Radii as given"
    sizes = (f"{b.name} {length(view, r, 3)}" for b, r in zip(bodies, radii, strict=True))
    return [f"{heading}: {', '.join(sizes)}."]


def doubts(view: View[P]) -> list[str]:
    """Remark on what is valid, but can hardly have been meant."""
    found, units = [], units_of(view)
    far = [key for key, start in starts(view).items() if math.hypot(*start[:3]) > _BEYOND_ALL]
    if units and far and ABOUT.key in view.options:
        found.append(
            f"{', '.join(far)}: the start is far beyond both bodies. Bare states are in "
            f"{model_units(units)}. For km and km/s, end the row with km, or with km about primary."
        )
    if view[RADII] and not typed_radii(view):
        found.append("Radii in km need physical units, so nominal ones are used.")
    return found
