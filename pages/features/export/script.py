"""The script `state.py`, which computes what a page shows, prints it and draws it."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import Any

import libration_core as lc
from libration_core import Model
from libration_core.parameters import value_of

from ...engine.errors import InputError
from ...engine.page import AnyPage, Panel
from ...engine.view import View
from ...interfaces.exports import Exports, FigureCode, Scripted
from . import physical

_PROJECTIONS = {False: "None", True: '"3d"'}
_SAVING = """\
try:
    import matplotlib.pyplot as plt
except ImportError:  # after `pip install matplotlib` the figures are PDF files
    plt = None
    import plotly.graph_objects as go

for name, (draw, projection) in FIGURES.items():
    if plt:
        with plt.rc_context({"font.size": 8, "figure.max_open_warning": 0}):
            figure = plt.figure(figsize=(3.35, 2.8), layout="constrained")  # 85 mm, one column
            ax = figure.add_subplot(projection=projection)
            draw(AXES)
            if legend := ax.get_legend():
                figure.set_figheight(2.8 + legend.get_window_extent().height / figure.dpi)
            figure.savefig(file := f"{name}.pdf")
    else:
        figure = ax = go.Figure()
        draw(AXES)
        figure.write_html(file := f"{name}.html")
    print("Saved", file)"""


def script(
    page: AnyPage,
    view: View[Model],
    results: Sequence[tuple[Exports[Any], list[str]]],
    panels: Iterable[Panel[Any]],
    omissions: Sequence[str],
) -> str:
    """`results` has the lines of each source that has any, and `panels` are those in sight."""
    blocks = [
        ["import libration_core as lc"],
        [
            f"# {page.title}: {', '.join(view.stated().values())}",
            f"model = {_model(page, view)}",
            *physical.constants(view),
        ],
        *(lines for _, lines in results),
        [f"# {' '.join(omission.split())}" for omission in omissions],
    ]
    parts = ["\n\n".join(map("\n".join, filter(None, blocks)))]
    if drawings := _figure_code(view, [source for source, _ in results], panels):
        parts += [f"def {_function(d)}(ax):\n    " + "\n    ".join(d.lines) for d in drawings]
        entries = (
            f'    "{page.route}-{d.name}": ({_function(d)}, {_PROJECTIONS[d.is_solid]}),'
            for d in drawings
        )
        saving = _SAVING.replace("AXES", physical.axes(view, "ax"))
        parts.append("\n".join(["FIGURES = {", *entries, "}", saving]))
    return "\n\n\n".join(parts) + "\n"


def _model(page: AnyPage, view: View[Model]) -> str:
    """Write each parameter as it was given, such as omega in place of alpha."""
    if code := page.code(view):
        return code
    name, _, values = repr(view.model).partition("(")
    for control in (control for control in view.controls.values() if control.is_alias):
        if (given := view.given[control.name]).key == control.key:
            own = f"{control.name}={value_of(view.model, control.name)!r}"
            values = values.replace(own, f"{given.key}={given.number!r}")
    return f"lc.{name}({values}" if name in lc.__all__ else f'lc.MODELS["{page.route}"]({values}'


def _figure_code(
    view: View[Model], sources: Collection[Exports[Any]], panels: Iterable[Panel[Any]]
) -> list[FigureCode]:
    drawings = []
    for panel in panels:
        has_no_results = isinstance(panel, Exports) and panel not in sources
        if isinstance(panel, Scripted) and not has_no_results:
            with suppress(InputError):  # which is among the omissions
                drawings += panel.figure_code(view)
    for drawing in (drawing for drawing in drawings if drawing.where):
        drawing.lines.extend(line for s in sources for line in s.overlay(view, drawing.where))
    return drawings


def _function(drawing: FigureCode) -> str:
    return f"draw_{drawing.name.replace('-', '_')}"
