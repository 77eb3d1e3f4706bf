"""The Jacobi level C, and the value that it takes if a link gives none."""

from libration_core.arrays import Floats
from libration_core.figures.maps.levels import levels_of, usual_level
from libration_core.models.base import ParticleModel
from libration_core.text import roundest, short

from ..engine.options import Number
from ..engine.view import View
from .orbits.starts import starts

LEVEL = Number("C", "Jacobi level", -1e9, 1e9, default=None)
_View = View[ParticleModel]


def current_level(view: _View) -> float:
    """Return the user's level, or the newest orbit's, or one between two critical levels."""
    if (chosen := view[LEVEL]) is not None:
        return chosen
    for start in reversed(starts(view).values()):
        if abs(level := float(view.model.field.jacobi(start))) < LEVEL.high:
            rounded = float(short(level, 7))
            slack = abs(levels_of_equilibria(view) - level).max() / 500
            # Beside a tiny mass all levels agree to more digits than that.
            is_near = abs(rounded - level) <= slack
            return rounded if is_near else roundest(level, level - slack, level + slack)
    return usual_level(view.model, view.equilibria)


def levels_of_equilibria(view: _View) -> Floats:
    return levels_of(view.model, view.equilibria)
