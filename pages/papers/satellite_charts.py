"""Figures 7 to 10 of Abrarova and Karapetyan, for a small body on a given orbit.

The radial axis i, the normal j and the tangent k have m_k/m_i = 1 + ha² and m_j/m_i = 1 + ga²,
as in the paper's (6.5). The boundaries are its formulas for small a, which at a = 0.01 are true
to within a pixel.
"""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from scipy.interpolate import PchipInterpolator

from libration_core import Satellite
from libration_core.arrays import Floats, floats

from ..explorer.figures.traces import joined
from ..explorer.text import exact
from .charts import BLUE, GREEN, GREY, ORANGE, RED, all_of
from .content import Axis, Chart, Claim, Region

_SIZE = 0.01
_PLANAR, _SPATIAL = 35 / 6, 35 / 8  # the h and the g at which these families branch off
_COLOURS = (GREEN, BLUE, ORANGE, RED)
_LOW, _HIGH = -3, 9
_INSIDE_FOLD = 3.0  # an h at which a general solution of index 2 exists for any g near it
_HALVINGS = 8


def _body(h: float, g: float) -> tuple[Satellite, tuple[int, int, int]]:
    """With the axes numbered from the heaviest, as in the paper, and the numbers of i, j, k."""
    masses = 1 + np.array([0, g, h]) * _SIZE**2
    order = np.argsort(-masses, kind="stable")
    _, m2, m3 = (masses[order] / masses.max()).tolist()
    i, j, k = (np.argsort(order) + 1).tolist()
    return Satellite(_SIZE, m2, m3), (i, j, k)


def _query(wanted: tuple[str, ...], h: float, g: float) -> str:
    """Selects the first of the `wanted` labels that exists there, or else the principal one."""
    body, (i, j, k) = _body(h, g)
    present = {item.label for item in body.equilibria()}
    labels = (label.format(i=i, j=j, k=k) for label in wanted)
    point = next((label for label in labels if label in present), f"{i}/{j}")
    return f"size={_SIZE}&m2={exact(body.m2)}&m3={exact(body.m3)}&point={point}"


def _general_query(h: float, g: float) -> str:
    return _query(() if min(h, g) < 0 else ("G3",) if g > h else ("G1", "G2"), h, g)


def _g_curve(h: Floats, sign: int) -> Floats:
    """g±: where a planar solution changes its index. `c` is the cosine of twice its tilt."""
    c = np.clip(h / _PLANAR, 0, 1)
    return floats(35 / 48 * (1.5 * (1 + c) ** 2 + c + sign * np.hypot(1.5 * (1 - c * c), c)))


def _h_curve(g: Floats, sign: int) -> Floats:
    """h±: the same for a spatial solution."""
    c = np.clip(g / _SPATIAL, 0, 1)
    return floats(35 / 48 * (2 * (1 + c) ** 2 - c + sign * np.hypot(2 * (1 - c * c), c)))


@cache
def _fold() -> PchipInterpolator:
    """h against g/h where the general solutions of index 1 and 2 merge. It has no formula."""
    points = [(_SPATIAL / _PLANAR, _PLANAR)]
    for ratio in (0.752, 0.758, 0.77, 0.8, 0.85, 0.9, 0.95, 0.985, 0.999):
        low, high = _INSIDE_FOLD, _PLANAR
        for _ in range(_HALVINGS):
            h = (low + high) / 2
            exists = any(item.label == "G2" for item in _body(h, ratio * h)[0].equilibria())
            low, high = (h, high) if exists else (low, h)
        points.append((ratio, (low + high) / 2))
    return PchipInterpolator(*np.transpose(points))


def _in_planar(h: Floats, g: Floats) -> Floats:
    return all_of(h, _PLANAR - h)


def _in_spatial(h: Floats, g: Floats) -> Floats:
    return all_of(g, _SPATIAL - g)


def _principal(index: int, h: Floats, g: Floats) -> Floats:
    """The index counts the positive ones among three coefficients."""
    ranked = np.sort([g - h, h - _PLANAR, g - _SPATIAL], axis=0)[::-1]
    return all_of(*ranked[:index], *-ranked[index:])


