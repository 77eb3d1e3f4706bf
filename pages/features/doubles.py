"""The double point that two equilibria make at a fold. No solver can be relied on to list it."""

from functools import lru_cache
from typing import NamedTuple

from libration_core import Equilibrium, Model
from libration_core.continuation.grid import folds_at

from ..engine.page import Sight
from ..engine.text import short
from ..engine.view import View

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
    # Of a long list of bodies, only what a diagram or a plane has as an axis can be on a fold.
    axes = {view.settings.get(key) for key in ("sweep", "rx", "ry")} | {"m1"}
    for dial in () if sight.glance else view.dials.values():
        if dial.row and dial.key not in axes:
            continue
        given = view.given[name := dial.name]
        exact = float(short(given.number, _CHOSEN_DIGITS)) != given.number
        if exact and (folds := _folds_at(view.model, name)):
            return [Double(pair) for pair in folds]
    return []
