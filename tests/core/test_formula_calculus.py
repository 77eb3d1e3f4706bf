"""Derivatives and interval bounds of seeded random formulas, against mpmath."""

import random

import mpmath
import numpy as np
import pytest

import libration_core as lc
from libration_core.potentials.formula.equations import Equations

A = 0.625
FUNCTIONS = ("exp", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "asinh")
OPERATORS = {"+": mpmath.fadd, "-": mpmath.fsub, "*": mpmath.fmul, "/": mpmath.fdiv}


def random_expression(rng, depth):
    """A text, and a function of x, y and z that computes it with no part of the library."""
    kind = rng.random()
    if not depth:
        a, b = rng.randint(-8, 8) / 4, rng.randint(-8, 8) / 4
        return rng.choice(
            [
                *((name, lambda *r, k=k: r[k]) for k, name in enumerate("xyz")),
                ("a", lambda *_: mpmath.mpf(A)),
                (f"({a}*x + {b})", lambda x, *_: a * x + b),
                (f"dist({a}, a)", lambda x, y, z: mpmath.norm([x - a, y - A, z])),
            ]
        )
    text, own = random_expression(rng, depth - 1)
    if kind < 0.5:
        sign, (other, second) = (
            rng.choice([*OPERATORS]),
            random_expression(rng, rng.randrange(depth)),
        )
        return f"({text} {sign} {other})", lambda *r: OPERATORS[sign](own(*r), second(*r))
    if kind < 0.7:
        name = rng.choice(FUNCTIONS)
        return f"{name}({text}/4)", lambda *r: getattr(mpmath, name)(own(*r) / 4)
    if kind < 0.8:
        power = rng.choice([-3, -1, 2, 3, 4])
        return f"({text}^{power})", lambda *r: own(*r) ** power
    power = rng.choice([0.5, -0.5, -1.5, 0.25, "a", "log"])
    if power == "log":
        return f"log(1 + {text}^2)", lambda *r: mpmath.log(1 + own(*r) ** 2)
    return (
        f"((1 + {text}^2)^{power})",
        lambda *r: (1 + own(*r) ** 2) ** (A if power == "a" else power),
    )


def random_field(seed):
    rng = random.Random(seed)
    text, function = random_expression(rng, 4)
    model = lc.Formula(f"a = {A}; Omega = {text} + x*y*z")
    return model.field, lambda x, y, z: function(x, y, z) + x * y * z, np.random.default_rng(seed)


def exact_rows(function, place):
    """The gradient and the value of each of F_x, F_y, F_z and the torque."""
    x, y, _ = place = list(map(mpmath.mpf, place))
    units = np.eye(3, dtype=int)
    force = [mpmath.diff(function, place, unit.tolist()) for unit in units]
    rows = [
        [*(mpmath.diff(function, place, (i + j).tolist()) for j in units), f]
        for i, f in zip(units, force, strict=True)
    ]
    torque = [x * along - y * across for across, along in zip(*rows[:2], strict=True)]
    torque[0], torque[1] = torque[0] + force[1], torque[1] - force[0]
    return np.array([*rows, torque])


@pytest.fixture(autouse=True)
def _thirty_digits():
    with mpmath.workdps(30), np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.slow
def test_derivatives_and_their_bounds(seed):
    field, function, rng = random_field(seed)
    equations, centre = Equations(field), rng.integers(-(2**20), 2**20, (3, 1)) / 2**19
    exact = exact_rows(function, centre[:, 0]).astype(float)
    assert field.value(*centre) == pytest.approx(float(function(*centre[:, 0])), rel=1e-9)
    close = pytest.approx(exact, abs=1e-9 * abs(exact).max())
    assert equations.linearised(centre)[..., 0] == close
    for half in (0, 2.0**-12, 2.0**-2):
        inside = exact_rows(function, centre[:, 0] + half * rng.choice([-1, 1, 0.375], 3))
        values = equations.residual_bounds(centre, half)[:, None]
        bounds = np.concatenate([equations.gradient_bounds(centre, half), values], axis=1)[..., 0]
        slack = 1e-25 * abs(exact).max()  # mpmath's differences are not exact either
        assert not ((inside < bounds[..., 0] - slack) | (inside > bounds[..., 1] + slack)).any()
        if not half:  # so bounds that say nothing would not pass
            assert bounds[..., 0] == close == bounds[..., 1]
