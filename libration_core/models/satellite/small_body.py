"""Where a small body on a given orbit has which attitudes (Abrarova and Karapetyan, section 6).

The radial axis i, the normal j and the tangent k have m_k/m_i = 1 + ha² and m_j/m_i = 1 + ga²,
as in the paper's (6.5). The boundaries are its formulas for small a. Each region is given by a
function of h and g that is positive inside it.
"""

from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from ...arrays import Floats, all_of, floats
from .given_orbit import Satellite
from .reduction import tide_and_pull

SIZE = 0.01
PLANAR, SPATIAL = 35 / 6, 35 / 8  # the h and the g at which these families branch off
_INSIDE_FOLD = 3.0  # an h at which a general solution of index 2 exists for any g near it
_HALVINGS = 8


def body_at(h: float, g: float) -> tuple[Satellite, tuple[int, int, int]]:
    """With the axes numbered from the heaviest, as in the paper, and the numbers of i, j, k."""
    masses = 1 + np.array([0, g, h]) * SIZE**2
    order = np.argsort(-masses, kind="stable")
    _, m2, m3 = (masses[order] / masses.max()).tolist()
    i, j, k = (np.argsort(order) + 1).tolist()
    return Satellite(SIZE, m2, m3), (i, j, k)


def thresholds(size: float) -> tuple[float, float]:
    """(μ − 1)/a² at which planar and spatial attitudes branch off."""
    across, along = (tide_and_pull(x, size**2)[0] for x in (0, 1))
    return (along / across - 1) / size**2, ((1 + along) / (1 + across) - 1) / size**2


def _g_curve(h: Floats, sign: int) -> Floats:
    """g±: where a planar solution changes its index. `c` is the cosine of twice its tilt."""
    c = np.clip(h / PLANAR, 0, 1)
    return floats(35 / 48 * (1.5 * (1 + c) ** 2 + c + sign * np.hypot(1.5 * (1 - c * c), c)))


def _h_curve(g: Floats, sign: int) -> Floats:
    """h±: the same for a spatial solution."""
    c = np.clip(g / SPATIAL, 0, 1)
    return floats(35 / 48 * (2 * (1 + c) ** 2 - c + sign * np.hypot(2 * (1 - c * c), c)))


def planar_curve(sign: int) -> Floats:
    """Rows of h and g along g±."""
    h = np.linspace(0, PLANAR, 101)
    return np.column_stack([h, _g_curve(h, sign)])


def spatial_curve(sign: int) -> Floats:
    """Rows of h and g along h±."""
    g = np.linspace(0, SPATIAL, 101)
    return np.column_stack([_h_curve(g, sign), g])


@cache
def _fold() -> PchipInterpolator:
    """h against g/h where the general solutions of index 1 and 2 merge. It has no formula."""
    points = [(SPATIAL / PLANAR, PLANAR)]
    for ratio in (0.752, 0.758, 0.77, 0.8, 0.85, 0.9, 0.95, 0.985, 0.999):
        low, high = _INSIDE_FOLD, PLANAR
        for _ in range(_HALVINGS):
            h = (low + high) / 2
            exists = any(item.label == "G2" for item in body_at(h, ratio * h)[0].equilibria())
            low, high = (h, high) if exists else (low, h)
        points.append((ratio, (low + high) / 2))
    return PchipInterpolator(*np.transpose(points))


def in_planar(h: Floats, g: Floats) -> Floats:
    return all_of(h, PLANAR - h)


def in_spatial(h: Floats, g: Floats) -> Floats:
    return all_of(g, SPATIAL - g)


def principal_region(index: int, h: Floats, g: Floats) -> Floats:
    """The index counts the positive ones among three coefficients."""
    ranked = np.sort([g - h, h - PLANAR, g - SPATIAL], axis=0)[::-1]
    return all_of(*ranked[:index], *-ranked[index:])


def planar_region(index: int, h: Floats, g: Floats) -> Floats:
    lower, upper = g - _g_curve(h, -1), g - _g_curve(h, 1)
    return all_of(in_planar(h, g), {1: -lower, 2: all_of(lower, -upper), 3: upper}[index])


def spatial_region(index: int, h: Floats, g: Floats) -> Floats:
    between = all_of(h - _h_curve(g, -1), _h_curve(g, 1) - h)
    return all_of(in_spatial(h, g), between if index == 1 else -between)


def general_region(index: int, h: Floats, g: Floats) -> Floats:
    """Index 3 is drawn where the normal axis is the heaviest, the others in the mirror sector."""
    if index == 3:
        return all_of(h, g - h, _g_curve(h, 1) - g, PLANAR - h)
    ratio = np.clip(g / np.maximum(h, 1e-9), 0, 1)
    edge = np.where(ratio > SPATIAL / PLANAR, _fold()(ratio), _h_curve(g, 1))
    second = all_of(g, h - g, edge - h)
    # Index 1 is born on a spatial solution of the mirror sector, or with it at g = 35/8.
    first = all_of(np.maximum(_h_curve(h, -1) - g, h - SPATIAL), g - _g_curve(h, -1))
    return all_of(second, first if index == 1 else -first)
