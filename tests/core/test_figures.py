"""`.plot()` draws the true numbers, legibly, with either library."""

import re
import subprocess
import sys
from functools import cache

import numpy as np
import plotly.graph_objects as go
import pytest
from matplotlib import rc_context
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import libration_core as lc
from libration_core.figures.drawing.colours import ON_DARK_PAPER, ON_PAPER
from libration_core.figures.renderers.matplotlib_text import typeset
from tests.drawings import column_axes, distance, faults, points_of, ranges, titles, vertices, words
from tests.support import ROOT

EARTH_MOON = lc.Photogravitational()
ROUTH = (1 - (23 / 27) ** 0.5) / 2
BODY = lc.Precessing(omega=15, theta=1.17, nu=2)


@pytest.fixture(params=["plotly", "matplotlib"])
def ax(request):
    return column_axes() if request.param == "matplotlib" else None


@cache
def s_curve():
    return lc.diagram(BODY, "omega", 14, 16.5)


@cache
def halos():
    lyapunov = lc.orbit_family(EARTH_MOON, "L1")
    return lyapunov.branch(lyapunov.bifurcations[0])


def test_a_map_has_the_lagrange_points_and_a_true_zero_velocity_curve(ax):
    mu = 0.1
    drawn = lc.Photogravitational(mu).plot(C=3.5, window=(-1.5, 1.6, -1.4, 1.4), ax=ax)
    assert (titles(drawn), ranges(drawn)) == (["x", "y"], [-1.5, 1.6, -1.4, 1.4])
    marked = vertices(drawn, "equilibria")
    assert len(marked) == 5
    assert abs(marked - (0.5 - mu, 0.75**0.5)).sum(axis=1).min() < 1e-14
    x, y = vertices(drawn, "zero velocity").T
    levels = x * x + y * y + 2 * (1 - mu) / np.hypot(x + mu, y) + 2 * mu / np.hypot(x - 1 + mu, y)
    assert np.quantile(abs(levels - 3.5), 0.95) < 1e-6
    labels, legend = words(drawn)
    assert {"L1", "L2", "L3", "L4", "L5"} <= set(labels)
    assert legend == ["collinear", "triangular", "unstable", "out of reach at C = 3.5"]
    assert drawn.get_aspect() == 1 if ax else drawn.layout.yaxis.scaleanchor == "x"


def test_a_plotly_figure_is_an_ordinary_one_with_read_outs():
    figure = EARTH_MOON.plot()
    assert type(figure) is go.Figure
    assert "var(" not in figure.to_json()
    read_outs = [text for trace in figure.data for text in trace.hovertext or ()]
    assert "L4: triangular, stable<br>C = 2.987997051<br>growth rate 0" in read_outs


def test_the_s_curve_has_its_folds_and_is_solid_only_where_it_is_stable(ax):
    drawn = s_curve().plot("z", only="central", ax=ax)
    assert (titles(drawn), ranges(drawn)[:2]) == (["ω", "z"], pytest.approx([14, 16.5]))
    assert vertices(drawn, "fold")[:, 0] == pytest.approx([14.66, 15.49], abs=0.005)
    assert (drawn.get_xscale() if ax else drawn.layout.xaxis.type) == "log"
    assert words(drawn)[0].count("fold") == 2
    for omega in (14.2, 15, 16):
        for point in (p for p in BODY.replace(omega=omega).equilibria() if p.family == "central"):
            solid, dashed = (
                distance(points_of(drawn, look=look), (omega, point.position[2]))
                for look in ("solid", "dashed")
            )
            assert (solid < 2e-4, dashed < 2e-4) == (point.stable, not point.stable)


def test_an_axis_has_true_values_on_any_scale(ax):
    drawn = lc.diagram(EARTH_MOON, "mu", 1e-3, 0.99).plot("growth", ax=ax)
    assert vertices(drawn, "Hamiltonian Hopf")[[0, -1], 0] == pytest.approx([ROUTH, 1 - ROUTH])


