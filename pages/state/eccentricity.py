"""The eccentricity that the chart of eccentric orbits is read at."""

from libration_core import Model
from libration_core.nonlinear import eccentric
from libration_core.text import pretty

from ..engine.options import Number
from ..engine.view import View

_LIMITS = eccentric.ECCENTRICITY.low, eccentric.ECCENTRICITY.high
ECCENTRICITY = Number("eccentricity", "Eccentricity e", *_LIMITS, default=0.0)


def sentences(view: View[Model]) -> list[str]:
    """Keep the summary from seeming to contradict that chart."""
    e = view[ECCENTRICITY]
    return [f"This is for a circular orbit, and not for e\u00a0=\u00a0{pretty(e, 6)}."] * bool(e)
