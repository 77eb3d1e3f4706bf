"""The proof: what it accepts, what it refuses, and its bounds against 50-digit arithmetic."""

from dataclasses import astuple

import mpmath
import numpy as np
import pytest

import libration_core as lc
from libration_core.intervals.balls import empty_radii, enclosures
from libration_core.intervals.bounds import Bounds
from libration_core.intervals.boxes import Boxes, covering
from libration_core.intervals.exclusion import are_empty
from libration_core.potentials.point_sources.force_and_jacobian import Attractors, ForceAndJacobian
from libration_core.proof import proof_of
from tests.support import PROVABLE, random_masses, random_models, reference, reference_cases

every_model = pytest.mark.parametrize("cls", PROVABLE.values(), ids=PROVABLE)
_SOURCES = {key: cls for key, cls in PROVABLE.items() if cls is not lc.Formula}
point_sources = pytest.mark.parametrize("cls", _SOURCES.values(), ids=_SOURCES)
SPOILT = [*(cls() for cls in PROVABLE.values()), lc.Photogravitational(0.8, 5.55)]


def samples(cls, count, seed):
    return random_masses(count, seed) if cls is lc.Masses else random_models(cls, count, seed)


def listed(model):
    return {point.label: point.position for point in model.equilibria()}


def exact(field, place):
    """The force and the torque, and their gradients, straight from their definitions."""
    place, centre = mpmath.matrix(list(place)), mpmath.matrix(list(field.centre))
    spin = mpmath.diag([1, 1, 0])
    arm = spin * (place - centre)
    force, hessian = arm.copy(), spin.copy()
    for mass, source in zip(field.masses.tolist(), field.sources.tolist(), strict=True):
        offset = place - mpmath.matrix(source)
        w = mpmath.sqrt((offset.T * offset)[0])
        force -= (offset * mass / w**3).apply(mpmath.re)
        hessian += ((3 * offset * offset.T / w**2 - mpmath.eye(3)) * mass / w**3).apply(mpmath.re)
    turning = mpmath.matrix([[-arm[1], arm[0], 0]])
    slope = turning * hessian + mpmath.matrix([[force[1], -force[0], 0]])
    rows = [[*hessian[k, :], force[k]] for k in range(3)] + [[*slope, (turning * force)[0]]]
    return np.array(rows, dtype=object)


@pytest.fixture(autouse=True)
def _fifty_digits():
    with mpmath.workdps(50), np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize("case", reference("masses"), ids=lambda case: case["name"])
@pytest.mark.reference
def test_reference_masses(case):
    proof = lc.prove(lc.Masses(case["bodies"], case["omega"]))
    assert (proof.proved, bool(proof), not proof.reason) == (case["proved"],) * 3
    assert not proof.proved or proof.count == len(case["points"])


@pytest.mark.parametrize(("model", "case"), reference_cases(PROVABLE))
@pytest.mark.reference
def test_an_independent_list_is_never_contradicted(model, case):
    proof = proof_of(model.field, {str(k): e["position"] for k, e in enumerate(case["equilibria"])})
    assert proof.count <= len(case["equilibria"])
    assert not (proof.proved and case.get("rings"))


@every_model
@pytest.mark.slow
def test_random_states_are_proved(cls):
    for model in samples(cls, 100 if cls is lc.Masses else 25, seed=11):
        assert astuple(lc.prove(model))[:3] == (True, len(model.equilibria()), ""), model


@pytest.mark.parametrize("model", SPOILT, ids=lambda model: type(model).__name__)
def test_a_list_with_a_point_dropped_added_or_moved_is_refused(model):
    points = listed(model)
    assert proof_of(model.field, points).proved
    for label, place in points.items():
        dropped = proof_of(model.field, {k: p for k, p in points.items() if k != label})
        assert (dropped.proved, dropped.count) == (False, len(points))
        named = dropped.reason.removeprefix("the list lacks an equilibrium at (")[:-1].split(",")
        assert [float(number) for number in named] == pytest.approx(place, abs=1e-5, rel=1e-5)
        assert "one and the same" in proof_of(model.field, points | {"twin": place + 1e-12}).reason
        for shift in [*(3e-7 * np.eye(3) * (1 + abs(place).max())), 0.1, np.nan]:
            assert label in proof_of(model.field, points | {label: place + shift}).reason
            assert "extra" in proof_of(model.field, points | {"extra": place + shift}).reason
    assert proof_of(model.field, {}).count == len(points)


def test_it_sees_the_lost_pair_that_the_self_check_cannot():
    class Careless(lc.Photogravitational):
        def _sites(self):
            return [site for site in super()._sites() if site.label not in ("L3", "L4")]

    assert Careless().equilibria().complete
    assert (lc.prove(Careless()).proved, lc.prove(Careless()).count) == (False, 5)


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (lc.Precessing(theta=0), "circles"),
        (lc.Dumbbell(theta=0), "circles"),
        (lc.Masses([(0.5, -1, 0), (0.5, 1, 0)]), "E2, as at a bifurcation"),
        (lc.Masses([(1, 1, 0), (-1, 0, 0.5)]), "add up to 0"),
        (lc.Masses([(1, 1, 0), (-1 + 1e-5, 0, 0.5)]), "limit of work"),
    ],
)
def test_it_says_why_it_gives_up(model, words):
    assert (lc.prove(model).proved, words in lc.prove(model).reason) == (False, True)


