"""Every method sees the whole field, whether or not that is a sum of point sources."""

import math
import re
import sys
from dataclasses import dataclass
from types import ModuleType

import numpy as np
import pytest
from scipy.optimize import brentq

import libration_core as lc
from libration_core.models.base import ParticleModel, Site
from libration_core.motion.bundles import BundleBuilder
from libration_core.parameters import Parameter
from libration_core.potentials.point_sources import PointSources
from tests.support import ROOT, integrated


def worked_example():
    """Load the model of docs/adding-a-model.md as the module that it is meant to be."""
    guide = (ROOT / "docs" / "adding-a-model.md").read_text("utf-8")
    module = sys.modules.setdefault(name := "libration_core.models.cluster", ModuleType(name))
    module.__package__ = "libration_core.models"
    exec(re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1], vars(module))
    return module.Cluster


Cluster = worked_example()


class WithABelt(PointSources):
    """Point sources inside the belt of Miyamoto and Nagai, whose mass is 0.2 and core 0.5."""

    def value(self, x, y, z):
        return super().value(x, y, z) + 0.2 * (x * x + y * y + z * z + 0.25) ** -0.5

    def force(self, x, y, z):
        pull = 0.2 * (x * x + y * y + z * z + 0.25) ** -1.5
        return [own - pull * at for own, at in zip(super().force(x, y, z), (x, y, z), strict=True)]


@dataclass(frozen=True)
class Belted(ParticleModel):
    """One mass on an arm, inside that belt. Only the point beyond the mass is listed."""

    mass: float = Parameter("m", "Mass", 0.5, 0.1, 1).field()
    arm: float = Parameter("a", "Arm", 1, 0.5, 2).field()

    families = _loopless = ("outer",)

    @classmethod
    def _potential(cls, values, shape):
        return WithABelt([values["mass"]], [(values["arm"], 0.0, 0.0)])

    def _sites(self):
        x = brentq(lambda x: self.field.force(x, 0.0, 0.0)[0], self.arm + 0.01, 9, xtol=1e-15)
        return [Site("A", "outer", (x, 0, 0))]

    def _is_complete(self, points):
        return True


