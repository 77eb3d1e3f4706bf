"""What leaves the page as a file: tables at full precision, and a script for the same state."""

import csv
import io
from collections.abc import Callable, Iterable
from typing import Any

from libration_core import Diagram

from .figures.branches import sweep_axis
from .particle.flying import flights_of
from .particle.launching import starts
from .state.errors import InputError
from .state.view import View
from .sweeping import sweep_of

Row = dict[str, Any]


def export_reply(view: View, what: str) -> dict[str, Any]:
    """The file, or "more" while it is still being computed."""
    if what not in _FILES:
        raise InputError(f"There is no such export. Use one of: {', '.join(_FILES)}.")
    text = _FILES[what](view)
    return {"more": True} if text is None else {"name": f"{view.page.route}-{what}", "text": text}


def _equilibria(view: View) -> str:
    found = view.equilibria
    flags = {"complete": found.complete, "degenerate": found.degenerate}
    return _table(
        view,
        (
            _about(item) | item.quantities | _signs(item) | _spectrum(item.eigenvalues) | flags
            for item in found
        ),
    )


def _about(item: Any) -> Row:
    return {
        name: getattr(item, name) for name in ("label", "family", "multiplicity", "index", "stable")
    }


def _signs(item: Any) -> Row:
    """A branch follows |β|, but a single attitude needs its signs."""
    return {f"beta{axis}": value for axis, value in enumerate(getattr(item, "beta", ()), 1)}


def _spectrum(eigenvalues: Any) -> Row:
    return {
        f"lambda{k}_{name}": part
        for k, value in enumerate(eigenvalues, 1)
        for name, part in (("re", value.real), ("im", value.imag))
    }


def _branches(view: View) -> str | None:
    sweep = sweep_of(view)[0]
    if not sweep.finished:
        return None
    diagram = Diagram(sweep)
    complete = diagram.complete
    rows = (
        {
            view.swept.name: value,
            "branch": number,
            "label": branch.labels[k],
            "family": branch.family,
        }
        | {"index": branch.index[k], "stable": branch.stable[k]}
        | {name: column[k] for name, column in branch.quantities.items()}
        | {"complete": complete}
        for number, branch in enumerate(diagram.branches, 1)
        for k, value in enumerate(branch.values)
    )
    return _table(view, rows)


def _orbits(view: View) -> str | None:
    if not starts(view):
        raise InputError("There is no orbit to export. Click a map to release a particle.")
    job = flights_of(view)
    if not job.finished:
        return None
    rows = (
        {
            "orbit": key[-1],
            "t": time,
            **dict(zip(("x", "y", "z", "vx", "vy", "vz"), state, strict=True)),
            "ended": orbit.ended,
        }
        for key, orbit in ((key, flight.result()) for key, flight in job.flights.items())
        for time, state in zip(orbit.t.tolist(), orbit.states.tolist(), strict=True)
    )
    return _table(view, rows)


def _table(view: View, rows: Iterable[Row]) -> str:
    """Every row starts with the model and its parameters, so a file explains itself."""
    known = {"model": view.page.route} | {name: getattr(view.model, name) for name in view.given}
    full = [known | row for row in rows] or [known]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(full[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(full)
    return text.getvalue()


def _script(view: View) -> str:
    low, high = sweep_axis(view).model_range
    where = (
        "item.position" if "orbit1" in view.page.options else "item.gamma, item.beta, item.radius"
    )
    lines = [
        "import libration_core as lc",
        "",
        f"model = lc.{view.model!r}",
        "equilibria = model.equilibria()",
        "for item in equilibria:",
        f"    print(item.label, item.family, {where}, item.growth, item.stable)",
        "",
        f'diagram = lc.diagram(model, "{view.swept.name}", {low!r}, {high!r})',
        "for event in diagram.bifurcations:",
        "    print(event.value, event.kind, event.labels)",
    ]
    for key, start in starts(view).items():
        lines += ["", f"{key} = lc.orbit(model, {start!r}, {view['duration']!r})", f"print({key})"]
    return "\n".join(lines) + "\n"


_FILES: dict[str, Callable[[View], str | None]] = {
    "equilibria.csv": _equilibria,
    "branches.csv": _branches,
    "orbits.csv": _orbits,
    "state.py": _script,
}
