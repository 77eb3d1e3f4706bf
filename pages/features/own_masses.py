"""A link from a page of point masses to the same ones on the page where they can be moved."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlencode

import numpy as np
from dash import get_relative_path
from htpy import a

from libration_core.models.masses.systems import as_masses

from ..engine.messages import Reply
from ..engine.page import AnyPage, Feature, Parts, Sight
from ..engine.view import View
from .arrangement import EMBED, PRESENT
from .body_rows import as_link
from .maps.level import LEVEL
from .orbits.starts import DURATION, ORBITS, starts
from .scenery import P


@dataclass
class OpenAsMasses(Feature[P]):
    omega: Callable[[P], float] = lambda _: 1.0
    """The rate of rotation, in the units of the page's own masses."""

    def parts(self, page: AnyPage) -> Parts:
        link = a("#as-masses", href=get_relative_path("/masses"))["Open as my own masses"]
        return {"controls": link}

    def rest(self, view: View[P], sight: Sight, reply: Reply) -> None:
        model = as_masses(view.model, self.omega(view.model))
        pairs = as_link(model.omega, model.bodies)
        kept = (o.key for o in (LEVEL, DURATION, PRESENT, EMBED) if o.key in view.settings)
        pairs += [(key, view.options[key].write(view.settings[key])) for key in kept]
        origin = np.append(view.model.field.centre, np.zeros(3))
        pairs += [(key, ORBITS[0].write(tuple(at - origin))) for key, at in starts(view).items()]
        reply.properties["as-masses"] = {"search": urlencode(pairs, safe=",")}
