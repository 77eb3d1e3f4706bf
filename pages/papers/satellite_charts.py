"""Figures 7 to 10 of Abrarova and Karapetyan, for a small body on a given orbit."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np

from libration_core import small_satellite
from libration_core.arrays import Floats, all_of
from libration_core.figures.drawing.traces import joined
from libration_core.small_satellite import (
    HIGH,
    LOW,
    in_planar,
    in_spatial,
    planar_curve,
    spatial_curve,
)
from libration_core.text import exact

from .charts import BLUE, GREEN, GREY, ORANGE, RED
from .content import Axis, Chart, Claim, Mark, Region

_Curves = Mapping[str, Callable[[], Floats]]
_COLOURS = (GREEN, BLUE, ORANGE, RED)
_BASIS = (
    "The boundaries are traced with the solver, at a = 0.01. Our tests find them within 0.01 of "
    "the paper's formulas for a → 0, with g± and h± corrected as in the errata, and count the "
    "solver's attitudes in each region and on both sides of its boundary."
)
SECTORS = (
    Mark("a", -2.1, -0.8),
    Mark("b", -0.8, -2.1),
    Mark("c", -1.5, 2.2),
    Mark("d", 2.9, -1.5),
    Mark("e", 1.5, 3.1),
    Mark("f", 3.8, 1.5),
)
_G_CURVES = {"g₊": partial(planar_curve, 1), "g₋": partial(planar_curve, -1)}
_H_CURVES = {"h₊": partial(spatial_curve, 1), "h₋": partial(spatial_curve, -1)}
_BESIDE = {"g₊": (-4, 13), "g₋": (8, -10), "h₊": (15, -3), "h₋": (-12, 8)}


def _query(wanted: tuple[str, ...], h: float, g: float) -> str:
    """Selects the first of the `wanted` labels that exists there, or else the principal one."""
    body, (i, j, k) = small_satellite.body_at(h, g)
    present = {item.label for item in body.equilibria()}
    labels = (label.format(i=i, j=j, k=k) for label in wanted)
    point = next((label for label in labels if label in present), f"{i}/{j}")
    return f"size={small_satellite.SIZE}&m2={exact(body.m2)}&m3={exact(body.m3)}&point={point}"


def _general_query(h: float, g: float) -> str:
    return _query(() if min(h, g) < 0 else ("G3",) if g > h else ("G1", "G2"), h, g)


def _lines(curves: _Curves) -> dict[str, Floats]:
    def across(*levels: tuple[float, float]) -> Floats:
        """Lines h = first and g = second."""
        return joined(
            np.array(ends, dtype=float)
            for h, g in levels
            for ends in ([(h, LOW), (h, HIGH)], [(LOW, g), (HIGH, g)])
        )

    diagonal = np.array([(LOW, LOW), (HIGH, HIGH)], dtype=float)
    return {
        "equal masses": np.concatenate([across((0, 0)), diagonal]),
        "branch points": across(small_satellite.branch_points()),
    } | ({"g± or h±": joined(curve() for curve in curves.values())} if curves else {})


def _marks(curves: _Curves) -> list[Mark]:
    """Return the curves' names, a third of the way along them, or else those of the sectors."""
    named = []
    for name, curve in curves.items():
        rows, along = curve(), int(name.startswith("h"))
        named.append(Mark(name, *rows[rows[:, along].searchsorted(rows[-1, along] / 3)].tolist()))
    return [mark._replace(shift=_BESIDE[mark.text]) for mark in named] or list(SECTORS)


def _chart(
    name: str,
    title: str,
    regions: list[Region],
    query: Callable[[float, float], str],
    curves: _Curves | None = None,
    low: float = LOW,
    high: float = HIGH,
) -> Chart:
    # The axes differ a little, so that no clickable cell is centred on equal masses.
    x, y = Axis("h = (μ₁ − 1)/a²", low, high), Axis("g = (μ₂ − 1)/a²", low + 0.02, high + 0.02)
    lines, marks = partial(_lines, curves or {}), partial(_marks, curves or {})
    return Chart(name, title, x, y, regions, "satellite", query, _BASIS, lines, marks)


def _by_index(
    family: str, margin: Callable[[int, Floats, Floats], Floats], *indices: int
) -> list[Region]:
    return [
        Region(f"index {n}", _COLOURS[n], partial(margin, n), Claim(selected=family, index=n))
        for n in indices
    ]


def _strip(name: str, colour: str, family: str, planar: int, spatial: int) -> Region:
    """Inside (+1) or outside (−1) each of the two strips."""

    def margin(h: Floats, g: Floats) -> Floats:
        return all_of(planar * in_planar(h, g), spatial * in_spatial(h, g))

    return Region(name, colour, margin, Claim(selected=family))


_P, _S = "P{i}{k}", "S{i}{j}"
PRINCIPAL = _chart(
    "principal",
    "Figure 7: principal attitudes",
    _by_index("principal", small_satellite.principal_region, 0, 1, 2, 3),
    partial(_query, ()),
)
STRIPS = _chart(
    "strips",
    "Figure 8: where they have offshoots",
    [
        _strip("planar", BLUE, "planar", 1, -1),
        _strip("spatial", ORANGE, "spatial", -1, 1),
        _strip("both", GREEN, "planar", 1, 1),
        _strip("neither", GREY, "principal", -1, -1),
    ],
    partial(_query, (_P, _S)),
)
PLANAR = _chart(
    "planar",
    "Figure 9: planar attitudes",
    _by_index("planar", small_satellite.planar_region, 1, 2, 3),
    partial(_query, (_P,)),
    _G_CURVES,
)
SPATIAL = _chart(
    "spatial",
    "Figure 9: spatial attitudes",
    _by_index("spatial", small_satellite.spatial_region, 1, 2),
    partial(_query, (_S,)),
    _H_CURVES,
)
_BOTH, *_OTHERS = _by_index("general", small_satellite.general_region, 1, 2, 3)
GENERAL = _chart(
    "general",
    "Figure 10: general attitudes",
    [_BOTH._replace(name="indices 1 and 2"), *_OTHERS],
    _general_query,
    _G_CURVES | _H_CURVES,
    -0.6,
    6.6,
)
