"""What the two satellite pages share."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import permutations

import numpy as np
from htpy import a, div

from libration_core import Attitude, Bifurcation, Satellite
from libration_core.arrays import Floats
from libration_core.figures.parameters.quantities import with_parameters
from libration_core.models.satellite.body import SixMassBody
from libration_core.models.satellite.branching import Columns, parents
from libration_core.motion.modes import periods
from libration_core.text import enumerated, padded, pretty

from ... import features
from ...engine import widgets
from ...engine.host import current_host
from ...engine.messages import Reply
from ...engine.options import AnyOption, Choice
from ...engine.page import AnyPage, Feature, Parts, Viewport
from ...engine.view import View
from ...features.maps.layers import Layers
from ...features.space.attitude import how_it_sits
from ...state.arrangement import EMBED, PRESENT, SHOW
from ...state.at_bifurcation import marginal, tally
from ...state.layers import HIDE
from ...state.selection import selected
from ...state.units import duration, length, time_unit, units_of
from .moments import MOMENTS, MomentsOfInertia

_View = View[SixMassBody]
_PROBLEMS = {"satellite": "Given orbit", "satellite-coupled": "Free orbit"}
_PRINCIPAL = [f"{i}/{j}" for i, j in permutations("123", 2)]
_OFFSHOOTS = {name: f"{name} and offshoots" for name in _PRINCIPAL}
_CARRIED: list[AnyOption] = [PRESENT, EMBED, SHOW, HIDE, MOMENTS]
_TOUCHING = 1.001  # the radius just beside an exit
_STABLE = {"minimum": "an energy minimum", "gyroscopic": "held by gyroscopic forces"}
ISOLATE = Choice("isolate", "Isolated attitude", _OFFSHOOTS, clears=("yrange",))
REGIMES = features.Regimes(
    ("m2", "m3"),
    {name: f"index of {name}" for name in _PRINCIPAL},
    noun="attitude",
)


class AttitudeDiagram(features.Diagram[SixMassBody]):
    """A diagram that can hide all but one principal attitude and its offshoots."""

    def options(self, page: AnyPage) -> list[AnyOption]:
        return [ISOLATE, *super().options(page)]

    def parts(self, page: AnyPage) -> Parts:
        return {**super().parts(page), "more": widgets.menu(ISOLATE, empty="Isolate")}

    def is_restricted(self, view: _View) -> bool:
        return bool(view[ISOLATE]) or super().is_restricted(view)

    def heights(self, view: _View, labels: Sequence[str], columns: Columns) -> Floats:
        if not (kept := view[ISOLATE]) or not labels:
            return super().heights(view, labels, columns)
        heights = self.quantity(view).of(view.model, labels, columns, [kept])
        origins = parents(labels, with_parameters(view.model, len(labels), columns))
        return np.where([kept in names for names in origins], heights, np.nan)


class _Switch(Feature[SixMassBody]):
    """Leads to the other problem, with the same masses and in the same arrangement."""

    def parts(self, page: AnyPage) -> Parts:
        links = [
            a(f"#to-{route}", href=current_host().address(route), aria_current=here)[caption]
            for route, caption in _PROBLEMS.items()
            for here in ["true" if route == page.route else "false"]
        ]
        return {"more": div(".switch")[links]}

    def frame(self, view: _View, viewport: Viewport, reply: Reply) -> None:
        kept = [f"{name}={view.given[name].text}" for name in ("m2", "m3")]
        kept += [f"{o.key}={o.write(view[o])}" for o in _CARRIED if o.key in view.settings]
        # Against the radius, which is its default, the free orbit's branches are all one line.
        reply.properties["to-satellite"] = {"search": "&".join(kept)}
        reply.properties["to-satellite-coupled"] = {"search": "&".join([*kept, "plot=tilt"])}


def singular(name: str, event: Bifurcation) -> str:
    on_given_orbit = (event.quantities["radius"] == 1).all()
    if not on_given_orbit and (event.quantities["radius"] < _TOUCHING).any():
        return "the branch ends at r = 1, where the body touches the centre"
    return "the branch ends on a circle of solutions"


def table(own: Callable[[_View], dict[str, list[str]]]) -> Feature[SixMassBody]:
    def columns(view: _View) -> dict[str, list[str]]:
        return {
            "copies": [str(item.multiplicity) for item in view.equilibria],
            "index": [str(item.index) for item in view.equilibria],
            **own(view),
            **_growth(view),
        }

    return features.Table(columns, _details, _circle_rows)


def _growth(view: _View) -> dict[str, list[str]]:
    if not units_of(view):
        return {"growth": [padded(item.growth, 3) for item in view.equilibria]}
    symbol, _, size = time_unit(view)
    rates = (item.growth * item.rate for item in view.equilibria)
    return {f"growth time, {symbol}": [duration(size / rate) if rate else "none" for rate in rates]}


def _times(view: _View, item: Attitude) -> list[str]:
    if not units_of(view):
        return []
    symbol, _, size = time_unit(view)
    orbit, *swings = (duration(size / item.rate * time) for time in (math.tau, *periods(item)))
    lines = [f"It orbits at {length(view, item.radius)} in {orbit}\u00a0{symbol}."]
    return lines + [f"Its oscillations take {enumerated(swings)}\u00a0{symbol}."] * bool(swings)


def _details(view: _View) -> list[str]:
    if not (item := selected(view)):
        return []
    gamma, beta = (", ".join(map(pretty, vector)) for vector in (item.gamma, item.beta))
    verdict = _STABLE.get(item.verdict, "unstable")
    if item.label in marginal(view):  # where rounding decides the index too
        return [how_it_sits(item), f"γ = ({gamma}), β = ({beta})."]
    kind = f"Index {item.index}, {verdict}. γ = ({gamma}), β = ({beta})."
    return [how_it_sits(item), kind, *_times(view, item)]


def _circle_rows(view: _View) -> list[str]:
    return [
        f"{circle.multiplicity} circles with γ = ({', '.join(map(pretty, circle.gamma))})"
        + f", at r = {length(view, circle.radius)}" * (circle.radius != 1)
        for circle in view.model.circles()
    ]


def _counts(view: _View) -> tuple[str, str]:
    found, counts = view.equilibria, Counter[str]()
    for item in found:
        counts[item.family] += item.multiplicity
    families = ", ".join(f"{count}\u00a0{family}" for family, count in counts.items())
    if found.degenerate:
        return "Degenerate: no finite total", f"Isolated: {families or 'none'}; {tally(view)}."
    if not found:
        return "No steady motion", "With so little angular momentum, no orbit clears the body."
    noun = "attitudes" if isinstance(view.model, Satellite) else "steady motions"
    return f"{found.total} {noun}, {tally(view)}", f"With mirror images: {families}"


def _circles(view: _View) -> list[str]:
    circles = sum(circle.multiplicity for circle in view.model.circles())
    return [f"Equal masses give {circles} circles of solutions."] if circles else []


def words(unit_of_length: str) -> list[Feature[SixMassBody]]:
    """Return the features that both pages have, given the name of the unit of length."""
    units = features.PhysicalUnits[SixMassBody](unit_of_length, "Central mass")
    return [MomentsOfInertia(), units, _Switch(), features.Summary(_circles, units.facts, _counts)]


LAYERS = Layers(("bands", "levels", "paths", "projections"))
