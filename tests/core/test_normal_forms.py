"""Normal forms and resonances, against closed forms and direct integration."""

import numpy as np
import pytest

import libration_core as lc
from libration_core.nonlinear.normal_forms import by_modulus, modes_at
from libration_core.nonlinear.points import is_in_the_plane
from libration_core.numerics.higher_derivatives import from_hessians
from libration_core.potentials.base import Potential
from tests.support import CLASSICAL, PARTICLES, random_models

TWO_TO_ONE, THREE_TO_ONE = (0.5 - np.sqrt(0.25 - q / 27) for q in (16 / 25, 9 / 25))
PLANAR = "mu = 0.01 in [0.001, 0.5]; Omega = (x^2+y^2)/2 + (1-mu)/sqrt((x+mu)^2+y^2) + mu/sqrt((x-1+mu)^2+y^2)"  # noqa: E501


def label_at(model, place):
    return min(model.equilibria(), key=lambda point: np.linalg.norm(point.position - place)).label


def start_with(model, label, actions, phase=0.0):
    point = model.equilibria()[label]
    modes = modes_at(model, point, in_a_plane=is_in_the_plane(model, point))
    modes = modes.taken(by_modulus(modes.frequencies))
    amplitudes = np.sqrt(actions) * np.exp(1j * phase * np.eye(3)[1])
    shift, speed = (2 * (modes.shapes @ (amplitudes * k)).real for k in (1, 1j * modes.frequencies))
    return np.concatenate([point.position + shift, speed])


@pytest.mark.parametrize("mu", [1e-7, 0.001, 0.01, 0.02, 0.03, 0.038])
def test_arnolds_determinant_has_the_closed_form_of_deprit(mu):
    form, q = lc.normal_form(lc.Photogravitational(mu), "L4"), 27 * mu * (1 - mu) / 4
    edge = np.array([0, -form.frequencies[2], form.frequencies[1]])
    expected = (644 * q * q - 541 * q + 36) / (16 * (1 - 4 * q) * (4 - 25 * q))
    assert edge @ form.coefficients @ edge == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("model", "label"),
    [
        (lc.Photogravitational(0.008), "L4"),
        (lc.Precessing(alpha=8), "E1"),
        (lc.Ellipsoid(1.15, 1, 0.9, 2, 6), "E4"),
        (lc.Polyhedron(lc.Shape.synthetic(), 2, 60), "E3"),
    ],
    ids=["L4", "precessing", "ellipsoid", "mesh"],
)
@pytest.mark.slow
def test_the_period_of_each_mode_shifts_with_its_action_as_predicted(model, label):
    """Along a family the energy is ωI + BI², so the frequency is √(ω² + 4B·energy)."""
    form, point = lc.normal_form(model, label), model.equilibria()[label]
    for mode, action in enumerate(np.eye(3) * 4e-7 * (point.position @ point.position)):
        omega, own = form.frequencies[mode], form.coefficients[mode, mode]
        orbit = lc.periodic_orbit(model, start_with(model, label, action), 2 * np.pi / abs(omega))
        energy = (point.jacobi - orbit.jacobi) / 2
        measured = ((2 * np.pi / orbit.period) ** 2 - omega**2) / (4 * energy)
        assert measured == pytest.approx(own, rel=2e-3)


def test_a_particle_leaves_at_the_resonance_and_stays_beside_it():
    def growth(mu):
        model = lc.Photogravitational(mu)
        orbit = lc.orbit(model, start_with(model, "L4", [0, 1e-7, 2e-7], phase=1), 2500)
        distances = np.linalg.norm(orbit.states[:, :3] - model.equilibria()["L4"].position, axis=1)
        return distances.max() / distances[orbit.t < 50].max()

    assert growth(TWO_TO_ONE) > 10
    assert max(growth(TWO_TO_ONE - 0.001), growth(TWO_TO_ONE + 0.001)) < 1.3


def test_a_near_resonance_is_named_and_not_taken_for_one():
    near, far = (lc.normal_form(lc.Photogravitational(mu), "L4") for mu in (0.0243, 1e-6))
    assert (near.verdict, "2:1 resonance is near" in near.reason) == ("formally stable", True)
    assert "near" not in far.reason


