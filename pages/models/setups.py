"""The small drawing of each physical set-up. None is to scale. Places are complex numbers."""

import cmath
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from libration_core import (
    CoupledSatellite,
    Deltoid,
    Dumbbell,
    Masses,
    Model,
    Photogravitational,
    Precessing,
    Satellite,
)
from libration_core.arrays import Complexes, Floats
from libration_core.figures.bodies import geometry_of
from libration_core.figures.drawing.labels import Label
from libration_core.figures.drawing.traces import (
    ACCENT,
    INK,
    MUTED,
    Trace,
    area,
    joined,
    line,
    markers,
)
from libration_core.figures.geometry import Plane
from libration_core.models.satellite.body import SixMassBody, relative_masses
from libration_core.models.tilted import TiltedBody
from libration_core.models.uniform import UniformBody
from libration_core.places import bodies as bodies_of

from ..engine.controls import SLIDER_STEPS
from ..engine.view import View
from ..features.introduction import Setup

_LIGHT, _ROCK = "var(--light)", "var(--rock)"


def precessing(view: View[Precessing]) -> Setup:
    rim = _arc(1)
    pear = 1 + 0.45 * math.tanh(view.model.nu / 3) * rim.imag
    outline = (0.6 * rim.real * pear + 0.3j * rim.imag) * cmath.exp(-1j * view.model.theta)
    return _wobbling(view, [area(_xy(outline), _ROCK), line(_xy(outline), INK, 1)], [])


def dumbbell(view: View[Dumbbell]) -> Setup:
    mu = view.model.mu
    across = cmath.exp(-1j * view.model.theta)
    lobes = 0.64j * across * np.array([-mu, 1 - mu])
    body = [line(_xy(lobes), INK, 2.5), _balls(lobes, [1 - mu, mu], 26)]
    return _wobbling(view, body, [_name("μ", lobes[1] + 0.38 * across)])


def asteroid(view: View[UniformBody]) -> Setup:
    side, equator = (_oblique_section(view.model, Plane("x", axis)) for axis in "zy")
    shade = 0.45 + 0.55 * _slid(view, "density")
    spin = -0.8j + _arc(0.36, 0.35, 2, 7.2 - 4.4 * _slid(view, "period"))
    traces = [
        line(_xy([-1j, 1j]), MUTED, 1, "8px,3px,2px,3px"),
        *(area(outline, _ROCK, opacity=shade) for outline in (side, equator)),
        *(line(outline, INK, 1) for outline in (side, equator)),
        *_arrow(spin, ACCENT),
    ]
    return traces, [_name("P", -0.58 - 0.8j)]


