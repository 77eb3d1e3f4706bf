"""The search for isolas, and for other branches that begin and end between two solves."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress

import numpy as np

from ..arrays import Floats, chord_distances, floats, stacked
from ..strata import Seed, Stratum
from .arcs import Arcs
from .interval_traces import IntervalTrace
from .space import Space
from .tracer import projected

_APART = 0.02  # a point so far from every arc is on none, relative to its distance from 0
_OF_A_LENGTH, _CHORD_ERROR = 0.3, 2e-4  # beside a tiny body, so much less is enough


def find_isolas(space: Space, interval_traces: Sequence[IntervalTrace]) -> None:
    """Fail each interval trace in which a guess, moved onto a branch, lands beside all its arcs."""
    rng = np.random.default_rng(0)
    guesses: dict[Stratum, list[tuple[IntervalTrace, Seed]]] = defaultdict(list)
    for interval_trace in interval_traces:
        start, end = interval_trace.interval
        moving = compress(space.names, start.place != end.place)
        if set(moving) <= set(space.model._explicit) or not interval_trace.sound:
            continue
        known = zip(start.seeds or (), start.found.families, strict=True)
        loopy = [seed for seed, family in known if family not in start.model._without_isolas]
        for seed in start.model._isola_seeds(loopy, space.variation, rng):
            guesses[seed.stratum].append((interval_trace, seed))
    for kin in guesses.values():
        owners, seeds = zip(*kin, strict=True)
        system = Arcs.over(space, [owner.interval for owner in owners], seeds)
        z = np.vstack([floats([s.unknowns for s in seeds]).T, rng.uniform(0.2, 0.8, len(seeds))])
        z, arrived = projected(
            system, z, np.array([2 + s.constraint if s.constraint >= 0 else -1 for s in seeds])
        )
        rows = np.flatnonzero(arrived)
        if not len(rows):
            continue
        given = system.given(z[:, rows], rows)
        landed = np.vstack([system.stratum.places(*given), z[-1, rows]]).T
        lengths = stacked(system.stratum.lengths(*given), rows.shape).max(axis=0, initial=0)
        enough = np.minimum(
            _APART * np.maximum(1, abs(landed).max(axis=1)), _OF_A_LENGTH * lengths + _CHORD_ERROR
        )
        for interval_trace in dict.fromkeys(owners[row] for row in rows):
            own = np.flatnonzero([owners[row] is interval_trace for row in rows])
            if len(new := landed[own[_from_arcs(interval_trace, landed[own]) > enough[own]]]):
                interval_trace.fail(float(np.sort(new[:, -1])[len(new) // 2]))


def _from_arcs(interval_trace: IntervalTrace, places: Floats) -> Floats:
    """Each row is a place and a fraction of the interval. The place leads an arc's quantities."""
    paths = [
        np.vstack([arc.points.notes["quantities"][: places.shape[1] - 1], arc.points.z[-1]]).T
        for arc in interval_trace.arcs
    ]
    if not paths:
        return np.full(len(places), np.inf)
    starts, ends = (np.vstack([path[part] for path in paths]) for part in (np.s_[:-1], np.s_[1:]))
    misses = chord_distances(starts.T[:, None], places.T[..., None], ends.T[:, None])
    return floats(misses.min(axis=1))
