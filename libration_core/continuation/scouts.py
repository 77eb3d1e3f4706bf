"""A search for branches that begin and end between two solves, such as closed loops."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress

import numpy as np

from ..arrays import Bools, Floats, chord_distances, floats
from ..strata import Seed, Stratum
from .arcs import Arcs
from .passages import Passage
from .space import Space
from .tracer import projected

_APART = 0.02  # a point so far from every arc is on none, relative to its distance from 0


def scout(space: Space, passages: Sequence[Passage]) -> None:
    """Fail each passage in which a guess, moved onto a branch, lands beside all its arcs."""
    rng = np.random.default_rng(0)
    guesses: dict[Stratum, list[tuple[Passage, Seed]]] = defaultdict(list)
    for passage in passages:
        start, end = passage.leg
        moving = compress(space.names, start.place != end.place)
        if set(moving) <= set(space.model._explicit):
            continue
        known = zip(start.seeds or (), start.found.families, strict=True)
        loopy = [seed for seed, family in known if family not in start.model._loopless]
        for seed in start.model._scouts(loopy, rng) if passage.sound else ():
            guesses[seed.stratum].append((passage, seed))
    for kin in guesses.values():
        owners, seeds = zip(*kin, strict=True)
        system = Arcs.over(space, [owner.leg for owner in owners], seeds)
        z = np.vstack([floats([s.unknowns for s in seeds]).T, rng.uniform(0.2, 0.8, len(seeds))])
        z, arrived = projected(
            system, z, np.array([2 + s.margin if s.margin >= 0 else -1 for s in seeds])
        )
        rows = np.flatnonzero(arrived)
        if not len(rows):
            continue
        landed = np.vstack([system.stratum.places(*system.given(z[:, rows], rows)), z[-1, rows]]).T
        for passage in dict.fromkeys(owners[row] for row in rows):
            places = landed[[owners[row] is passage for row in rows]]
            if len(new := places[_beside_arcs(passage, places)]):
                passage.fail(float(np.sort(new[:, -1])[len(new) // 2]))


def _beside_arcs(passage: Passage, places: Floats) -> Bools:
    """Each row is a place and a fraction of the leg. The place leads an arc's quantities."""
    paths = [
        np.vstack([arc.points.notes["quantities"][: places.shape[1] - 1], arc.points.z[-1]]).T
        for arc in passage.arcs
    ]
    if not paths:
        return np.ones(len(places), dtype=bool)
    starts, ends = (np.vstack([path[part] for path in paths]) for part in (np.s_[:-1], np.s_[1:]))
    misses = chord_distances(starts.T[:, None], places.T[..., None], ends.T[:, None])
    beside: Bools = misses.min(axis=1) > _APART * np.maximum(1, abs(places).max(axis=1))
    return beside