def _oblique_section(body: UniformBody, plane: Plane) -> Floats:
    """Return the outline of a section, as it is seen from a little above the equator."""
    cuts = geometry_of(body).cross_sections(plane)
    step = max(sum(map(len, cuts)) // 100, 1)
    seen = np.array([[1, 0], [0, 0.35], [0, 0.94]]) * 0.7 / body.field.length
    return joined(np.vstack([cut[::step], cut[:1]]) @ seen for cut in cuts)[:-1]


def light_pressure(view: View[Photogravitational]) -> Setup:
    mu, beta, centre, sail = view.model.mu, view.model.beta, -0.55j, 0.3 + 0.3j
    star, dark = bodies = centre + 0.9 * np.array([-mu, 1 - mu])
    away = (sail - star) / abs(sail - star)
    pull, push = sail - 0.31 * away, sail + 0.62 * away * beta / (1 + beta)
    traces = [
        *(_dotted(centre + _arc(abs(body - centre), 0.35)) for body in bodies),
        _balls(bodies, [1 - mu, mu], 24, [_LIGHT if beta else INK, INK]),
        *_arrow([sail, pull], MUTED),
        *(_arrow([sail, push], _LIGHT) if beta else []),
        line(_xy(sail + 0.2j * away * np.array([-1, 1])), ACCENT, 3),
    ]
    names = [_name("μ", dark + 0.08 + 0.38j), _name("sail", sail + 0.14j * away - 0.36)]
    names.append(_name("pull", pull - 0.4 - 0.1j))
    return traces, names + [_name("β", push + 0.3)] * (beta > 0)


def kite(view: View[Deltoid]) -> Setup:
    shape, field = view.model.shape, view.model.field
    corners = (field.singularities.places - field.centre)[:, :2] @ (1, 1j)
    bodies = 0.58 * corners / abs(corners).max()
    traces = [
        line(_xy(bodies[[0, 1, 3, 2, 0]]), MUTED, 1),
        *_arrow(_arc(0.9, start=3.9, end=5.3), ACCENT),
        _balls(bodies, shape.masses / shape.masses.sum(), 19),
    ]
    beside = bodies[1:] + np.array([0.36, -0.36, 0.3j])
    return traces, list(map(_name, ("μ₁", "μ₁", "μ₂"), beside))


def masses(view: View[Masses]) -> Setup:
    """Seen a little from above, so that heights show."""
    places, shares = bodies_of(view.model)
    places = 0.8 * places / max(np.linalg.norm(places, axis=1).max(), 1e-9)
    feet = places[:, 0] + 0.5j * places[:, 1] + 0.1j
    tops = feet + 0.85j * places[:, 2]
    traces = [
        _dotted(0.1j + _arc(0.95, 0.5)),
        line(_xy([-1j, 1j]), MUTED, 1, "8px,3px,2px,3px"),
        *(_dotted(np.array(ends)) for ends in zip(feet, tops, strict=True) if ends[0] != ends[1]),
        *_arrow(-0.76j + _arc(0.36, 0.35, 2, 2.8 + 4.4 * _slid(view, "omega")), ACCENT),
        _balls(tops, abs(shares), 20, [_LIGHT if share < 0 else INK for share in shares]),
    ]
    return traces, [_name("ω", -0.58 - 0.8j)]


def given_orbit(view: View[Satellite]) -> Setup:
    return _orbiting(view.model, 1.15, 0.26 + 0.4 * view.model.size, "")


def free_orbit(view: View[CoupledSatellite]) -> Setup:
    return _orbiting(view.model, 0.8 + 0.5 * _slid(view, "kappa2"), 0.38, "κ")


def _wobbling(view: View[TiltedBody], body: list[Trace], names: list[Label]) -> Setup:
    theta = view.model.theta
    tip = 0.9j * cmath.exp(-1j * theta)
    spin = -0.8j + _arc(0.36, 0.35, 2, 2.8 + 4.4 * _slid(view, "omega"))
    angle = _arc(0.68, start=math.pi / 2 - theta, end=math.pi / 2)
    traces = [
        _dotted(1j * tip.imag + _arc(tip.real, 0.22)),
        line(_xy([-1j, 1j]), MUTED, 1, "8px,3px,2px,3px"),
        line(_xy([0, tip]), INK, 1.2),
        line(_xy(angle), ACCENT, 1.5),
        *body,
        *_arrow(spin, ACCENT),
    ]
    beside_angle = 0.86j * cmath.exp(-0.5j * theta) if theta > 0.5 else -0.16 + 0.68j
    return traces, [_name("ϑ", beside_angle), _name("ω", -0.58 - 0.8j), *names]


def _orbiting(model: SixMassBody, radius: float, arm: float, momentum: str) -> Setup:
    centre, masses = -0.88, relative_masses(model)
    body, rods = centre + radius, arm * np.array([1, 0.45 + 0.5j, 1j])
    path = centre + _arc(radius, 0.55, -1.3, 1.2)
    traces = [
        *_arrow(path, ACCENT, 1),
        markers(_xy([centre]).tolist(), ACCENT, "circle", 20),
        *(line(_xy([body - rod, body + rod]), INK, 1.5) for rod in rods),
        _balls(body + np.concatenate([rods, -rods]), np.tile(masses / masses.max(), 2), 9),
    ]
    names = [_name("m₃", body + rods[2] + 0.1 + 0.25j), _name("m₂", body + rods[1] + 0.32 + 0.05j)]
    return traces, names + [_name(momentum, path[-1] - 0.25)] * bool(momentum)


def _slid(view: View[Model], key: str) -> float:
    """Return how far along a slider is, from 0 to 1."""
    control = view.controls[key]
    return control.position(view.given[control.name]) / SLIDER_STEPS


def _xy(places: ArrayLike) -> Floats:
    return np.stack([np.real(places), np.imag(places)], axis=-1)


def _arc(radius: float, squash: float = 1, start: float = 0, end: float = math.tau) -> Complexes:
    angles = np.linspace(start, end, 33)
    return radius * (np.cos(angles) + 1j * squash * np.sin(angles))


def _dotted(path: Complexes) -> Trace:
    return line(_xy(path), MUTED, 1, "2px,2px")


def _arrow(path: Sequence[complex] | Complexes, colour: str, width: float = 1.8) -> list[Trace]:
    ahead = cmath.exp(1j * cmath.phase(path[-1] - path[-2]))
    head = path[-1] + ahead * np.array([0.1, -0.07 + 0.08j, -0.07 - 0.08j])
    return [line(_xy(path), colour, width), area(_xy(head), colour)]


def _balls(places: ArrayLike, shares: ArrayLike, most: float, colour: object = INK) -> Trace:
    """`most` is the diameter for a share of 1, in pixels."""
    return markers(
        _xy(places).tolist(), colour, "circle", (4 + (most - 4) * np.cbrt(shares)).tolist()
    )


def _name(text: str, place: complex) -> Label:
    return Label(text, _xy(place))
