"""Kilometres and hours or days in the exported files, wherever the page shows them."""

import math
from collections.abc import Callable, Collection
from typing import Any

from libration_core import Attitude, Equilibrium, Point
from libration_core.figures.bodies import geometry_of
from libration_core.motion.modes import periods
from libration_core.motion.orbits import STATE_NAMES
from libration_core.places import bodies

from ...engine.view import View
from ...state.real_body import surface_of
from ...state.units import ABOUT, ORIGINS, origin_of, time_unit, units_of

Row = dict[str, Any]

_STATE_COLUMNS = ("x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s")
_MOST_MODES = 3


def converter(view: View[Any], varied: Collection[str]) -> Callable[[Row], Row]:
    """Return what adds the times, places and speeds of a row once more, in physical units.

    The columns that are `varied` hold parameters, whatever their names.
    """
    if not (units := units_of(view)):
        return lambda row: row
    about, (_, name, size) = view[ABOUT] or ORIGINS[0], time_unit(view)
    has_origins = ABOUT.key in view.options
    origin = origin_of(view, about).tolist() if has_origins else [0.0] * 6
    states = zip(STATE_NAMES, _STATE_COLUMNS, origin, units.of_state, strict=True)
    columns = [("t", f"t_{name}", 0.0, size), *states]

    def converted(row: Row) -> Row:
        more: Row = {
            new: (row[old] - at) * unit
            for old, new, at, unit in columns
            if old in row and old not in varied
        }
        more |= {"about": about} if has_origins and "x" in row else {}
        has_period = "period" in row and "period" not in varied
        return row | more | ({f"period_{name}": row["period"] * size} if has_period else {})

    return converted


def of_point(view: View[Any], item: Equilibrium) -> Row:
    """Return the columns that the table of equilibria has with physical units."""
    if not (units := units_of(view)):
        return {}
    _, name, size = time_unit(view)
    size /= item.quantities.get("rate", 1)
    row: Row = {}
    if isinstance(item, Point):
        row = {
            f"km_from_{n}": units.length * math.dist(item.position, at) for n, at in _named(view)
        }
        if surface := surface_of(view):
            row["inside"] = geometry_of(view.model, surface).encloses(item)
    elif isinstance(item, Attitude):
        row = {"radius_km": units.length * item.radius, f"orbit_{name}": math.tau * size}
    row[f"growth_time_{name}"] = size / item.growth if item.growth else ""
    times = [*(size * period for period in periods(item)), *[""] * _MOST_MODES]
    return row | {f"period{k}_{name}": time for k, time in enumerate(times[:_MOST_MODES], 1)}


def constants(view: View[Any]) -> list[str]:
    """Return the lines of a script that define its units."""
    if not (units := units_of(view)):
        return []
    _, name, size = time_unit(view)
    numbers = f"{units.sign * units.length!r}, {size!r}"
    return [f"KM, {name.upper()} = {numbers}  # the model's units of length and time"]


def axes(view: View[Any], name: str) -> str:
    """Return Python for the axes of this name, on which figures have the view's units."""
    unit = time_unit(view).name
    return f"lc.InUnits({name}, km=KM, {unit}={unit.upper()})" if units_of(view) else name


def code_for_a_point(view: View[Any]) -> list[str]:
    """Return the lines for the loop over the equilibria, each of which is `item`."""
    if not units_of(view) or "x" not in view.model.coordinates:
        return []
    places = [
        f'    print("   ", KM * sum((item.position - {at}) ** 2) ** 0.5, "km from the {name}")'
        for name, at in _named(view)
    ] or ['    print("   ", KM * item.position, "km")']
    unit = time_unit(view).name
    growth = f'        print("    grows e-fold in", {unit.upper()} / item.growth, "{unit}")'
    return [*places, "    if item.growth:", growth]


def _named(view: View[Any]) -> list[tuple[str, list[float]]]:
    """Return the bodies from which distances are given, with their places."""
    if ABOUT.key not in view.options:
        return []
    return list(zip(ORIGINS[1:], bodies(view.model)[0].tolist(), strict=True))