def test_a_point_that_a_solver_lists_twice_under_one_label_is_refused():
    class Stuttering(lc.Photogravitational):
        def _sites(self):
            return super()._sites() + super()._sites()[:1]

    assert not lc.prove(Stuttering())


def test_a_satellite_is_refused():
    with pytest.raises(lc.ParameterError, match="no particle"):
        lc.prove(lc.Satellite())


@point_sources
def test_the_bounds_hold_against_fifty_digits(cls):
    rng, used = np.random.default_rng(3), []
    for model in samples(cls, 12, seed=12):
        field, attractors = model.field, Attractors(model.field.singularities, model.field.centre)
        size = attractors.dimensions
        kept = np.ix_([*range(size), 3], [*range(size), 3])
        poles = field.sources.real + abs(field.sources.imag).any() * np.array([0, 0.5, 0])
        for near in [*poles[:3], *list(listed(model).values())[:3]]:
            centre = near[:size] + rng.normal(size=size) * 10 ** rng.uniform(-7, 0)
            bounds = Bounds(linearised := ForceAndJacobian(attractors, centre[:, None]))
            computed, (place,) = linearised.terms[..., 0], attractors.in_space(centre[:, None])
            radius = min(bounds.room[0], bounds.to_disc[0]) * rng.uniform(0.01, 0.95)
            # The bounds are tightest straight towards a source.
            way = rng.normal(size=size) if rng.random() < 0.5 else near[:size] - centre
            way = np.append(way / np.linalg.norm(way) * radius * (1 - 1e-12), [0] * (3 - size))
            steps = np.array([mpmath.mpf(step) for step in way])
            rounding = (exact(field, place)[kept] - computed).astype(float)
            bending = exact(field, place + steps)[kept] - computed
            bending[:, -1] -= computed[:, :-1] @ steps[:size]
            for misses, values, slopes in (
                (rounding, bounds.value_error, bounds.slope_error),
                (
                    bending.astype(float),
                    bounds.remainder(radius),
                    bounds.change(np.array([[radius]])),
                ),
            ):
                for rows, value, slope in zip(
                    (misses[:-1], misses[-1:]), values, slopes, strict=True
                ):
                    shares = (
                        np.linalg.norm(rows[:, -1]) / value,
                        np.linalg.norm(rows[:, :-1], 2) / slope,
                    )
                    used.append(max(share.item() for share in shares))
    of_rounding, of_bending = np.reshape(used, (-1, 2, 2)).max(axis=(0, 2))
    assert (of_rounding < 0.2, 0.3 < of_bending <= 1) == (True, True)


@point_sources
def test_true_equilibria_are_within_their_errors_and_never_in_what_is_called_empty(cls):
    rng = np.random.default_rng(4)
    for model in samples(cls, 8, seed=13):
        attractors, positions = (
            Attractors(model.field.singularities, model.field.centre),
            np.array(list(listed(model).values())),
        )
        places = positions.T[: attractors.dimensions]
        for position, error in zip(positions, enclosures(attractors, places).errors, strict=True):
            terms = exact(model.field, position)
            step = mpmath.lu_solve(terms[:3, :3].tolist(), terms[:3, 3].tolist())
            assert mpmath.norm(step) < error < 1e-7
        cover = covering(attractors, [], 100)
        within = cover.halves >= abs(cover.centres[..., None] - places[:, None]).T
        assert within.all(axis=-1).any(axis=-1).all()
        for half in 2.0 ** np.arange(-20, 1):
            halves = half * rng.choice([1, 0.5], len(places))
            around = np.tile(places, 20)
            around += halves[:, None] * rng.choice([-0.999, 0.999, 0.3], around.shape)
            assert not are_empty(attractors, Boxes(around, tuple(halves)))[0].any()
        if not attractors.has_disc:
            gaps = np.linalg.norm(positions[:, None] - model.field.sources, axis=-1).min(axis=0)
            assert ((empty_radii(attractors) > 0) & (empty_radii(attractors) < gaps)).all()


def test_a_system_below_the_spacing_of_floats_is_not_proved_empty():
    """It has an equilibrium between its bodies, where no float is."""
    assert not lc.prove(lc.Masses([(-1e-49, 1e-30, 0, 1), (-1e-49, 0, 0, 1 + 2**-52)]))


@pytest.mark.parametrize(
    "bodies",
    [[(5e-324, 0, 0)], [(1, 1, 0, 1), (-1, 0, 0.5, 0), (1e-310, 0, 1, 0)], [(1, 1e-300, 0)]],
)
def test_what_would_underflow_is_not_proved(bodies):
    assert not lc.prove(lc.Masses(bodies))


@pytest.mark.parametrize("theta", [0.05, 0.8, 1.5])
def test_the_thinnest_ring_is_proved(theta):
    assert lc.prove(lc.Precessing(1e-4, theta, 0.1))