def test_an_extra_term_reaches_the_spectra_and_the_diagram():
    model = Belted()
    (point,) = model.equilibria()
    x = point.position[0]
    vertical = math.sqrt(0.5 / (x - 1) ** 3 + 0.2 / (x * x + 0.25) ** 1.5)
    assert abs(point.eigenvalues - 1j * vertical).min() < 1e-12
    diagram = lc.diagram(model, "mass", 0.5, 0.6)
    (branch,) = diagram.branches
    for row in (0, len(branch.values) // 2, -1):
        (solved,) = model.replace(mass=branch.values[row]).equilibria()
        assert branch.quantities["x"][row] == pytest.approx(solved.position[0], abs=1e-8)
        assert abs(branch.eigenvalues[row]).max() == pytest.approx(abs(solved.eigenvalues).max())
    assert diagram.complete


@pytest.mark.parametrize("model", [Belted(), Cluster()], ids=["belt", "cluster"])
def test_the_force_and_the_hessian_are_the_derivatives_of_the_value(model):
    points, step = np.random.default_rng(0).uniform(-0.5, 0.5, (5, 3)), 1e-5
    gradient, hessian = model.field.gradient_and_hessian(points)
    for axis, shift in enumerate(step * np.eye(3)):
        ahead, here, behind = (model.jacobi(*(points + k * shift).T) / 2 for k in (1, 0, -1))
        assert (ahead - behind) / (2 * step) == pytest.approx(gradient[:, axis], abs=1e-7)
        bends = (ahead - 2 * here + behind) / step**2
        assert bends == pytest.approx(hessian[:, axis, axis], abs=1e-4)


@pytest.mark.parametrize("model", [Belted(), Cluster()], ids=["belt", "cluster"])
def test_both_integrators_follow_the_whole_field(model):
    start = np.array([0.3, 0.1, 0.05, 0.1, 0.2, 0])
    single = lc.orbit(model, start, 3, radii=[0] * len(model.field.singularities.masses))
    both = BundleBuilder(model, np.array([start, start]), [3, -3], [0] * (model == Belted())).run()
    for orbit in (single, *both):
        assert (orbit.ended, orbit.drift < 1e-10) == ("time", True)
        truth = integrated(model, start, orbit.t[-1])(orbit.t).T
        assert abs(orbit.states - truth).max() < 1e-9


@pytest.mark.parametrize("model", [Belted(), Cluster()], ids=["belt", "cluster"])
def test_a_field_without_bounds_is_not_proved(model):
    proof = lc.prove(model)
    assert (proof.proved, "no interval bounds" in proof.reason) == (False, True)


def test_a_subclass_cannot_change_half_of_a_field():
    with pytest.raises(TypeError, match="must write value and force"):
        type("Half", (PointSources,), {"gradient": lambda self, points: 0 * points})


def test_the_clusters_points_have_their_closed_forms():
    centre, inner, _ = Cluster(mass=3, core=0.5).equilibria()
    squares = np.roots([1, 1 + 2 * 24, 24 * 21])  # of λ in the plane, for m/b³ = 24
    expected = sorted([*np.sqrt(-squares), 5])
    assert sorted(centre.eigenvalues.imag)[3:] == pytest.approx(expected)
    assert (centre.index, centre.stable, inner.index, inner.stable) == (0, True, 1, False)
    assert np.trace(centre.hessian) == pytest.approx(2 - 3 * 24)


def test_the_cluster_dissolves_in_a_pitchfork_at_its_closed_form():
    diagram = lc.diagram(Cluster(core=0.6), "mass")
    (event,) = diagram.bifurcations
    assert (event.kind, event.labels, diagram.complete) == ("pitchfork", ("L1", "L2", "O"), True)
    assert event.value == pytest.approx(3 * 0.6**3, rel=1e-8)
    for branch in (branch for branch in diagram.branches if branch.family == "tidal"):
        squares = (branch.values / 3) ** (2 / 3) - 0.36
        assert branch.quantities["x"] ** 2 == pytest.approx(squares, abs=1e-8)
    plane = lc.boundaries(Cluster(), "mass", "core")
    (curve,) = plane.curves
    assert (curve.kind, plane.complete) == ("pitchfork", True)
    assert curve.x == pytest.approx(3 * curve.y**3, rel=1e-6)


@pytest.mark.slow
def test_the_clusters_periodic_orbits_close_under_direct_integration():
    model = Cluster()
    family = lc.orbit_family(model, "L2", mode=1)
    frequency = sorted(model.equilibria()["L2"].eigenvalues.imag)[-2]
    assert family.orbits[0].period == pytest.approx(math.tau / frequency, rel=1e-4)
    for orbit in family.orbits[:: len(family.orbits) // 5]:
        end = integrated(model, orbit.state, orbit.period)(orbit.period)
        assert abs(end - orbit.state).max() < 1e-8
    orbit = family.orbits[5]
    assert lc.periodic_orbit(model, orbit.state.round(5), orbit.period).period == pytest.approx(
        orbit.period, rel=1e-3
    )
    for leaving in lc.manifold(model, orbit, 1, count=4):
        assert leaving.jacobi == pytest.approx(orbit.jacobi, abs=1e-8)


def test_the_clusters_section_lies_on_the_orbit():
    model, start = Cluster(), [0.3, 0, 0, 0.1, 0.4, 0]
    (crossings,) = lc.section(model, [start], 3)
    path = integrated(model, start, 12)
    times = np.linspace(0.01, 12, 2000)
    rising = np.flatnonzero((path(times[:-1])[1] < 0) & (path(times[1:])[1] > 0))[:3]
    truth = [path(brentq(lambda t: path(t)[1], times[k], times[k + 1], xtol=1e-14)) for k in rising]
    assert abs(crossings - truth).max() < 1e-9


@pytest.mark.parametrize("theta", [0, 0.7, np.pi / 2])
def test_a_grid_has_the_values_of_its_single_places_even_on_the_disc(theta):
    model = lc.Precessing(theta=theta, nu=0.8)
    x, z = np.meshgrid(*[np.linspace(-0.9, 0.9, 25)] * 2)
    singly = [model.jacobi(a, 0, b) for a, b in zip(x.ravel(), z.ravel(), strict=True)]
    assert model.jacobi(x, 0, z).ravel() == pytest.approx(singly, rel=1e-13, abs=1e-14)
