"""Kilometres and days in the exported files, wherever the page shows them."""

import math
from collections.abc import Callable
from typing import Any

from libration_core import Equilibrium, Point
from libration_core.motion.modes import periods
from libration_core.motion.orbits import STATE_NAMES
from libration_core.places import bodies

from ...engine.view import View
from ...state.units import ABOUT, ORIGINS, origin_of, units_of

Row = dict[str, Any]
_STATE_COLUMNS = ("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
_MOST_MODES = 3


def converter(view: View[Any]) -> Callable[[Row], Row]:
    """Return what adds the times, places and speeds of a row once more, in physical units."""
    if not (units := units_of(view)):
        return lambda row: row
    about, days = view[ABOUT] or ORIGINS[0], units.days
    origin = origin_of(view, about).tolist()
    columns = list(zip(STATE_NAMES, _STATE_COLUMNS, origin, units.of_state, strict=True))

    def converted(row: Row) -> Row:
        more: Row = {"t_days": row["t"] * days} if "t" in row else {}
        more |= {new: (row[old] - at) * unit for old, new, at, unit in columns if old in row}
        more |= {"about": about} if "x" in row else {}
        return row | more | ({"period_days": row["period"] * days} if "period" in row else {})

    return converted


def of_point(view: View[Any], item: Equilibrium) -> Row:
    """Return the columns that the table of equilibria has with physical units."""
    if not ((units := units_of(view)) and isinstance(item, Point)):
        return {}
    places = zip(ORIGINS[1:], bodies(view.model)[0], strict=True)
    row: Row = {f"km_from_{n}": units.distance * math.dist(item.position, at) for n, at in places}
    row["growth_time_days"] = units.days / item.growth if item.growth else ""
    days = [*(units.days * period for period in periods(item)), *[""] * _MOST_MODES]
    return row | {f"period{k}_days": time for k, time in enumerate(days[:_MOST_MODES], 1)}


def constants(view: View[Any]) -> list[str]:
    """Return the lines of a script that define its units."""
    if not (units := units_of(view)):
        return []
    return [
        f"KM, DAYS = {units.distance!r}, {units.days!r}  # the model's units of length and time"
    ]


def code_for_a_point(view: View[Any]) -> list[str]:
    """Return the lines for the loop over the equilibria, each of which is `item`."""
    if not units_of(view):
        return []
    places = zip(ORIGINS[1:], bodies(view.model)[0].tolist(), strict=True)
    return [
        f'    print("   ", KM * sum((item.position - {at}) ** 2) ** 0.5, "km from the {name}")'
        for name, at in places
    ] + ["    if item.growth:", '        print("    grows e-fold in", DAYS / item.growth, "days")']
