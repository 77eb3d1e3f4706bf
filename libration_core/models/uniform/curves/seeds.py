"""Places from which to trace the curves."""

import math
from itertools import product

import numpy as np

from ....arrays import Floats, floats, lengths_of
from ....numerics.roots import bracketed_root
from ....potentials.uniform import SolidPolyhedron
from ....potentials.uniform.werner_scheeres import PolyhedronGravity
from ....shapes.meshes import with_about
from .nodes import Field, Nodes, projected

# Lengths are in radii of the body.
_ROUGH_FACES = 750  # a mesh that is good enough to find seeds
_RADII, _AZIMUTHS, _HEIGHTS = 14, 40, 7
_OUTER_RADII = 1.6, 2.4, 4.0  # times the body's distance from the axis
_ASKEW = 0.382  # of a cell, which keeps the grid off every plane of symmetry
_NEAR = 0.1  # a node whose first Newton step is shorter may be beside a curve
_SETTLED, _SAME = 1e-4, 0.025


def on_the_axis(solid: SolidPolyhedron) -> Nodes:
    """Return the places on the axis where U_z = 0. Fast spins have their equilibria there."""
    heights = np.linspace(*_heights(solid), 41)

    def pull(height: float) -> float:
        return float(solid.gravity(floats([(0, 0, height)])).gradients[0, 2])

    is_up = [pull(height) > 0 for height in heights]
    roots = [
        bracketed_root(pull, heights[k], heights[k + 1], 1e-16 * solid.radius)
        for k in np.flatnonzero(np.diff(is_up))
    ]
    return Nodes.at(solid.gravity, np.outer(roots, (0, 0, 1)))


def from_a_grid(solid: SolidPolyhedron) -> Floats:
    """Return places on the curves of a rough mesh, found from a cylindrical grid.

    A cell in which T and U_z both change their sign gives one. A small closed curve can lie between
    the nodes, so each node from which Newton's method points to something near gives one too.
    """
    rough, arm = _rough_field(solid), np.hypot(*solid.mesh.vertices[:, :2].T).max()
    radii = arm * np.append(np.linspace(0.02, 1.2, _RADII), _OUTER_RADII)
    azimuths = 2 * math.pi * (np.arange(_AZIMUTHS + 1) + _ASKEW) / _AZIMUTHS
    heights = np.linspace(*_heights(solid), _HEIGHTS)
    grid = np.stack(np.meshgrid(radii, azimuths, heights, indexing="ij"), axis=-1)
    nodes = Nodes.at(rough, _cartesian(grid.reshape(-1, 3)))
    is_positive = nodes.residuals().reshape(*grid.shape[:3], 2) > 0
    corners = list(product([np.s_[:-1], np.s_[1:]], repeat=3))
    counts = np.sum([is_positive[corner] for corner in corners], axis=0)
    is_crossed = ((counts > 0) & (counts < len(corners))).all(axis=-1)
    middles = _cartesian((grid[corners[0]] + grid[corners[-1]])[is_crossed] / 2)
    steps = nodes.corrections()
    beside = (nodes.places + steps)[lengths_of(steps) < _NEAR * solid.radius]
    places = _thinned(np.vstack([middles, beside]), solid.radius)
    sizes = np.full(len(places), solid.radius)
    found, arrived = projected(rough, places, None, sizes, _SETTLED * sizes)
    return _thinned(np.where(arrived[:, None], found.places, places), solid.radius)


def _rough_field(solid: SolidPolyhedron) -> Field:
    if len(solid.mesh.faces) <= _ROUGH_FACES:
        return solid.gravity
    return PolyhedronGravity(with_about(solid.mesh, _ROUGH_FACES))


def _thinned(places: Floats, radius: float) -> Floats:
    return floats(places[np.unique((places / (_SAME * radius)).round(), True, axis=0)[1]])


def _heights(solid: SolidPolyhedron) -> tuple[float, float]:
    """Return a little more than the heights of the body, between which U_z can vanish."""
    low, high = solid.mesh.vertices[:, 2].min(), solid.mesh.vertices[:, 2].max()
    return low - 0.011 * (high - low), high + 0.017 * (high - low)


def _cartesian(cylindrical: Floats) -> Floats:
    radii, azimuths, heights = cylindrical.T
    return np.column_stack([radii * np.cos(azimuths), radii * np.sin(azimuths), heights])
