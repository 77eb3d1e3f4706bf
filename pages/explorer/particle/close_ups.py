"""Windows that show one body or one equilibrium together with its nearest neighbours."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from libration_core.arrays import Floats

from ..figures.traces import round_up
from ..state.view import View

if TYPE_CHECKING:
    from .page import ParticlePage

_ITSELF = 1e-12


def rest_places(view: View) -> Floats:
    """Every equilibrium, and a point of each ring."""
    rings = [(ring.radius, 0, ring.z) for ring in view.model.rings()]
    return np.array([*(point.position for point in view.equilibria), *rings])


def close_ups(page: ParticlePage, view: View) -> dict[str, str]:
    """For each thing that can be zoomed to, the link keys that do it."""
    rests, masses = rest_places(view), np.array(page.singular_points(view.model))
    everything = np.concatenate([rests, masses])
    targets = {"Everything": (np.zeros(3), 1.2 * abs(everything).max())}
    for body in page.bodies(view.model):
        targets[body.name] = np.array(body.position), 2 * nearest(body.position, everything)
    for point in view.equilibria:
        # Much closer than to the body it belongs to, a neighbour is about to merge with it.
        neighbour = nearest(point.position, everything)
        targets[point.label] = (
            point.position,
            min(1.5 * nearest(point.position, masses), 4 * neighbour),
        )

    links = {}
    for name, (centre, reach) in targets.items():
        half = round_up(reach)
        digits = 2 - int(np.floor(np.log10(half)))
        links[name] = "&".join(
            f"{key}={page.options[key].write([round(end, digits) for end in window])}"
            for key, window in page.windows_about(centre, half).items()
        )
    return links


def nearest(place: ArrayLike, others: Floats) -> float:
    distances = np.linalg.norm(others - np.asarray(place), axis=1)
    return float(distances[distances > _ITSELF].min())
