"""The integrated motion of a nudged satellite, against its eigenvalues and its integrals."""

import math

import numpy as np
import pytest

import libration_core as lc
from libration_core.motion.rocking import RockingBuilder, modes, nudge_size

BODIES = [
    lc.Satellite(),
    lc.Satellite(0.01, 0.94, 0.4),
    lc.CoupledSatellite(),
    lc.CoupledSatellite(50),
]


def followed(body, item, mode, size, steps=1000):
    builder = RockingBuilder(body, item, mode, size)
    while not builder.finished and (steps := steps - 1) >= 0:
        builder.step()
    return builder.result()


@pytest.mark.parametrize("body", BODIES, ids=str)
def test_a_small_nudge_moves_as_its_eigenvalue_says(body):
    for item in body.equilibria():
        for mode in modes(item)[:: max(len(modes(item)) - 1, 1)]:
            motion = followed(body, item, mode, 1e-7, steps=2)
            turns, radii = (motion.turns - np.eye(3)).reshape(-1, 9), motion.radii / item.radius - 1
            offsets = np.column_stack([turns, radii])[:41]
            # Every coordinate is a combination of the real and imaginary parts of exp(λt).
            waves = np.exp(mode * motion.t[:41])
            basis = np.column_stack([waves.real, waves.imag])
            misfit = offsets - basis @ np.linalg.lstsq(basis, offsets)[0]
            assert abs(misfit).max() < 1e-3 * abs(offsets).max(), (item.label, mode)


@pytest.mark.parametrize("body", BODIES, ids=str)
def test_a_minimum_rocks_a_saddle_tumbles_and_both_keep_their_integrals(body):
    found = body.equilibria()
    for label, (least, most) in {"1/3": (0.01, 0.4), "1/2": (2, math.pi)}.items():
        item = found[label]
        mode = modes(item)[0]
        motion = followed(body, item, mode, nudge_size(item, found, mode))
        assert (motion.ended, least < motion.angles.max() <= most) == ("time", True)
        assert 0 < max(motion.drifts.values()) < 1e-8


def test_an_inner_orbit_falls_in_or_flies_off():
    body = lc.CoupledSatellite(20)
    item = body.equilibria()["1/3i"]
    motions = [followed(body, item, modes(item)[0], size) for size in (0.01, -0.01)]
    inwards, outwards = sorted(motions, key=lambda motion: motion.radii[-1])
    assert (inwards.ended, outwards.radii[-1] > 3 * item.radius) == ("collision", True)


def test_a_stable_attitude_with_a_small_basin_gets_a_smaller_nudge():
    body = lc.CoupledSatellite(32.76, 0.902, 0.896)
    item = body.equilibria()["2/1"]
    motion = followed(body, item, modes(item)[0], 0.15)
    assert (item.stable, motion.rocks, motion.size < 0.15) == (True, True, True)
