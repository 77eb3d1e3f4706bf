"""Real pairs of bodies on the light-pressure page, and the table that they have."""

import math
from urllib.parse import urlencode

from libration_core import Photogravitational
from libration_core.motion.modes import periods
from libration_core.places import bodies
from libration_core.systems import SYSTEMS, System, catalogue_with
from libration_core.text import pretty

from ..engine import widgets
from ..engine.errors import refusal
from ..engine.messages import Edit, Type
from ..engine.options import WindowOption
from ..engine.page import AnyPage, Feature, Parts
from ..engine.view import View
from ..state import sail
from ..state.units import (
    DISTANCE,
    MASS,
    SYSTEM,
    body_names,
    duration,
    kilometres,
    scales_of,
    system_of,
    time_unit,
    units_of,
)

# Besides the zooms, these are fitted to one system, and would hide or distort another.
_OF_ONE_SYSTEM = ("radii", "C", "focus")
_STAR = (sail.STAR_MASS, sail.LUMINOSITY)
_SAIL = (sail.AREA, sail.RADIUS, sail.DENSITY, sail.REFLECTIVITY, *_STAR)
_View = View[Photogravitational]


class NamedSystems(Feature[Photogravitational]):
    def parts(self, page: AnyPage) -> Parts:
        links = {system.name: urlencode({SYSTEM: system.name}) for system in SYSTEMS}
        menu = widgets.jump_menu("Named systems", links | {"No units": "distance=&mass="}, "set")
        return {"heading": menu}

    def edit(self, page: AnyPage, view: _View, edit: Edit) -> _View | None:
        if not (isinstance(edit, Type) and edit.key == SYSTEM):
            return None
        systems = {system.name: system for system in SYSTEMS}
        if edit.text not in systems:
            raise refusal("Named system", edit.text, "is not known", f"Use {', '.join(systems)}.")
        return _showing(view, systems[edit.text])


def _showing(view: _View, system: System) -> _View:
    """Set the system's numbers, and drop what was left over from another."""
    mu, beta = view.controls["mu"], view.controls["beta"]
    if not (system.first.name == "Sun" and _has_a_solar_sail(view)):
        view = view.reset(*(option.key for option in _SAIL)).with_given(beta, beta.given(0.0))
    zooms = (key for key, option in view.options.items() if isinstance(option, WindowOption))
    view = view.reset(*zooms, *_OF_ONE_SYSTEM).with_given(mu, mu.given(system.mu))
    return view.set(DISTANCE, system.distance).set(MASS, system.mass)


def _has_a_solar_sail(view: _View) -> bool:
    """Tell whether β is that of a sail in the Sun's light, which is the same at every planet."""
    if any(view[option] != option.default for option in _STAR):
        return False
    system = system_of(view)
    return bool(view[sail.AREA] or view[sail.RADIUS] or (system and system.first.name == "Sun"))


def system_facts(view: _View) -> list[str]:
    if (units := units_of(view)) is None:
        half_given = view[DISTANCE] or view[MASS]
        return ["Give both a separation and a total mass to see km and days."] if half_given else []
    days = time_unit(view).turn
    period = f"one orbit in {pretty(days, 6 if days >= 100 else 5)} days"
    if system := system_of(view):
        own = (system.mu, (system.distance, system.mass)) == (view.model.mu, scales_of(view))
        source = f"Constants: {system.source}." if own else "Mean radii from JPL."
        if view.model.mu != system.mu and (catalogue := catalogue_with(view.model.mu)):
            source += f" μ is that of {catalogue.caption}."
        light = f"The points are those of a sail with β\u00a0=\u00a0{pretty(view.model.beta)}."
        return [f"{system.name}: {period}.", source, *[light] * bool(view.model.beta)]
    return [f"{kilometres(units.length)} km apart: {period}."]


def physical_columns(view: _View) -> dict[str, list[str]] | None:
    if (units := units_of(view)) is None:
        return None
    points, days = view.equilibria, units.days
    return {
        f"km from {name}": [kilometres(units.length * math.dist(p.position, at)) for p in points]
        for name, at in zip(body_names(view), bodies(view.model)[0], strict=True)
    } | {
        "growth time, d": [duration(days / p.growth) if p.growth else "none" for p in points],
        "periods, d": [
            "; ".join(dict.fromkeys(duration(days * t) for t in periods(p))) for p in points
        ],
    }
