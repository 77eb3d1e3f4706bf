"""Which principal attitude a solution branches off, and how far it has come from it."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...arrays import Floats, floats
from .reduction import principal_kappa2

Columns = Mapping[str, Floats]
"""The parameters and quantities of some solutions, each an array with a row per solution."""


def parents(labels: Sequence[str], columns: Columns) -> list[list[str]]:
    """Return the labels of the principal attitudes that each solution grows out of."""
    return [_parents(*row) for row in zip(labels, _masses(columns), strict=True)]


def excess_momentum(principal: Sequence[str], columns: Columns) -> Floats:
    """κ²/K(r) − 1, where K(r) is the κ² of the named principal attitude at the same radius."""
    masses = _masses(columns)
    axes = np.array([(int(name[0]) - 1, int(name[2]) - 1) for name in principal]).reshape(-1, 2)
    radial, normal = np.take_along_axis(masses, axes, axis=1).T / masses.sum(axis=1)
    excess = columns["kappa2"] / principal_kappa2(columns["radius"], radial, normal) - 1
    return floats(excess).round(11)  # the attitude itself is at 0, not at rounding noise


def _masses(columns: Columns) -> Floats:
    return np.stack([np.ones_like(columns["m2"]), columns["m2"], columns["m3"]], axis=1)


def _parents(label: str, masses: Floats) -> list[str]:
    if label[0] == "G":
        heavy, middle, light = np.argsort(-masses, kind="stable") + 1
        normals = [heavy] if label[1] == "3" else [middle, heavy]
        return [f"{light}/{normal}" for normal in normals]
    if label[0] == "P":
        return [f"{label[1]}/{6 - int(label[1]) - int(label[2])}"]
    return [f"{label[1]}/{label[2]}" if label[0] == "S" else label[:3]]
