"""The energy over directions γ, once β has been eliminated."""

from typing import Any

import numpy as np

from ...arrays import Floats, Ints, floats


def sheet_values(w: Floats, x: Any, radius: Any = None) -> tuple[Floats, Floats]:
    """Return the lower and the upper μ, given the three squares x_s = γ_s².

    On a given orbit (no radius) they are the extremes of βᵀwβ with β ⊥ γ. On a free one they
    are the two smaller eigenvalues of diag(w) + r²γγᵀ.
    """
    u = w - 1 / 3  # measured from the mean, to keep the digits of nearly equal masses
    others = u[[1, 0, 0]] * u[[2, 2, 1]]
    total = -(u[0] * x[0] + u[1] * x[1] + u[2] * x[2])
    product = others[0] * x[0] + others[1] * x[1] + others[2] * x[2]
    if radius is not None:
        trace = radius**2
        minors, determinant = others.sum(axis=0) + trace * total, u.prod(axis=0) + trace * product
        spread = np.sqrt(trace**2 - 3 * minors)
        cosine = (2 * trace**3 - 9 * trace * minors + 27 * determinant) / (2 * spread**3)
        largest = (trace + 2 * spread * np.cos(np.acos(np.clip(cosine, -1, 1)) / 3)) / 3
        product = determinant / largest
        total = (minors - product) / largest
    gap = np.sqrt(np.maximum(total**2 - 4 * product, 0))
    return 1 / 3 + (total - gap) / 2, 1 / 3 + (total + gap) / 2


def sheets(w: Floats, gamma: Floats, mu: Floats, radius: Floats | None) -> Ints:
    """Return 1 for each row of w and γ whose μ is the upper value, and 0 for the lower."""
    lower, upper = sheet_values(w.T, gamma.T**2, radius)
    return (2 * mu > lower + upper).astype(int)


def potential(w: Floats, gamma: Any, epsilon: float) -> Floats:
    """r·V + 1: what the body's extent adds to the potential of a point."""
    c = 1 + epsilon**2
    pairs = ((c + 2 * epsilon * g) ** -0.5 + (c - 2 * epsilon * g) ** -0.5 for g in gamma)
    return floats(1 - sum(weight * pair for weight, pair in zip(w, pairs, strict=True)) / 2)
