"""What programs and links rely on. Entries may be added here, and never changed or removed."""
# ruff: noqa: E501

import dataclasses
import inspect
import subprocess
import sys

import pytest

import libration_core as lc
from app import server
from pages.models import PAGES
from pages.routes import ARTICLES
from tests.pages.support import ask, labels

SIGNATURES = {
    "Precessing": "alpha=0.25, theta=0.8726646259971648, nu=0.5, omega=None, centred=False",
    "Dumbbell": "alpha=0.25, theta=0.8726646259971648, mu=0.3, omega=None",
    "Photogravitational": "mu=0.01215058560962404, beta=0.0",
    "Deltoid": "mu1=0.005, mu2=0.01",
    "Satellite": "size=0.3, m2=0.93, m3=0.8",
    "CoupledSatellite": "kappa2=3.6, m2=0.93, m3=0.8",
    "Sail": "area_to_mass=100, reflectivity=1, star_mass=1, luminosity=1",
    "diagram": "model, name, low=None, high=None",
    "regimes": "model, x_name, y_name, x_range=None, y_range=None, resolution=64, measures=('count', 'stable')",
    "orbit": "model, state, duration, radii=None",
    "boundaries": "model, x_name, y_name, x_range=None, y_range=None",
    "orbit_family": "model, label, mode=0, radii=None",
    "periodic_orbit": "model, state, period=None",
    "manifold": "model, start, duration, count=100, radii=None",
    "section": "model, states, crossings, plane=('y', 0.0), radii=None",
    "Masses": "bodies=((0.5, -0.4, -0.2, 0.0), (0.3, 0.7, -0.1, 0.0), (0.2, -0.05, 0.65, 0.0)), omega=1.0, values",
    "prove": "model",
    "Ellipsoid": "a=17.0, b=5.5, c=5.5, density=3.104, period=5.270257",
    "Polyhedron": "shape, density=3.104, period=5.270257",
    "Shape": "vertices, faces",
    "normal_form": "model, label",
    "resonances": "model, name, low=None, high=None",
    "floquet": "model, label, eccentricity",
    "floquet_chart": "model, label, name, low=None, high=None, eccentricities=(0.0, 0.9)",
    "InUnits": "ax, km, hours=None, days=None",
}
ATTRIBUTES = {
    "Model": "equilibria replace parameters measures rings",
    "Precessing": "jacobi families",
    "Deltoid": "shape kite",
    "Satellite": "circles",
    "Sail": "grain beta reduced_mass",
    "Equilibria": "total",
    "Equilibrium": "label family eigenvalues growth stable index multiplicity quantities",
    "Point": "position jacobi hessian eigenvectors",
    "Attitude": "gamma beta radius rate offset constraint sheet tilt verdict",
    "Ring": "radius z",
    "Circle": "gamma radius multiplicity",
    "KiteShape": "a b omega2 stable eigenvalues",
    "Diagram": "bifurcations complete",
    "Branch": "family values labels stable index eigenvalues quantities",
    "Bifurcation": "value kind labels side quantities equilibria",
    "Regimes": "x y values count stable solved complete",
    "Orbit": "t states jacobi drift ended",
    "Photogravitational": "roche_radii",
    "Boundaries": "curves points problems complete",
    "Curve": "kind x y family track parent",
    "SpecialPoint": "kind x y",
    "PeriodicOrbit": "state period jacobi indices stable t states amplitude",
    "OrbitFamily": "at branch",
    "OrbitBifurcation": "kind orbit",
    "Proof": "proved count reason",
    "Dumbbell": "from_body units",
    "NormalForm": "frequencies coefficients resonances verdict planar_verdict reason",
    "Resonance": "value labels kind vector verdict",
    "FloquetChart": "name values eccentricities stable covered problems plot table",
    "Floquet": "multipliers stable growth",
    "Shape": "read aligned synthetic volume tilt",
}
LINKS = [
    ("precessing", "omega=2&theta=50deg&nu=0.5", "E1 E2 I1 I2 T1 T2"),
    ("precessing", "alpha=0.0044&theta=1.17rad&nu=2&C=0.06&point=C1b&sweep=nu&plot=z&range=1,3&yrange=-1,1", "E1 E2 I1 I2 C1a C1b C1c T1 T2"),
    ("precessing", "omega=1&theta=0deg&nu=0&spectrum=-1,1,-2,2&map=-1,1,-1,1&map2=0,1,0,1&embed=1", "Z1 Z2"),
    ("dumbbell", "omega=1&theta=90deg&mu=0.1&orbit1=1,1,0,0,0,0&orbit5=2,0,0,0,-1,0&duration=5&frame=inertial&turn=10,20&view=space", "P1 P2 P3 T1 T2"),
    ("photogravitational", "mu=0.8&beta=5.55&distance=1000&mass=1e20&reflectivity=2&radius=3&density=4&starmass=5&luminosity=6", "L2 L6 L7 L8 L9"),
    ("photogravitational", "mu=0.01&beta=1&area=9&tour=sunlight&step=4&present=1&full=map-2", "L2 S"),
    ("deltoid", "mu1=0.005&mu2=0.01&view=regimes&rx=mu2&ry=mu1&colour=kite&region=0.001,0.1,0.001,0.1", "N1 N2 N3 N4 N5 N6 N7 N8 N9 N10 N11"),
    ("satellite", "size=0.12&m2=0.93&m3=0.8&isolate=2/3&point=P21&plot=force&colour=3/1", "1/2 1/3 2/1 2/3 3/1 3/2 P21"),
    ("satellite-coupled", "kappa2=2&m2=0.93&m3=0.8&plot=excess", "P21 P31 P32 S21 S31 S32 G2 G3"),
]  # fmt: skip
DEFAULTS = {
    "precessing": {
        "sweep": "omega",
        "plot": "x",
        "rx": "omega",
        "ry": "theta",
        "duration": 30,
        "frame": "rotating",
    },
    "dumbbell": {"sweep": "omega", "plot": "x", "rx": "omega", "ry": "theta", "turn": (-35, 30)},
    "photogravitational": {
        "sweep": "beta",
        "plot": "x",
        "rx": "mu",
        "ry": "beta",
        "reflectivity": 1,
        "density": 1,
    },
    "deltoid": {"sweep": "mu1", "plot": "x", "rx": "mu1", "ry": "mu2", "colour": "count"},
    "satellite": {"sweep": "size", "plot": "tilt", "rx": "m2", "ry": "m3"},
    "satellite-coupled": {"sweep": "kappa2", "plot": "r", "rx": "m2", "ry": "m3"},
    "masses": {"sweep": "omega", "plot": "x", "rx": "omega", "ry": "m1", "along": 0.3},
}


