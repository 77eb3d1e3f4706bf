"""The double point that two equilibria make at a fold. No solver can be relied on to list it."""

from functools import lru_cache
from typing import NamedTuple

from libration_core import Equilibrium, Model
from libration_core.continuation.grid import folds_at

from ..engine.page import Sight
from ..engine.text import short
from ..engine.view import View
from .diagram.sweep import SWEEP
from .regimes.plane import ACROSS, UP

_CHOSEN_DIGITS = 5  # a value with no more than this comes from a slider, and not from a fold
_folds_at = lru_cache(maxsize=64)(folds_at)


class Double(NamedTuple):
    pair: tuple[Equilibrium, ...]
    """Just beside the fold, where they still stand apart."""

    @property
    def names(self) -> str:
        return " and ".join(item.label for item in self.pair)

    @property
    def quantities(self) -> dict[str, float]:
        rows = [item.quantities for item in self.pair]
        return {name: sum(row[name] for row in rows) / len(rows) for name in rows[0]}


def double_points(view: View[Model], sight: Sight) -> list[Double]:
    # Of a long list of bodies, only an axis of the diagram or the regimes can have landed on one.
    axes = {view[SWEEP], view[ACROSS], view[UP]}
    names = (dial.name for dial in view.dials.values() if not dial.row or dial.key in axes)
    for name in () if sight.glance else names:
        given = view.given[name]
        exact = float(short(given.number, _CHOSEN_DIGITS)) != given.number
        if exact and (folds := _folds_at(view.model, name)):
            return [Double(pair) for pair in folds]
    return []
