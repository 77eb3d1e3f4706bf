"""The physical units of a view, and how lengths and times read in them."""

import math
from typing import Any

import numpy as np

from libration_core import Model, Photogravitational
from libration_core.arrays import Floats
from libration_core.places import bodies
from libration_core.systems import System, catalogue_with, named_bodies, system_with
from libration_core.text import pretty, short
from libration_core.units import Units, converted

from ..engine.errors import refusal
from ..engine.options import Choice, Number
from ..engine.page import AnyPage, P
from ..engine.view import Dependent, View

DISTANCE = Number("distance", "Separation", 1e-3, 1e15, "km", default=None)
MASS = Number("mass", "Total mass", 1, 1e42, "kg", default=None)
ORIGINS = ("barycentre", "primary", "secondary")
SYSTEM = "system"
"""The edit that shows a named system. It is no key of a link, which has the system's numbers."""
_SAME_UNIT = 1e-4  # the four digits to which days are shown
_View = View[Photogravitational]


class _Origin(Choice, Dependent):
    def named(self, view: _View, text: str) -> str:
        """Return one of the `ORIGINS`, for which a body's name may stand."""
        names = (*ORIGINS, "barycenter", *body_names(view))
        origins = {name.lower(): origin for name, origin in zip(names, ORIGINS * 2, strict=True)}
        if (origin := origins.get(text.strip().lower())) is None:
            advice = f"Use the barycentre, {' or '.join(body_names(view))}."
            raise refusal(self.subject, text, "is no origin here", advice)
        return origin

    def enter(self, view: _View, text: str) -> _View:
        return view.set(self, self.named(view, text))


ABOUT = _Origin("about", "Units of states", {name: f"In km about the {name}" for name in ORIGINS})


def has_units(page: AnyPage) -> bool:
    return issubclass(page.model, Photogravitational)


def units_of(view: View[Model]) -> Units | None:
    distance, mass = view[DISTANCE], view[MASS]
    return Units(distance, mass) if distance and mass else None


def origin_of(view: View[Any], name: str) -> Floats:
    """Return an origin as a state. `name` is one of the `ORIGINS`, or empty for the first."""
    places = [(0, 0, 0), *bodies(view.model)[0]]
    return np.append(places[ORIGINS.index(name or ORIGINS[0])], np.zeros(3))


def system_of(view: View[Model]) -> System | None:
    if not isinstance(model := view.model, Photogravitational):
        return None
    return system_with(model.mu, model.beta, units_of(view))


def body_names(view: _View) -> tuple[str, str]:
    return named_bodies(view.model.mu, view.model.beta, units_of(view))


def in_a_sentence(name: str) -> str:
    common = name in ("Sun", "Earth", "Moon") or (name.islower() and len(name) > 2)
    return f"the {name}" if common else name


def length(view: View[Model], size: float, digits: int = 4) -> str:
    """Write a length in km and with two more digits, if the view has units."""
    if units := units_of(view):
        return f"{kilometres(float(short(size * units.distance, digits + 2)))} km"
    return pretty(size, digits)


def in_catalogue_units(view: View[Model], period: float) -> list[str]:
    """Say what JPL's catalogue makes of a period, if its units differ from the page's."""
    if not (isinstance(view.model, Photogravitational) and (units := units_of(view))):
        return []
    if view.model.beta or not (catalogue := catalogue_with(view.model.mu)):
        return []
    if math.isclose(days := converted(catalogue.time, "s", "d"), units.days, rel_tol=_SAME_UNIT):
        return []
    return [
        f"JPL's catalogue takes {kilometres(catalogue.length)} km as its unit of length, not "
        f"{kilometres(units.distance)} km, so it lists this period as "
        f"{in_days(period * days)} days."
    ]


def in_days(days: float) -> str:
    return pretty(days, 4) if days < 1e6 else f"{days:.2e}".replace("e+0", "e").replace("e+", "e")


def kilometres(size: float) -> str:
    return f"{size:,.0f}" if size >= 1000 else pretty(size)


def time_text(view: View[P], time: float) -> str:
    days = f" ({in_days(time * units.days)} days)" if (units := units_of(view)) else ""
    return pretty(time, 7) + days