def test_public_names():
    assert set(lc.__all__) == {*SIGNATURES, *ATTRIBUTES, "MODELS", "ParameterError", "Formula"}


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name):
    parameters = inspect.signature(getattr(lc, name)).parameters.values()
    written = [p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in parameters]
    assert ", ".join(written) == SIGNATURES[name]


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_attributes(name):
    cls = getattr(lc, name)
    fields = (
        [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    )
    assert set(ATTRIBUTES[name].split()) <= {*dir(cls), *fields}


def test_attributes_that_only_instances_have():
    stars = lc.Masses([(0.54, -0.4, 0), (0.32, 0.6, 0)], m1=0.5)
    assert (stars.bodies, stars.x2) == (((0.5, -0.4, 0, 0), (0.32, 0.6, 0, 0)), 0.6)
    found = stars.equilibria()
    assert (found.complete, found.degenerate) == (True, False)
    diagram = lc.diagram(stars, name="omega", low=1, high=1.1)
    assert (diagram.name, diagram.low, diagram.high) == ("omega", 1, 1.1)
    assert (len(diagram.branches), list(diagram.problems)) == (5, [])
    family = lc.orbit_family(lc.Photogravitational(), label="L1", mode=0, radii=[0.01, 0.13])
    assert (family.ended, family.bifurcations[0].kind) == ("collision", "branch")
    assert family.at(jacobi=family.orbits[3].jacobi)[0].period == family.orbits[3].period
    assert family.branch(bifurcation=family.bifurcations[0], side=-1).orbits


def test_routes_and_the_defaults_of_their_links():
    assert {*DEFAULTS, "tours", "papers"} <= {*PAGES, *ARTICLES}
    for route, defaults in DEFAULTS.items():
        assert {key: PAGES[route].options[key].default for key in defaults} == defaults


@pytest.mark.parametrize(("route", "link", "shown"), LINKS)
def test_a_released_link_opens_whole(route, link, shown):
    with server.app_context():
        reply = ask(route, link)
    assert (reply["problems"], labels(reply)) == ([], shown.split())
    assert set(reply["link"].split("&")) == set(link.split("&"))


def test_the_core_loads_no_web_layer_and_no_plotting_library():
    libraries = {"dash", "plotly", "flask", "matplotlib"}
    check = f"import sys, libration_core; assert not {libraries} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0
