"""Shaded bodies, which hide what lies behind them. `depth.js` draws them."""

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, floats
from ...shapes.meshes import Mesh
from .traces import Trace, coordinates, joined

_PIECES = 48


def ellipsoid(centre: ArrayLike, semi_axes: ArrayLike, colour: str = "var(--solid)") -> Trace:
    """Return an ellipsoid for the layer "field".

    Its points are the centre and the ends of three semi-axes.
    """
    points = floats(centre) + np.vstack([np.zeros(3), floats(semi_axes)])
    looks = {"fillcolor": colour, "sheen": "var(--sheen)"}
    return {"mode": "lines", "solid": True, **coordinates(list(points)), **looks}


def polyhedron(mesh: Mesh, colour: str = "var(--solid)") -> Trace:
    """Return a solid for the layer "field", whose points are the vertices."""
    looks = {"fillcolor": colour, "sheen": "var(--sheen)", "faces": mesh.faces.ravel().tolist()}
    decimals = 4 - int(np.log10(abs(mesh.vertices).max()))
    points = coordinates(mesh.vertices.round(decimals).tolist())
    return {"mode": "lines", "solid": True, **points, **looks}


def segments(pairs: ArrayLike) -> Floats:
    """Straight lines in short pieces, so that a solid can hide a part of one."""
    return joined((np.linspace(start, end, _PIECES) for start, end in floats(pairs)), 3)