def test_a_log_axis_in_place_of_one_from_zero_keeps_every_bifurcation_in_sight():
    diagram = lc.diagram(lc.Photogravitational(0.0385), "beta")
    assert 0 < ranges(diagram.plot())[0] < diagram.bifurcations[0].value < 0.01


def test_coinciding_branches_neither_look_solid_nor_hide_an_unstable_one(ax):
    drawn = lc.diagram(lc.Dumbbell(omega=1), "theta", 0.1, 0.6).plot("y", ax=ax)
    assert titles(drawn) == ["ϑ, degrees", "y"]
    assert vertices(drawn, "pitchfork")[0] == pytest.approx([13.0039, 0], abs=1e-4)
    points = points_of(drawn, "coplanar, unstable")
    assert np.nansum(abs(np.diff(points[:, 0]))) < 1.2 * np.degrees(0.5)  # P1, P2 and P3 have y = 0
    assert "unstable, on a stable branch" in words(drawn)[1]


def test_eigenvalues(ax):
    drawn = lc.Photogravitational(0.02).equilibria().plot(only="L4", ax=ax)
    root = (1 - 27 * 0.02 * 0.98) ** 0.5
    frequencies = [((1 - root) / 2) ** 0.5, ((1 + root) / 2) ** 0.5, 1]
    assert sorted(vertices(drawn, look="markers") @ (1e9, 1))[3:] == pytest.approx(frequencies)
    assert words(drawn) == (["L4", "growing"], ["triangular", "stable"])


@pytest.mark.slow
def test_curves_and_their_regions(ax):
    drawn = lc.boundaries(lc.Deltoid(), "mu1", "mu2", (1, 2), (0.5, 2)).plot("count", ax=ax)
    assert vertices(drawn, "cusp")[0] == pytest.approx([1.483821, 1], abs=1e-6)
    assert {"cusp", "13 points, 0 stable", "15 points, 0 stable"} == set(words(drawn)[0])


def test_regimes_are_shaded_to_the_edges_of_their_cells():
    regimes = lc.regimes(EARTH_MOON, "mu", "beta", (0.01, 0.1), (0, 0.01), resolution=16)
    (stable,) = (t for t in regimes.plot("stable").data if t.name == "stable: 2" and t.x[0])
    last = regimes.x[regimes.stable[0] == 2].max()
    assert (np.nanmin(stable.x), last < np.nanmax(stable.x)) == (pytest.approx(0.01, 1e-4), True)
    assert np.nanmax(stable.x) == pytest.approx(ROUTH, rel=0.08)


def test_pictures_lie_over_each_other_in_either_order(ax):
    orbits = [lc.orbit(EARTH_MOON, [x, 0, 0, vy], 3) for x, vy in ((0.3, 1.5), (2, -1.3))]
    drawn = orbits[0].plot(ax=ax)
    assert ranges(drawn)[1] < 1
    orbits[1].plot(color="green", label="outer", ax=drawn)
    assert (ranges(drawn)[1] > 2, set(words(drawn)[1])) == (True, {"orbit, C = 4.20464", "outer"})
    EARTH_MOON.plot(ax=drawn)
    orbits[1].plot(ax=drawn)
    assert ranges(drawn) == [-1.5, 1.5, -1.5, 1.5]
    assert words(drawn)[0].count("Earth") == 1
    assert np.array_equal(vertices(drawn, "orbit, C = 4.20464"), orbits[0].states[:, :2])
    with pytest.raises(lc.ParameterError, match="ax shows y against x, and this plot z against x"):
        orbits[0].plot("xz", ax=drawn)
    with pytest.raises(lc.ParameterError, match="this plot x against ω"):
        s_curve().plot(ax=drawn)


