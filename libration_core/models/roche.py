"""The volumes of the Roche lobes of a binary, by integration over directions.

About a body of mass m, with the other at x = 1, Ω is a constant plus
m/r + (1 − m)(1/r₂ − 1 − x) + (x² + y²)/2. That form keeps its digits beside a tiny mass.
"""

import math

import numpy as np

from ..arrays import Floats, floats
from ..numerics.newton import Iterate, from_one_start

_NODES = 16  # in each angle, which is good to 1e-5
_SETTLED, _ITERATIONS = 1e-7, 60


def _quadrant() -> tuple[Floats, Floats, Floats]:
    """x and x² + y² of Gauss–Legendre directions with y, z > 0, and weights that sum to 1.

    The tip at L1 is in a corner of it, and the edge of a heavy body's lobe along a side.
    """
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    heights, angles = np.meshgrid((nodes + 1) / 2, math.pi * (nodes + 1) / 2)
    flat = 1 - heights.ravel() ** 2
    return np.sqrt(flat) * np.cos(angles.ravel()), flat, np.outer(weights, weights).ravel() / 4


_ALONG, _FLAT, _WEIGHTS = _quadrant()


def lobe_radii(lighter: float, gap: float) -> tuple[float, float]:
    """Return the radii of spheres with the lobes' volumes, the lighter body's first.

    That body has the mass `lighter`, and is `gap` from L1.
    """
    masses, reaches = floats([[lighter], [1 - lighter]]), floats([[gap], [1 - gap]])
    level = _potential(masses, reaches, 1, 1)[0]

    def step(radii: Floats) -> Iterate[Floats]:
        values, slopes = _potential(masses, radii, _ALONG, _FLAT)
        steps = (level - values) / slopes
        return Iterate(radii + steps, abs(steps / (radii + steps)).max() < _SETTLED)

    # Ω is convex along a ray, so Newton's method stays inside the lobe.
    radii = from_one_start(step, masses / level + 0 * _ALONG, _ITERATIONS, "a Roche lobe")
    small, large = np.cbrt(radii**3 @ _WEIGHTS).tolist()
    return small, large


def _potential(
    masses: Floats, r: Floats, along: Floats | float, flat: Floats | float
) -> tuple[Floats, Floats]:
    """Return the potential, and its slope along the ray."""
    excess = np.expm1(-np.log1p(r * (r - 2 * along)) / 2)  # 1/r₂ − 1
    others = masses[::-1]
    values = masses / r + others * (excess - r * along) + flat * r * r / 2
    return values, -masses / (r * r) + others * ((along - r) * (1 + excess) ** 3 - along) + flat * r
