"""The page of the satellite on a free orbit."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from libration_core import Attitude, CoupledSatellite
from libration_core.models.satellite.reduction import principal_kappa2
from libration_core.scales import LOG, Scale

from ..explorer.page import GROWTH, Quantity
from ..explorer.state.view import View
from ..explorer.text import padded, pretty
from . import about
from .page import TILT, SixMassPage, masses_of, parents


class CoupledSatellitePage(SixMassPage):
    route = "satellite-coupled"
    model = CoupledSatellite
    title = "Satellite"
    question = "How can a rigid body orbit steadily, when its attitude shapes its orbit?"
    about = about.FREE_ORBIT
    quantities = {
        "r": Quantity("radius", "radius r", LOG),
        "excess": Quantity("radius", "κ²/K(r) − 1", Scale("soft", 1e-2)),
        "tilt": TILT,
        "offset": Quantity("offset", "offset z", Scale("soft", 1e-2)),
        "rate": Quantity("rate", "orbital rate", LOG),
        "growth": GROWTH,
    }
    presets = {
        "All four families: 144": "kappa2=3.6&m2=0.93&m3=0.8&range=1,10",
        "Far out: 48 principal motions": "kappa2=50&m2=0.6&m3=0.5",
        "No principal motion": "kappa2=2&m2=0.93&m3=0.8&range=1,10",
        "No steady motion at all": "kappa2=1&m2=0.93&m3=0.8",
        "The offshoots of 3/1": "kappa2=3.6&m2=0.93&m3=0.8&isolate=3/1&plot=excess&range=1,10",
        "A distant near-sphere": "kappa2=30&m2=0.999&m3=0.997&plot=tilt",
    }

    def singular_event(self, view: View, value: float) -> str:
        return "the branch ends at r = 1, where the body touches the centre"

    def radius(self, view: View) -> float:
        item = self.shown(view) or next(iter(view.model.circles()), None)
        return item.radius if item else 1.5

    def all_heights(self, view: View, labels: Sequence[str], quantities: Mapping[str, Any]) -> Any:
        if view["plot"] != "excess":
            return super().all_heights(view, labels, quantities)
        masses = masses_of(quantities)
        names = [view["isolate"] or parents(*row)[0] for row in zip(labels, masses, strict=True)]
        axes = np.array([(int(name[0]) - 1, int(name[2]) - 1) for name in names]).reshape(-1, 2)
        radial, normal = np.take_along_axis(masses, axes, axis=1).T / masses.sum(axis=1)
        return (
            quantities["kappa2"] / principal_kappa2(quantities["radius"], radial, normal) - 1
        ).round(11)

    def readouts(self, view: View) -> dict[str, Any]:
        readouts, item = super().readouts(view), self.shown(view)
        whose = f", the radius of {item.label}" if item else ""
        readouts["texts"]["map-note"] = [
            f"Both sheets are drawn at r = {pretty(self.radius(view))}{whose}."
        ]
        readouts["texts"]["map-2-note"] = [
            "Solutions at other radii need not sit on their saddles."
        ]
        return readouts

    def own_columns(self, items: Sequence[Attitude]) -> dict[str, list[str]]:
        return {
            "r": [padded(item.radius, 5) for item in items],
            "rate": [padded(item.rate, 3) for item in items],
            "offset": [pretty(round(item.offset, 15), 2) for item in items],
        }
