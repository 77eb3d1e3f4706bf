"""Where a small body on a given orbit has which attitudes (Abrarova and Karapetyan, section 6).

The radial axis i, the normal j and the tangent k have m_k/m_i = 1 + ha² and m_j/m_i = 1 + ga²,
as in the paper's (6.5). The boundaries are traced for a = 0.01. Each region is given by a
function of h and g that is positive inside it.
"""

from dataclasses import replace
from functools import cache
from threading import Lock

import numpy as np

from .arrays import Floats, all_of, floats
from .continuation.plane.builder import boundaries
from .continuation.plane.results import Boundaries
from .models.satellite.given_orbit import Satellite
from .models.satellite.reduction import tide_and_pull

SIZE = 0.01
LOW, HIGH = -3.0, 9.0
"""The range of h and of g."""
_TRACING = Lock()  # several charts ask at once


def body_at(h: float, g: float) -> tuple[Satellite, tuple[int, int, int]]:
    """Return the body, its axes numbered from the heaviest, and the numbers of i, j and k."""
    masses = 1 + np.array([0, g, h]) * SIZE**2
    order = np.argsort(-masses, kind="stable")
    _, m2, m3 = (masses[order] / masses.max()).tolist()
    i, j, k = (np.argsort(order) + 1).tolist()
    return Satellite(SIZE, m2, m3), (i, j, k)


def thresholds(size: float) -> tuple[float, float]:
    """(μ − 1)/a² at which planar and spatial attitudes branch off."""
    across, along = (tide_and_pull(x, size**2)[0] for x in (0, 1))
    return (along / across - 1) / size**2, ((1 + along) / (1 + across) - 1) / size**2


def traced() -> Boundaries:
    """Return the curves for i, j, k = 1, 2, 3, with h as x and g as y."""
    with _TRACING:
        return _traced()


@cache
def _traced() -> Boundaries:
    span = 1 + LOW * SIZE**2, 1 + HIGH * SIZE**2
    found = boundaries(Satellite(SIZE), "m3", "m2", span, span)
    curves = (replace(c, x=(c.x - 1) / SIZE**2, y=(c.y - 1) / SIZE**2) for c in found.curves)
    return replace(found, curves=tuple(curves), points=())


@cache
def branch_points() -> tuple[float, float]:
    """Return the h at which planar attitudes branch off, and the g for spatial ones."""
    own = {curve.family: curve for curve in traced().curves if curve.parent == "1/2"}
    return float(own["planar"].x.mean()), float(own["spatial"].y.mean())


def planar_curve(sign: int) -> Floats:
    """Rows of h and g along g±, where a planar solution changes its index."""
    return _forks("P13", 0)[sign > 0]


def spatial_curve(sign: int) -> Floats:
    """Return the same along h±, for a spatial solution."""
    return _forks("S12", 1)[sign > 0]


@cache
def _forks(parent: str, axis: int) -> list[Floats]:
    """Return the lower curve and the upper, each ascending along the axis.

    One of them runs into the line of equal masses, and along that to the branch point.
    """
    paths = [np.column_stack([c.x, c.y]) for c in traced().curves if c.parent == parent]
    paths = [path[path[:, axis].argsort()] for path in paths if path.min() > 0]
    paths = sorted(sorted(paths, key=np.ptp)[-2:], key=lambda path: path[0, 1 - axis])
    end = branch_points()[axis]
    return [path if np.ptp(path[-1]) > 1 else np.vstack([path, (end, end)]) for path in paths]


def _g_curve(h: Floats, sign: int) -> Floats:
    return floats(np.interp(h, *planar_curve(sign).T))


def _h_curve(g: Floats, sign: int) -> Floats:
    return floats(np.interp(g, *spatial_curve(sign).T[::-1]))


def _fold(ratio: Floats) -> Floats:
    """h against g/h, where the general solutions of index 1 and 2 merge."""
    folds = (c for c in traced().curves if c.kind == "fold" and (c.x > c.y).all() and c.y.min() > 0)
    fold = max(folds, key=lambda curve: np.ptp(curve.x))
    order = (fold.y / fold.x).argsort()
    return floats(np.interp(ratio, (fold.y / fold.x)[order], fold.x[order]))


def in_planar(h: Floats, g: Floats) -> Floats:
    return all_of(h, branch_points()[0] - h)


def in_spatial(h: Floats, g: Floats) -> Floats:
    return all_of(g, branch_points()[1] - g)


def principal_region(index: int, h: Floats, g: Floats) -> Floats:
    """The index counts the positive ones among three coefficients."""
    planar, spatial = branch_points()
    ranked = np.sort([g - h, h - planar, g - spatial], axis=0)[::-1]
    return all_of(*ranked[:index], *-ranked[index:])


def planar_region(index: int, h: Floats, g: Floats) -> Floats:
    lower, upper = g - _g_curve(h, -1), g - _g_curve(h, 1)
    return all_of(in_planar(h, g), {1: -lower, 2: all_of(lower, -upper), 3: upper}[index])


def spatial_region(index: int, h: Floats, g: Floats) -> Floats:
    between = all_of(h - _h_curve(g, -1), _h_curve(g, 1) - h)
    return all_of(in_spatial(h, g), between if index == 1 else -between)


def general_region(index: int, h: Floats, g: Floats) -> Floats:
    """Index 3 is drawn where the normal axis is the heaviest, the others in the mirror sector."""
    planar, spatial = branch_points()
    if index == 3:
        return all_of(h, g - h, _g_curve(h, 1) - g, planar - h)
    ratio = np.clip(g / np.maximum(h, 1e-9), 0, 1)
    edge = np.where(ratio > spatial / planar, _fold(ratio), _h_curve(g, 1))
    second = all_of(g, h - g, edge - h)
    # Index 1 is born on a spatial solution of the mirror sector, or with it at g = 35/8.
    first = all_of(np.maximum(_h_curve(h, -1) - g, h - spatial), g - _g_curve(h, -1))
    return all_of(second, first if index == 1 else -first)
