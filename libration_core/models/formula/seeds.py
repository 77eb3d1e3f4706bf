"""Where Newton's method starts for a formula: on shells about its landmarks, and on a grid."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, floats
from ...potentials.formula.equations import Equations

_SHELLS, _RATIO = 35, 1.5  # the smallest is about as large as a body's core
_AROUND, _HALF_GRID, _HALF_HEIGHT = 16, 10, 2
_GRID_SCALE = 1 / 4  # of the reach


class Seeds(NamedTuple):
    places: Floats
    scales: Floats
    """A length for each. A seed whose first step is much longer is near no equilibrium."""


def seeds(equations: Equations, density: int) -> Seeds:
    """Return seeds on one side of each mirror. The usual `density` is 1."""
    reach, (shells, radii) = equations.reach, _shells(equations.dimensions, density)
    landmarks = floats([[0, 0, 0, 0], *equations.field.landmarks])[:, equations.axes]
    centres = floats(list(dict.fromkeys(map(tuple, landmarks.tolist())))).T
    around = (centres[..., None] + reach * shells[:, None]).reshape(len(centres), -1)
    grid = _grid(equations.dimensions, density)
    places = np.hstack([around, reach * grid])
    scales = np.append(np.tile(radii, centres.shape[1]), np.full(grid.shape[1], _GRID_SCALE))
    kept = (places[equations.mirrors] >= 0).all(axis=0)
    kept &= (places * places).sum(axis=0) <= 1.01 * reach**2
    return Seeds(places[:, kept], reach * scales[kept])


@cache
def _shells(dimensions: int, density: int) -> tuple[Floats, Floats]:
    """Return places about the origin within the radius 1, and the radius of each."""
    turns = np.exp(2j * np.pi * np.arange(_AROUND * density) / (_AROUND * density)).round(15)
    directions = floats([turns.real, turns.imag])
    if dimensions == 3:
        steps = range(-density, density + 1)
        cube = floats([p for p in product(steps, repeat=3) if p[2] and density in map(abs, p)]).T
        level = np.vstack([directions, 0 * turns.real])
        directions = np.hstack([level, cube / np.linalg.norm(cube, axis=0)])
    radii = _RATIO ** -(np.arange(_SHELLS * density) / density)
    places = (directions[:, None] * radii[:, None]).reshape(dimensions, -1)
    return np.hstack([places, 0 * places[:, :1]]), np.append(radii.repeat(directions.shape[1]), 1)


@cache
def _grid(dimensions: int, density: int) -> Floats:
    halves = (_HALF_GRID, _HALF_GRID, _HALF_HEIGHT)[:dimensions]
    axes = (np.arange(-half * density, half * density + 1) / (half * density) for half in halves)
    return floats(np.meshgrid(*axes)).reshape(dimensions, -1)