@pytest.mark.slow
def test_a_family_shows_its_short_stable_stretch(ax):
    stable = vertices(halos().plot(quantity="period", ax=ax), look="solid")
    inner = stable[stable[:, 0] > 2.99]
    orbit = min(halos().at(inner[:, 0].mean()), key=lambda o: abs(o.period - inner[:, 1].mean()))
    assert orbit.stable
    assert "stable orbits" in words(halos().plot("xz"))[1]


def test_a_failed_check_shows_in_the_figure(ax):
    doubtful = lc.Equilibria(EARTH_MOON.equilibria(), complete=False)
    assert "self-check failed" in words(doubtful.plot(ax=ax))[1][-1]


PLOTS = {
    **{route: lambda ax, kind=kind: kind().plot(ax=ax) for route, kind in lc.MODELS.items()},
    "edge-on": lambda ax: lc.Precessing().plot("xz", hide="none", ax=ax),
    "from the side": lambda ax: lc.Dumbbell(theta=0).plot("yz", ax=ax),
    "no equilibria": lambda ax: lc.CoupledSatellite(kappa2=1).equilibria().plot(ax=ax),
    "kite itself": lambda ax: lc.Deltoid().kite.plot(ax=ax),
    "its diagram": lambda ax: lc.diagram(lc.Deltoid().kite, "mu1").plot(ax=ax),
    "s-curve": lambda ax: s_curve().plot(ax=ax),
    "paths": lambda ax: s_curve().plot(plane="xz", ax=ax),
    "satellite's diagram": lambda ax: lc.diagram(lc.Satellite(), "size").plot(ax=ax),
    "no branches": lambda ax: lc.diagram(lc.CoupledSatellite(), "kappa2", 0.6, 1).plot(ax=ax),
    "no curves": lambda ax: lc.boundaries(EARTH_MOON, "mu", "beta", (0.1, 0.2), (0, 0.1)).plot(
        ax=ax
    ),
    "regimes": lambda ax: lc.regimes(BODY, "omega", "theta", resolution=16).plot(ax=ax),
    "collision": lambda ax: lc.orbit(EARTH_MOON, [0.98, 0, 0, 0], 1).plot(frame="inertial", ax=ax),
    "halo": lambda ax: halos().orbits[5].plot("yz", ax=ax),
    "halos": lambda ax: halos().plot("xz", ax=ax),
    "indices": lambda ax: halos().plot(quantity="index", ax=ax),
    "tube": lambda ax: lc.manifold(EARTH_MOON, halos().orbits[5], -3, 10).plot(ax=ax),
    "section": lambda ax: lc.section(EARTH_MOON, [[0.3, 0, 0, 1.5]], 10).plot(ax=ax),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", PLOTS)
def test_every_plot_is_legible_in_one_column(name):
    assert PLOTS[name](None).to_json()
    for layout in ("constrained", None):
        with rc_context({"font.size": 8}):
            assert faults(PLOTS[name](Figure((3.35, 3.35), layout=layout).add_subplot())) == []


@pytest.mark.slow
@pytest.mark.parametrize("route", [r for r in lc.MODELS if "satellite" not in r])
def test_every_equilibrium_keeps_its_name_when_the_figure_shrinks(route):
    model, ax = lc.MODELS[route](), Figure((8, 8), layout="constrained").add_subplot()
    model.plot(ax=ax).figure.set_size_inches(3.35, 3.6)
    assert faults(ax) == []
    assert {p.label for p in model.equilibria()} <= set(re.findall(r"\w+", " ".join(words(ax)[0])))


def test_space_needs_three_axes():
    for ax in (None, column_axes(projection="3d")):
        assert len(vertices(BODY.plot("xyz", ax=ax), "equilibria")) == 9
        assert vertices(lc.Satellite().plot(attitude="S21"), "body").shape[1] == 3
    with pytest.raises(lc.ParameterError, match='projection="3d"'):
        BODY.plot("xyz", ax=column_axes())


def test_the_users_style_and_legend_are_kept():
    style = {"font.size": 20, "font.family": "serif", "text.color": "red", "lines.linewidth": 3}
    with rc_context(style):
        ax = Figure().add_subplot()
        ax.plot([0, 1], [0, 1], label="mine")
        own = ax.legend()
        EARTH_MOON.plot(ax=ax)
    (curve,) = (line for line in ax.lines if line.get_label() == "_zero velocity")
    assert (to_hex(curve.get_color()), curve.get_linewidth()) == ("#ff0000", pytest.approx(2.1))
    assert (ax.texts[0].get_size(), ax.texts[0].get_family()) == (16, ["serif"])
    assert (ax.get_legend(), ax.figure.axes) == (own, [ax])


def test_symbols_are_written_for_any_font():
    assert typeset("μ₁, κ² and ϑ") == "$μ_1$, $κ^2$ and $ϑ$"
    with rc_context({"text.usetex": True}):
        assert typeset("λ, ϑ, ω = −1") == r"$\lambda$, $\vartheta$, $\omega$ = $-$1"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BODY.plot("xx"), "plane = 'xx' is not valid: use one of xy, xz"),
        (lambda: BODY.plot(C=np.nan), "C = nan is not valid"),
        (lambda: BODY.plot(window=(1, 0, 0, 1)), "left, right, bottom, top"),
        (lambda: BODY.plot(window=(0, np.inf, 0, 1)), "left, right, bottom, top"),
        (lambda: BODY.plot(window=2), "left, right, bottom, top"),
        (lambda: BODY.plot(hide="band"), "use one of bands"),
        (lambda: BODY.plot(ax=Figure()), "give Matplotlib's axes"),
        (lambda: EARTH_MOON.plot(radii=[1]), "radii"),
        (lambda: lc.Satellite().plot(2), "sheet = 2"),
        (lambda: s_curve().plot("w"), "use one of x, y, z, C, growth, jacobi"),
        (lambda: s_curve().plot(only="L1"), "use one of external"),
        (lambda: s_curve().plot(window=(0, 1, 0, 1)), "keep ω above 0"),
        (lambda: s_curve().plot("z", plane="xz"), "not both"),
        (lambda: s_curve().plot(sheet=0), "give a plane"),
    ],
)
def test_a_bad_argument_is_refused_with_its_cause(call, message):
    with pytest.raises(lc.ParameterError, match=message):
        call()


