"""What holds when the page stands on a bifurcation: double points, and marginal stability."""

from collections.abc import Iterable
from functools import lru_cache

from libration_core import Equilibria, Equilibrium, Model
from libration_core.arrays import Complexes
from libration_core.continuation.nearby import (
    SPLIT_BY_ROUNDING,
    SPLIT_NEARBY,
    Double,
    NearbyEvent,
    events_near,
    has_double_eigenvalue,
    may_be_marginal,
)
from libration_core.figures import spectrum
from libration_core.figures.drawing.traces import verdict_symbol
from libration_core.text import enumerated, short, verdict

from ..engine.controls import ParameterControl
from ..engine.page import Viewport
from ..engine.view import View
from .plane import ACROSS, UP
from .resonances import resonant
from .sweep import SWEEP

MARGINAL = "marginal"
_SLIDER_DIGITS = 5  # a value with no more than this was hardly taken from a list of bifurcations
_SENTENCES = {
    "fold": "A fold: {} merge in a double point.",
    "pitchfork": "A pitchfork bifurcation: {} meet here.",
    "transcritical": "A transcritical bifurcation: {} meet here.",
    "hamiltonian-hopf": "A Hamiltonian Hopf bifurcation: two frequencies of {} meet here.",
    "degenerate": "A degenerate point, such as a cusp: {} has a multiple eigenvalue here.",
}
_events_near = lru_cache(maxsize=64)(events_near)


def double_points(view: View[Model], viewport: Viewport) -> list[Double]:
    events = [] if viewport.preview else _events(view)
    return [Double(event.involved) for event in events if event.kind == "fold"]


def sentences(view: View[Model], viewport: Viewport) -> list[str]:
    """Say which bifurcations the page stands on, unless a slider is being dragged."""
    names: dict[str, list[str]] = {}
    for event in [] if viewport.preview else _events(view):
        names.setdefault(event.kind, []).extend(item.label for item in event.involved)
    names.pop("fold", None)
    folds = [_SENTENCES["fold"].format(double.names) for double in double_points(view, viewport)]
    return folds + [_SENTENCES[kind].format(enumerated(own)) for kind, own in names.items()]


def marginal(view: View[Model]) -> frozenset[str]:
    """Return the labels of the equilibria that are on the boundary of stability."""
    if not _has_a_candidate(view.equilibria):  # which is so for nearly every frame of a drag
        return frozenset()
    return _marginal(view.model, view.equilibria, *_parameters(view))


def verdict_of(view: View[Model], item: Equilibrium) -> str:
    if item.label in marginal(view):
        return MARGINAL
    return "linearly " * (item.label in resonant(view)) + verdict(item.stable)


def symbols_of(view: View[Model], items: Iterable[Equilibrium]) -> list[str]:
    labels = marginal(view)
    return [verdict_symbol(item, labels) for item in items]


def eigenvalues_of(view: View[Model], item: Equilibrium) -> Complexes:
    return spectrum.eigenvalues_of(item, marginal(view))


def tally(view: View[Model]) -> str:
    """Count the stable equilibria and any marginal ones, with their mirror images."""
    labels, found = marginal(view), view.equilibria
    stable = sum(item.multiplicity for item in found if item.stable and item.label not in labels)
    between = sum(found[label].multiplicity for label in labels)
    kind = "linearly stable" if resonant(view) else "stable"
    return f"{stable} {kind}" + f", {between}\u00a0{MARGINAL}" * bool(between)


def _events(view: View[Model]) -> list[NearbyEvent]:
    return _first_events(view.model, view.equilibria, *_parameters(view))


def _parameters(view: View[Model]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the parameters that a click can land on a bifurcation, and those that look landed."""
    # Of a long list of bodies, that is only the axes of the diagram and of the regimes.
    axes = {view[SWEEP], view[ACROSS], view[UP]}
    controls = [
        control for control in view.controls.values() if not control.row or control.key in axes
    ]

    def has_many_digits(control: ParameterControl) -> bool:
        number = view.given[control.name].number
        return float(short(number, _SLIDER_DIGITS)) != number

    return tuple(d.name for d in controls), tuple(d.name for d in controls if has_many_digits(d))


@lru_cache(maxsize=64)  # every panel of a frame asks
def _has_a_candidate(found: Equilibria[Equilibrium]) -> bool:
    return any(may_be_marginal(item, SPLIT_NEARBY) for item in found)


@lru_cache(maxsize=64)
def _marginal(
    model: Model, found: Equilibria[Equilibrium], names: tuple[str, ...], landed: tuple[str, ...]
) -> frozenset[str]:
    split = SPLIT_NEARBY if landed else SPLIT_BY_ROUNDING
    if not any(may_be_marginal(item, split) for item in found):  # which spares a drag the solves
        return frozenset()
    events = _first_events(model, found, names, landed)
    return frozenset(label for event in events for label in event.marginal)


def _first_events(
    model: Model, found: Equilibria[Equilibrium], names: tuple[str, ...], landed: tuple[str, ...]
) -> list[NearbyEvent]:
    """A round value is on a bifurcation only by exact symmetry, which the eigenvalues show."""
    is_exact = any(has_double_eigenvalue(item, SPLIT_BY_ROUNDING) for item in found)
    tried = dict.fromkeys(landed + names * is_exact)
    return next(filter(None, (_events_near(model, name) for name in tried)), [])
