"""Links from a page of point masses to the same field as one's own masses, and as a formula."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, cast
from urllib.parse import urlencode

import numpy as np
from htpy import a

from libration_core import Formula, Masses, Point
from libration_core.models.base import ParticleModel
from libration_core.models.formula.writing import as_text
from libration_core.models.masses.systems import as_masses
from libration_core.text import exact

from ..engine.host import current_host
from ..engine.messages import Reply
from ..engine.options import AnyOption
from ..engine.page import AnyPage, Feature, P, Parts, Viewport
from ..engine.view import View
from ..state.arrangement import EMBED, PRESENT
from ..state.body_rows import as_link
from ..state.formula import TEXT
from ..state.layers import HIDE
from ..state.level import LEVEL
from ..state.orbits.periodic import ALONG, FAMILY, GUESSED_AT, TUBES, values_of, with_values
from ..state.orbits.starts import DURATION, GUESS, ORBITS, PERIODS, starts
from ..state.radii import RADII, known_radii
from ..state.selection import labelled

_AS_THEY_ARE: list[AnyOption] = [LEVEL, DURATION, PRESENT, EMBED, HIDE, ALONG, *PERIODS, TUBES]


@dataclass
class _OpenElsewhere(Feature[P], ABC):
    omega: Callable[[P], float] = lambda _: 1.0
    """The rate of rotation, in the units of the page's own masses."""

    route: ClassVar[str]
    caption: ClassVar[str]

    @abstractmethod
    def _pairs(self, model: P) -> list[tuple[str, str]]:
        """Return the keys and texts that give the same field on the other page."""

    @abstractmethod
    def _same(self, model: P) -> ParticleModel:
        """Return the model that those lead to."""

    def parts(self, page: AnyPage) -> Parts:
        address = current_host().address(self.route)
        return {"more": a(f"#as-{self.route}.elsewhere", href=address)[self.caption]}

    def rest(self, view: View[P], viewport: Viewport, reply: Reply) -> None:
        pairs = self._pairs(view.model)
        kept = (option.key for option in _AS_THEY_ARE if option.key in view.settings)
        pairs += [(key, view.options[key].write(view.settings[key])) for key in kept]
        pairs += [(key, _about_the_axis(view.model, at)) for key, at in starts(view).items()]
        if radii := known_radii(view):
            pairs.append((RADII.key, ",".join(map(exact, radii))))
        pairs += self._periodic_orbit(view)
        reply.properties[f"as-{self.route}"] = {"search": urlencode(pairs, safe=",")}

    def _periodic_orbit(self, view: View[P]) -> list[tuple[str, str]]:
        """The other page has other labels, and other parameters at which a guess was made."""
        family = view[FAMILY]  # one with a name exists only on the page of the Lagrange points
        if family and isinstance(family.mode, int) and (point := labelled(view, family.label)):
            place = point.position - view.model.field.centre
            if same := _point_at(self._same(view.model), tuple(place.tolist())):
                return [(FAMILY.key, FAMILY.write(family._replace(label=same.label)))]
        if not view[GUESS]:
            return []
        if not view[GUESSED_AT]:
            return [(GUESS.key, _about_the_axis(view.model, view[GUESS]))]
        origin = cast(P, with_values(view.model, view[GUESSED_AT]))
        return [
            (GUESS.key, _about_the_axis(origin, view[GUESS])),
            (GUESSED_AT.key, GUESSED_AT.write(values_of(self._same(origin)))),
        ]


class OpenAsMasses(_OpenElsewhere[P]):
    route, caption = "masses", "Open as my own masses"

    def _pairs(self, model: P) -> list[tuple[str, str]]:
        return as_link((same := self._same(model)).omega, same.bodies)

    def _same(self, model: P) -> Masses:
        return as_masses(model, self.omega(model))


class OpenAsFormula(_OpenElsewhere[P]):
    route, caption = "formula", "Open as a formula"

    def _pairs(self, model: P) -> list[tuple[str, str]]:
        return [(TEXT, as_text(model, self.omega(model)))]

    def _same(self, model: P) -> Formula:
        return Formula(as_text(model, self.omega(model)))


def _about_the_axis(model: ParticleModel, state: tuple[float, ...]) -> str:
    return ORBITS[0].write(tuple(state - np.append(model.field.centre, np.zeros(3))))


@lru_cache(maxsize=16)
def _point_at(model: ParticleModel, place: tuple[float, ...]) -> Point | None:
    return min(model.equilibria(), key=lambda point: math.dist(point.position, place), default=None)
