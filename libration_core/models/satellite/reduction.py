"""The conditions of equilibrium as equations in one or two unknowns.

Masses are sorted, w₁ > w₂ > w₃. With ε = a/r and x_s = γ_s², the potential enters only through
Q(x) and S(x) below, and p_s = w_s Q(x_s). These keep the terms of order ε⁴ that decide the
attitude, which differences of inverse cubes would lose. η is ε² on a free orbit and 0 on a given
one. At a given r the attitude does not involve κ², which follows from it explicitly.

Every function takes floats, or arrays that may be complex.
"""

from typing import Any, NamedTuple

import numpy as np

Weights = tuple[Any, Any, Any]


class Balance(NamedTuple):
    """A trial attitude of one family."""

    residuals: tuple[Any, ...]
    """Relative, and zero at a solution."""
    x: tuple[Any, ...]
    mu: Any
    """1 − μ is the body's share of the moment of inertia about β."""
    spin: Any
    """N = ω²r³."""
    fork: Any = None
    """The test function that is zero where a general attitude leaves a planar or spatial one."""

    def kappa2(self, radius: Any) -> Any:
        return (radius**2 + 1 - self.mu) ** 2 * self.spin / radius**3


def tide_and_pull(x: Any, epsilon2: Any) -> tuple[Any, Any]:
    """Q(x) and S(x) of one pair of masses."""
    c = 1 + epsilon2
    product_squared = (1 - epsilon2) ** 2 + 4 * epsilon2 * (1 - x)
    product = product_squared**0.5  # of the distances to the two masses
    total = (2 * (c + product)) ** 0.5  # and their sum
    cube = product * product_squared
    return 2 * (2 * c + product) / (cube * total), (2 * c - product) * total / (2 * cube)


def _forces(w: Weights, x: Any, epsilon2: Any) -> tuple[list[Any], Any]:
    """p_s, and Σ w_s S(x_s)."""
    (q1, s1), (q2, s2), (q3, s3) = (tide_and_pull(square, epsilon2) for square in x)
    return [w[0] * q1, w[1] * q2, w[2] * q3], w[0] * s1 + w[1] * s2 + w[2] * s3


def principal_kappa2(radius: Any, radial: Any, normal: Any) -> Any:
    """K_ij(r), for the weights of the axes along γ and along β."""
    square = radius * radius
    near = radial * (square + 1) / ((radius - 1) * (radius + 1)) ** 2
    return (
        (square + 1 - normal) ** 2 / radius * (near + (1 - radial) * radius / (square + 1) ** 1.5)
    )


def planar(w: Weights, light: int, heavy: int, t: Any, epsilon2: Any, free: bool) -> Balance:
    """γ turns from the light axis towards the heavy one, and β stays on the third."""
    x = [0.0, 0.0, 0.0]
    x[light], x[heavy] = 1 - t, t
    p, pull = _forces(w, x, epsilon2)
    spin = pull - epsilon2 * p[light] if free else 1.0
    residual = (p[heavy] - p[light]) / (p[heavy] + p[light])
    normal = 3 - light - heavy
    gap, to_light, to_heavy = p[light] - p[normal], w[normal] - w[light], w[normal] - w[heavy]
    fork = (epsilon2 * free * gap + spin) * to_light * to_heavy
    fork = fork - gap * ((1 - t) * to_heavy + t * to_light)
    return Balance((residual,), tuple(x), w[normal], spin, fork)


def spatial(w: Weights, light: int, heavy: int, t: Any, epsilon2: Any, free: bool) -> Balance:
    """γ and β both lie in the plane of the two axes."""
    d, eta = w[light] - w[heavy], epsilon2 * free
    x = [0.0, 0.0, 0.0]
    x[heavy] = t * (1 + eta * d * (1 - t))
    x[light] = 1 - x[heavy]
    p, pull = _forces(w, x, epsilon2)
    mean, mu, third = (1 - t) * p[light] + t * p[heavy], w[heavy] + t * d, 3 - light - heavy
    spin = pull - eta * mean if free else 1.0
    excess = p[heavy] - p[light] - spin * d / (1 + eta * d * (1 - 2 * t))
    # Along every axis that γ has a part of, (p_s − mean)(w_s − μ) is the same.
    fork = (p[third] - mean) * (w[third] - mu) - (p[light] - mean) * (w[light] - mu)
    return Balance((excess / (p[heavy] + p[light]),), tuple(x), mu, spin, fork)


def general(w: Weights, upper: Any, t: Any, s: Any, epsilon2: Any, free: bool) -> Balance:
    """Return the balance of an attitude in which no component vanishes.

    (t, s) places the two values of μ between the three weights, and `upper` is 1 or 0 as β belongs
    to the larger or the smaller.
    """
    d12, d23, eta = w[0] - w[1], w[1] - w[2], epsilon2 * free
    q = gap_share(w)
    first, third = 1 - (1 - q) * s, 1 - q + q * t
    mu_upper, mu_lower = w[1] + t * d12, w[2] + s * d23
    mu = mu_lower + upper * (mu_upper - mu_lower)
    stretch = 1 + eta * (1 - mu_upper - mu_lower)
    x = (
        (1 - t) * first * (stretch - eta * w[0]),
        t * (1 - s) * (stretch - eta * w[1]),
        s * third * (stretch - eta * w[2]),
    )
    tides, pulls = tide_and_pull(np.array(x), epsilon2)
    p1, p2, p3 = w[0] * tides[0], w[1] * tides[1], w[2] * tides[2]
    if free:
        share = first + upper * (1 - third - first)
        pull = w[0] * pulls[0] + w[1] * pulls[1] + w[2] * pulls[2]
        spin = pull - eta * (p1 * share + p3 * (1 - share))
        load = spin / (stretch - eta * mu)
    else:
        spin = load = 1.0
    ratios = (
        (p2 * (1 - s) + p3 * q * s) / (p1 * first + upper * load * d12),
        p3 * third / (p1 * (1 - q) * (1 - t) + p2 * t + (1 - upper) * load * d23),
    )
    return Balance(tuple(map(np.log, ratios)), x, mu, spin)


def gap_share(w: Weights) -> Any:
    """q: the heavier gap's share of the two."""
    return (w[0] - w[1]) / (w[0] - w[2])


def spatial_axis(x: Any, light: int, heavy: int, t: Any) -> tuple[Any, ...]:
    """β up to a factor."""
    parts = {light: t * x[light] ** 0.5, heavy: (t - 1) * x[heavy] ** 0.5}
    return tuple(parts.get(axis, 0.0) for axis in range(3))


def general_axis(w: Weights, x: Any, upper: Any, t: Any, s: Any) -> tuple[Any, ...]:
    """Return the same, in a form that stays finite when two masses are equal."""
    q = gap_share(w)
    above = 1 / (1 - t), -1 / t, -q / (1 - q + q * t)
    below = (1 - q) / (1 - (1 - q) * s), 1 / (1 - s), -1 / s
    return tuple(
        square**0.5 * (upper * a + (1 - upper) * b)
        for square, a, b in zip(x, above, below, strict=True)
    )
