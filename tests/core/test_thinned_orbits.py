"""A thinned orbit is small, and its segments are the full orbit bit for bit."""

import pickle

import numpy as np
import pytest

import libration_core as lc
from libration_core.motion import thinned

CASES = {
    "long": (lc.Photogravitational(mu=0.001), [0.3, 0, 0, 1.5], 25),
    "backward in space": (lc.Precessing(), [1.2, 0, 0.1, 0, 0.2, 0], -20),
    "collision": (lc.Photogravitational(), [0.95, 0, 0, 0, 0.3, 0], 3, [0.0166, 0.0045]),
    "escape": (lc.Photogravitational(), [3, 0, 0, 1.5], 100),
    "inside a body": (lc.Photogravitational(mu=0.01), [0.99, 0, 0, 0], 3),
}


def built(*arguments):
    """The builder is pickled between steps, as a job is."""
    builder = thinned.ThinnedBuilder(*arguments)
    while not builder.finished:
        builder.step()
        builder = pickle.loads(pickle.dumps(builder))
    return builder


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_the_segments_are_the_orbit_and_the_picture_keeps_its_ends(case, monkeypatch):
    monkeypatch.setattr(thinned, "_MANY_SAMPLES", 400)
    full, builder = lc.orbit(*CASES[case]), built(*CASES[case])
    segments = [builder.segment(k) for k in range(builder.segment_count)]
    assert np.array_equal(np.concatenate([s.t for s in segments]), full.t)
    assert np.array_equal(np.concatenate([s.states for s in segments]), full.states)
    assert all(0 < len(s.t) <= 3 * thinned.SEGMENT_STEPS + 1 for s in segments)
    assert builder.sample_count == len(full.t)

    picture, stride = builder.result(), 3 if len(full.t) > 400 else 1
    kept = [*range(0, len(full.t) - 1, stride), len(full.t) - 1]
    assert np.array_equal(picture.t, full.t[kept])
    assert np.array_equal(picture.states[:, :3], full.states[kept, :3])
    assert np.array_equal(picture.states[[0, -1]], full.states[[0, -1]])
    facts = {(orbit.jacobi, orbit.drift, orbit.ended) for orbit in (full, picture, *segments)}
    assert len(facts) == 1


@pytest.mark.slow
def test_a_long_orbit_takes_about_32_bytes_a_step(monkeypatch):
    monkeypatch.setattr(thinned, "_MANY_SAMPLES", 400)
    builder = built(*CASES["long"])
    assert builder.segment_count > 1
    assert len(pickle.dumps(builder)) < 34 * builder.steps + 4000
