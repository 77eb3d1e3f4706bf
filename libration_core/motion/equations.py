"""The equations of motion, about whichever origin keeps the most digits."""

import cmath
import math
from collections.abc import Callable
from typing import Any, NamedTuple, Self

import numpy as np

from ..arrays import Floats
from ..field import Field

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
    def at(cls, field: Field, state: Floats) -> Self:
        """Beside a mass, errors are measured from it, and against its Hill radius if it is tiny."""
        hills = np.cbrt(abs(field.masses) / 3 + 1e-300)
        reaches = np.where(hills < _TINY, np.minimum(_NEARBY * hills, _TINY), _CLOSE)
        nearness = np.linalg.norm(state[:3] - field.sources, axis=1) / reaches
        if nearness[k := nearness.argmin()] > 1:
            return cls(np.zeros(6))
        origin = np.append(field.sources[k].real, np.zeros(3))
        return cls(origin, max(TOLERANCE * min(hills[k] / _TINY, 1), _ROUNDING))


def rates(field: Field, origin: Floats) -> Callable[[float, Floats], Any]:
    """In plain Python, which for one particle is many times faster than NumPy."""
    places = (field.sources - origin[:3]).T.tolist()
    sources = list(zip(field.masses.tolist(), *places, strict=True))
    root = cmath.sqrt if np.iscomplexobj(field.sources) else math.sqrt
    cx, cy, _ = (field.centre - origin[:3]).tolist()

    def at(_: float, state: Floats) -> list[float]:
        x, y, z, vx, vy, vz = state.tolist()
        ax, ay, az = x - cx + 2 * vy, y - cy - 2 * vx, 0.0
        for mass, sx, sy, sz in sources:
            dx, dy, dz = x - sx, y - sy, z - sz
            square = dx * dx + dy * dy + dz * dz
            pull = mass / (square * root(square))
            ax, ay, az = ax - (pull * dx).real, ay - (pull * dy).real, az - (pull * dz).real
        return [vx, vy, vz, ax, ay, az]

    return at
