"""The origin about which an orbit is integrated, so that it keeps the most digits."""

from typing import NamedTuple, Self

import numpy as np

from ..arrays import Floats
from ..potentials.base import Potential

TOLERANCE = 1e-13
_ROUNDING = 1e-16  # of the forces that cancel at a body, which no step can get below
_TINY = 0.01  # a smaller Hill radius would be poorly resolved by the tolerance
_NEARBY = 100  # times a tiny Hill radius
_CLOSE = 1e-3  # to any body; nearer than this, rounding in a place exceeds the tolerance


class Frame(NamedTuple):
    """The state that counts as zero, and the absolute tolerance of a step."""

    origin: Floats
    tolerance: float = TOLERANCE

    @classmethod
    def at(cls, field: Potential, state: Floats) -> Self:
        """Choose the frame for a state.

        Beside a mass, errors are measured from it, and against its Hill radius if it is tiny.
        """
        masses, places = field.singularities.masses, field.singularities.places
        hills = np.cbrt(abs(masses) / 3 + 1e-300)
        reaches = np.where(hills < _TINY, np.minimum(_NEARBY * hills, _TINY), _CLOSE)
        nearness = np.linalg.norm(state[:3] - places, axis=1) / reaches
        if not (nearness <= 1).any():
            return cls(np.zeros(6), TOLERANCE * field.length)
        origin = np.append(places[k := nearness.argmin()].real, np.zeros(3))
        return cls(origin, max(TOLERANCE * min(hills[k] / _TINY, 1), _ROUNDING))
