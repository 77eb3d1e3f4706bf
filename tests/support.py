"""Reference data, random models and an independent root finder, for all the tests."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import libration_core as lc
from libration_core.models.base import ParticleModel

ROOT = Path(__file__).parent.parent
PARTICLES = {key: cls for key, cls in lc.MODELS.items() if issubclass(cls, ParticleModel)}
PROVABLE = {key: cls for key, cls in PARTICLES.items() if cls is not lc.Ellipsoid}


@cache
def swept(model, name):
    """The diagram over a parameter's whole range. Tests share it."""
    return lc.diagram(model, name)


CURVES = json.loads((ROOT / "tests" / "data" / "curves.json").read_text("utf-8"))
PERIODIC = json.loads((ROOT / "tests" / "data" / "periodic.json").read_text("utf-8"))


def reference(name):
    return json.loads((ROOT / "tests" / "data" / f"{name}.json").read_text("utf-8"))["cases"]


def reference_cases(keys):
    return [
        pytest.param(lc.MODELS[key](**case["params"]), case, id=f"{key}-{number}")
        for key in keys
        if (ROOT / "tests" / "data" / f"{key}.json").exists()
        for number, case in enumerate(reference(key))
        if "params" in case
    ]


def of_unit_size(cls):
    """The default state, except that an ellipsoid's is many km long."""
    return lc.Ellipsoid(0.3, 0.2, 0.1, 2, 8) if cls is lc.Ellipsoid else cls()


def random_models(cls, count, seed=0, edges=0.0):
    """Even along each slider; with probability `edges` a value is an end of the whole range."""
    rng = np.random.default_rng(seed)

    def value(parameter):
        if rng.random() < edges:
            return (parameter.low, parameter.high)[rng.integers(2)]
        return parameter.scale.between(*parameter.usual, rng.random())

    return [cls(**{n: value(p) for n, p in cls.parameters().items()}) for _ in range(count)]


def growth_matches(item, expected):
    return item.growth == pytest.approx(expected["max_real"], rel=1e-5, abs=1e-7)


def multistart(model, starts=600, seed=0):
    """Equilibria by damped Newton from random starts at all scales, with no theory used."""
    rng = np.random.default_rng(seed)
    field = model.field
    places = field.singularities.places if len(field.singularities.places) else np.zeros((1, 3))
    centres = places.real[rng.integers(len(places), size=starts)]
    points = centres + rng.normal(size=(starts, 3)) * 10 ** rng.uniform(-1.5, 1, (starts, 1))
    points[::3, 1] = points[1::3, 2] = 0
    with np.errstate(all="ignore"):
        for _ in range(80):
            hessians = np.nan_to_num(field.hessian(points)) + 1e-14 * np.eye(3)
            steps = np.linalg.solve(hessians, field.gradient(points)[..., None])[..., 0]
            sizes = np.linalg.norm(steps, axis=1, keepdims=True)
            room = np.sqrt(abs(((points[:, None] - places) ** 2).sum(-1))).min(axis=1)
            points = points - steps * np.minimum(1, 0.4 * room[:, None] / sizes)
    return points[sizes[:, 0] < 1e-11]


def integrated(model, start, duration):
    """The state at any time, by SciPy's integrator on the model's own gradient."""

    def rates(_, state):
        coriolis = 2 * np.array([state[4], -state[3], 0])
        return [*state[3:], *(model.field.gradient(state[None, :3])[0] + coriolis)]

    found = solve_ivp(
        rates, (0, duration), start, "DOP853", dense_output=True, rtol=3e-14, atol=1e-15
    )
    return found.sol


def random_masses(count, seed=0):
    """2 to 12 bodies: in turn flat, in space, with masses down to 1e-9, and a third negative."""
    rng, models = np.random.default_rng(seed), []
    for kind in np.arange(count) % 4:
        size = rng.integers(2, 13)
        masses, places = rng.dirichlet(np.ones(size)), rng.uniform(-1, 1, (size, 3))
        places[:, 2] *= kind == 1 or (kind == 3 and rng.random() < 0.5)
        if kind == 2:
            masses = np.append(1, 10 ** rng.uniform(-9, -2, size - 1))
            places[0] = -masses[1:] @ places[1:]
        if kind == 3:
            masses *= np.where(rng.random(size) < 1 / 3, -1, 1)
        models.append(lc.Masses(np.column_stack([masses, places]), 2 ** rng.uniform(-1, 1)))
    return models


FORMULAS = json.loads((ROOT / "tests" / "data" / "formula.json").read_text("utf-8"))
PRESET_TEXTS = {case["name"]: case["text"] for case in FORMULAS["cases"][:10]}
CLASSICAL = "r1 = dist(-mu,0,0); r2 = dist(1-mu,0,0); Omega = (x^2+y^2)/2 + (1-mu)/r1 + mu/r2"


def random_states(text, count, seed=0):
    """Models of one formula, even along each of its sliders."""
    rng, model = np.random.default_rng(seed), lc.Formula(text)
    declared = model.parameters().items()
    return [
        model.replace(**{n: p.scale.between(*p.usual, rng.random()) for n, p in declared})
        for _ in range(count)
    ]
