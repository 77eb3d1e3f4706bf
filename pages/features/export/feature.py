"""The Export sheet."""

from htpy import Node, div, option, p, progress, select

from libration_core import Model

from ...engine import widgets
from ...engine.frames import INCOMPLETE
from ...engine.messages import Reply
from ...engine.page import AnyPage, Channel, Parts, Viewport
from ...engine.view import View
from ...interfaces.exports import MakesFile
from . import files

_SIZES = {"": "For slides", **{width: f"Print, {width} mm" for width in ("85", "120", "175")}}
_INSECURE = (
    "This page is not on https, so the browser may hold a file back as insecure. "
    "Choose Keep in its list of downloads."
)


class Export(Channel[Model]):
    name = script = "export"

    def parts(self, page: AnyPage) -> Parts:
        def download(caption: str, name: str, file: str, does: str = "file") -> Node:
            return widgets.action(caption, does, name, ".button", id=file, data_file=file)

        pictures = [download(f, f, f"figure.{f.lower()}", "picture") for f in ("SVG", "PNG")]
        sizes = [option(value=width)[caption] for width, caption in _SIZES.items()]
        tables = [download(s.table, f"{s.table} as CSV", f) for f, s in files.sources(page).items()]
        workbook = download("Excel workbook", "Excel workbook", files.WORKBOOK)
        sheet = div("#export.card.sheet", hidden=True)[
            p(".note")["A figure"],
            div(".row")[select("#export-figure", aria_label="Figure to export")],
            div(".row")[select("#export-size", aria_label="Size of the figure")[sizes], pictures],
            [feature.offer() for feature in page.features if isinstance(feature, MakesFile)],
            p(".note")[
                "Data as CSV or in one workbook, or a script that redraws the panels in sight"
            ],
            div(".row")[tables, workbook, download("Python script", "Python script", files.SCRIPT)],
            p("#export-insecure.note", hidden=True)[_INSECURE],
            div("#export-status.note", role="status"),
            progress("#export-progress", max=1, value=1, aria_label="Exporting"),
            div("#paper-colours", hidden=True)[div("#caption"), div("#doubts")],
        ]
        return {"actions": [widgets.action("Export", "export", "Export", ".button"), sheet]}

    def frame(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        values = list(view.stated().values())
        keys = (key for each in viewport.page.features for key in each.sliders)
        values += [f"{key} = {reply.fields[key]}" for key in keys if key in reply.fields]
        reply.texts["caption"] = [f"{viewport.page.title}: {', '.join(values)}"]
        reply.texts["doubts"] = [INCOMPLETE] * (not view.equilibria.complete)

    def rest(self, view: View[Model], viewport: Viewport, reply: Reply) -> None:
        for file, source in files.sources(viewport.page).items():
            reply.properties[file] = {"hidden": not source.has_content(view)}

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        file = files.make(viewport, view, text)
        return Reply(own={"file": file}) if file else Reply(more=True)
