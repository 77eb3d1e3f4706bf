"""The orbits as rows and as Python."""

from typing import Any

import numpy as np

from libration_core import Orbit

from ...engine.view import View
from ..export import Rows
from ..export.sources import samples
from ..radii import radii_argument
from ..scenery import P
from ..units import ABOUT, ORIGINS, units_of
from .job import advanced
from .starts import DURATION, starts
from .typed import origin_of

_PHYSICAL_COLUMNS = ("t_days", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")


def rows(view: View[P]) -> Rows | None:
    if not (job := advanced(view, glance=False)).finished:
        return None
    return (row for key, builder in job.items() for row in _rows(view, key, builder.result()))


def code(view: View[P]) -> list[str]:
    rest = f"{view[DURATION]!r}{radii_argument(view)}"
    call = "{0} = lc.orbit(model, {1!r}, {2})\nprint({0})"
    return [call.format(key, start, rest) for key, start in starts(view).items()]


def _rows(view: View[P], key: str, orbit: Orbit) -> list[dict[str, Any]]:
    rows = [{"orbit": key[-1], **row, "ended": orbit.ended} for row in samples(orbit)]
    if units := units_of(view):
        states = (orbit.states - origin_of(view, view[ABOUT])) * units.of_state
        for row, more in zip(
            rows, np.column_stack([orbit.t * units.days, states]).tolist(), strict=True
        ):
            row.update(zip(_PHYSICAL_COLUMNS, more, strict=True), about=view[ABOUT] or ORIGINS[0])
    return rows