def _planar(index: int, h: Floats, g: Floats) -> Floats:
    lower, upper = g - _g_curve(h, -1), g - _g_curve(h, 1)
    return all_of(_in_planar(h, g), {1: -lower, 2: all_of(lower, -upper), 3: upper}[index])


def _spatial(index: int, h: Floats, g: Floats) -> Floats:
    between = all_of(h - _h_curve(g, -1), _h_curve(g, 1) - h)
    return all_of(_in_spatial(h, g), between if index == 1 else -between)


def _general(index: int, h: Floats, g: Floats) -> Floats:
    """Index 3 is drawn where the normal axis is the heaviest, the others in the mirror sector."""
    if index == 3:
        return all_of(h, g - h, _g_curve(h, 1) - g, _PLANAR - h)
    ratio = np.clip(g / np.maximum(h, 1e-9), 0, 1)
    edge = np.where(ratio > _SPATIAL / _PLANAR, _fold()(ratio), _h_curve(g, 1))
    second = all_of(g, h - g, edge - h)
    # Index 1 is born on a spatial solution of the mirror sector, or with it at g = 35/8.
    first = all_of(np.maximum(_h_curve(h, -1) - g, h - _SPATIAL), g - _g_curve(h, -1))
    return all_of(second, first if index == 1 else -first)


def _lines() -> dict[str, Floats]:
    def across(*levels: tuple[float, float]) -> Floats:
        """Lines h = first and g = second."""
        return joined(
            np.array(ends, dtype=float)
            for h, g in levels
            for ends in ([(h, _LOW), (h, _HIGH)], [(_LOW, g), (_HIGH, g)])
        )

    diagonal = np.array([(_LOW, _LOW), (_HIGH, _HIGH)], dtype=float)
    return {
        "equal masses": np.concatenate([across((0, 0)), diagonal]),
        "branch points": across((_PLANAR, _SPATIAL)),
    }


def _chart(
    name: str,
    title: str,
    regions: list[Region],
    query: Callable[[float, float], str],
    low: float = _LOW,
    high: float = _HIGH,
) -> Chart:
    # The axes differ a little, so that no clickable cell is centred on equal masses.
    x, y = Axis("h = (μ₁ − 1)/a²", low, high), Axis("g = (μ₂ − 1)/a²", low + 0.02, high + 0.02)
    return Chart(name, title, x, y, regions, "satellite", query, _lines)


def _by_index(
    family: str, margin: Callable[[int, Floats, Floats], Floats], *indices: int
) -> list[Region]:
    return [
        Region(f"index {n}", _COLOURS[n], partial(margin, n), Claim(selected=family, index=n))
        for n in indices
    ]


_P, _S = "P{i}{k}", "S{i}{j}"
PRINCIPAL = _chart(
    "principal",
    "Figure 7: principal attitudes",
    _by_index("principal", _principal, 0, 1, 2, 3),
    partial(_query, ()),
)
STRIPS = _chart(
    "strips",
    "Figure 8: where they have offshoots",
    [
        Region(name, colour, margin, Claim(selected=family))
        for name, colour, margin, family in (
            ("planar", BLUE, lambda h, g: all_of(_in_planar(h, g), -_in_spatial(h, g)), "planar"),
            (
                "spatial",
                ORANGE,
                lambda h, g: all_of(-_in_planar(h, g), _in_spatial(h, g)),
                "spatial",
            ),
            ("both", GREEN, lambda h, g: all_of(_in_planar(h, g), _in_spatial(h, g)), "planar"),
            (
                "neither",
                GREY,
                lambda h, g: all_of(-_in_planar(h, g), -_in_spatial(h, g)),
                "principal",
            ),
        )
    ],
    partial(_query, (_P, _S)),
)
PLANAR = _chart(
    "planar",
    "Figure 9: planar attitudes",
    _by_index("planar", _planar, 1, 2, 3),
    partial(_query, (_P,)),
)
SPATIAL = _chart(
    "spatial",
    "Figure 9: spatial attitudes",
    _by_index("spatial", _spatial, 1, 2),
    partial(_query, (_S,)),
)
_BOTH, *_OTHERS = _by_index("general", _general, 1, 2, 3)
GENERAL = _chart(
    "general",
    "Figure 10: general attitudes",
    [_BOTH._replace(name="indices 1 and 2"), *_OTHERS],
    _general_query,
    -0.6,
    6.6,
)