@pytest.mark.slow
def test_without_matplotlib_plotly_draws_and_the_error_says_what_to_install():
    script = "import sys; sys.modules['matplotlib'] = None; import libration_core as lc\n"
    script += "print(len(lc.Deltoid().plot().data) > 9); lc.Deltoid().plot(ax=object())"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.stdout, "pip install matplotlib" in run.stderr) == ("True\n", True)


def test_the_colours_are_those_of_the_pages():
    light, _, dark = (ROOT / "assets" / "theme.css").read_text("utf-8").partition("}")
    for colours, theme in ((ON_PAPER, light), (ON_DARK_PAPER, dark)):
        assert colours.items() <= dict(re.findall(r"--([\w-]+): (.*);", theme)).items()


def test_a_reflected_body_in_km_has_its_arrows_turned_round():
    def arrows(ax):
        figure = lc.Photogravitational().plot(window=(0.5, 1.5, -0.5, 0.5), ax=ax)
        marked = (t for t in figure.data if t.mode == "markers" and t.x[0] is not None)
        return {t.marker.symbol: t.x[0] for t in marked if "triangle" in (t.marker.symbol or "")}

    plain, turned = arrows(None), arrows(lc.InUnits(None, km=-10, hours=1))
    assert turned["triangle-right"] == pytest.approx(-10 * plain["triangle-left"])


@pytest.mark.parametrize(
    "units", [{"km": 1}, {"km": 0, "days": 1}, {"km": "1", "days": 1}, {"km": 1, "hours": -1}]
)
def test_units_that_make_no_axes_are_refused(units):
    with pytest.raises(lc.ParameterError):
        lc.InUnits(None, **units)
