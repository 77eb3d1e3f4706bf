"""Contours are smooth, and on their levels, at any zoom."""

from fractions import Fraction

import numpy as np
import pytest

import libration_core as lc
from libration_core.magnified import jacobi_near
from pages.engine.links import read_link
from pages.models import PAGES
from pages.state.level import current_level
from tests.pages.support import ask, points, trace

LIGHT, SIZE, WIDTH = "photogravitational", {"map": [602, 546]}, 540
L1 = lc.Photogravitational().equilibria()["L1"]
VIEWS = [
    ("precessing", "omega=15&theta=1.17rad&nu=2&map=-0.12,0.32,-0.55,0.05"),
    ("precessing", ""),
    ("deltoid", "map=0.5,1.2,0.3,1"),
    ("masses", ""),
    (LIGHT, "mu=3e-6"),
    (LIGHT, "map=-20,20,-20,20"),
    *(
        (LIGHT, f"map={L1.position[0] - reach},{L1.position[0] + reach},{-reach},{reach}")
        for reach in (1e-2, 1e-4, 1e-6, 1e-8)
    ),
]


def in_pixels(reply, curve):
    """Return a trace's vertices as complex pixels, with NaN for those out of sight."""
    layout = reply["graphs"]["map"]["layout"]
    low, high = np.transpose([layout[axis]["range"] for axis in ("xaxis", "yaxis")])
    places = points(curve)
    pixels = (places - low) @ (1, 1j) * WIDTH / (high - low)[0]
    return np.where(((low < places) & (places < high)).all(axis=1), pixels, np.nan)


@pytest.mark.parametrize(("route", "link"), VIEWS)
def test_no_contour_has_a_corner_that_can_be_seen(route, link):
    reply = ask(route, f"{link}&hide=none", sight=SIZE)
    layers, turns = reply["graphs"]["map"]["layers"], []
    for curve in (*layers["field"], *layers["levels"], trace(reply, "map", "zero velocity")):
        steps = np.diff(in_pixels(reply, curve))
        is_long = np.minimum(abs(steps[1:]), abs(steps[:-1])) > 2
        turns += abs(np.angle(steps[1:] * steps[:-1].conj(), deg=True))[is_long].tolist()
    assert len(turns) > 300
    assert max(turns) < 8


@pytest.mark.parametrize(("route", "link"), [*VIEWS[2:5], ("precessing", "map=0.5,1.5,0,1")])
def test_the_zero_velocity_curve_is_within_a_fifth_of_a_pixel_between_its_vertices(route, link):
    reply, view = ask(route, link, sight=SIZE), read_link(PAGES[route], link)
    curve, plane = trace(reply, "map", "zero velocity"), PAGES[route].panels["map"].plane
    steps = np.diff(in_pixels(reply, curve))
    middles = ((points(curve)[1:] + points(curve)[:-1]) / 2)[abs(steps) > 2]
    places = np.array([plane.place(middle) for middle in middles])
    slopes = 2 * np.hypot(*plane.project(view.model.field.gradient_and_hessian(places)[0]).T)
    misses = abs(view.model.jacobi(*places.T) - current_level(view)) / slopes
    assert misses.max() < 0.2 * np.ptp(reply["graphs"]["map"]["layout"]["xaxis"]["range"]) / WIDTH


def test_a_magnified_field_keeps_the_digits_of_its_differences():
    """On the x axis 2Ω is rational, so fractions give it exactly."""
    model, reach = lc.Photogravitational(), 1e-7
    mu = Fraction(model.mu)

    def exact(x):
        x = Fraction(x)
        return x * x + 2 * (1 - mu) / abs(x + mu) + 2 * mu / abs(x - 1 + mu)

    level, heights = jacobi_near(model, L1.position, np.array([reach, reach, 0]))
    xs = L1.position[0] + reach * np.array([-1, -0.3, 0.5, 1])
    expected = [float(exact(x) - exact(L1.position[0])) for x in xs]
    assert heights(xs, 0, 0) == pytest.approx(expected, rel=1e-5, abs=0)
    assert level == pytest.approx(L1.jacobi, rel=1e-15)


def test_no_polynomial_stands_for_the_field_across_the_singular_disc():
    model = lc.Precessing()
    centre = 0.2 * np.array([np.cos(model.theta), 0, -np.sin(model.theta)]) + 1e-9
    assert jacobi_near(model, centre, np.array([1e-7, 0, 1e-7]))[0] == 0