@pytest.mark.parametrize("mu", [0.005, 0.0121, THREE_TO_ONE, TWO_TO_ONE])
def test_a_formula_agrees_with_the_built_in_model_in_space_and_in_the_plane(mu):
    classical = lc.Photogravitational(mu)
    expected, place = lc.normal_form(classical, "L4"), classical.equilibria()["L4"].position
    typed, planar = (
        lc.Formula(f"mu = 0.01 in [0.001, 0.5]; {CLASSICAL}", mu=mu),
        lc.Formula(PLANAR, mu=mu),
    )
    ours, flat = (lc.normal_form(model, label_at(model, place)) for model in (typed, planar))
    assert ours.coefficients == pytest.approx(expected.coefficients, rel=1e-7)
    assert (ours.verdict, ours.resonances) == (expected.verdict, expected.resonances)
    assert flat.coefficients == pytest.approx(expected.coefficients[1:, 1:], rel=1e-7)
    assert flat.verdict == flat.planar_verdict == expected.planar_verdict


@pytest.mark.slow
def test_the_sweep_of_a_planar_formula_has_the_classical_values():
    found = lc.resonances(lc.Formula(PLANAR), "mu")
    assert [item.value for item in found] == pytest.approx([0.0109136677, THREE_TO_ONE, TWO_TO_ONE])
    assert [item.vector for item in found] == [None, (1, 3), (1, 2)]


@pytest.mark.slow
def test_the_default_sweep_invents_nothing_at_tiny_masses_and_lands_on_each_value():
    found = lc.resonances(lc.Photogravitational(), "mu")
    small = [item for item in found if item.value < 0.5]
    assert [item.value for item in small] == pytest.approx([0.0109136677, THREE_TO_ONE, TWO_TO_ONE])
    assert [1 - item.value for item in found[:2:-1]] == pytest.approx([i.value for i in small])
    for item in found:
        form = lc.normal_form(lc.Photogravitational(item.value), item.labels[0])
        assert form.resonances == ((item.vector,) if item.vector else ())
        assert form.planar_verdict == item.verdict


@pytest.mark.slow
def test_a_branch_that_is_born_in_a_fold_is_not_mistaken_for_another():
    found = lc.resonances(lc.Masses(), "omega", 0.2, 0.26)
    assert ([item.vector for item in found], found.complete) == ([(0, 1, 3), None], True)


def test_a_sweep_takes_the_precession_speed():
    found = lc.resonances(lc.Precessing(), "omega", 0.45, 0.6)
    assert [item.value**-2 for item in found] == pytest.approx([4.44427982, 3.49340014])


def test_a_minimum_of_the_energy_is_stable():
    well = lc.normal_form(lc.Formula("Omega = -x^2 - 2*y^2 - 3*z^2 - z^4"), "E1")
    assert (well.verdict, well.planar_verdict) == ("stable", "stable")
    assert well.coefficients[1, 1] == pytest.approx(3 / (2 * 6))  # Duffing's oscillator, 3/(2ω²)
    centre = lc.normal_form(lc.Ellipsoid(), "E3")
    assert (centre.verdict, centre.coefficients.any()) == ("stable", False)


def test_no_verdict_is_given_at_a_bifurcation_or_in_rounding():
    routh = 0.5 - np.sqrt(69) / 18
    for mu in (routh - 1e-17, 1e-15, 1e-20):
        assert lc.normal_form(lc.Photogravitational(mu), "L4").verdict == "undecided"


@pytest.mark.parametrize("cls", PARTICLES.values(), ids=PARTICLES)
def test_the_higher_derivatives_are_those_of_the_hessian(cls):
    for model in random_models(cls, 3):
        place = np.array([2.9, 3.1, 1.3]) * model.field.length
        expected = from_hessians(model.field.hessian, place, 0.5 * model.field.length)
        for ours, theirs in zip(model.field.higher_derivatives(place), expected, strict=True):
            assert abs(ours - theirs).max() < 1e-5 * abs(theirs).max() + 1e-11


def test_refusals_name_their_cause(monkeypatch):
    model = lc.Photogravitational()
    for call, words in [
        (lambda: lc.normal_form(model, "L1"), "linearly unstable"),
        (lambda: lc.normal_form(model, "L9"), "the labels here are"),
        (lambda: lc.normal_form(lc.Satellite(), "3/1"), "no particle"),
        (lambda: lc.resonances(lc.Satellite(), "size"), "no particle"),
    ]:
        with pytest.raises(lc.ParameterError, match=words):
            call()
    monkeypatch.setattr(type(model.field), "higher_derivatives", Potential.higher_derivatives)
    with pytest.raises(lc.ParameterError, match="no fourth derivatives"):
        lc.normal_form(model, "L4")
