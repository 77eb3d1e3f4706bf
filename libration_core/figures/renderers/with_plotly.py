"""A picture as an ordinary Plotly figure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import plotly.graph_objects as go

from ...arrays import Floats, floats
from ...parameters import ParameterError
from ...scales import LINEAR, LOG, Scale
from ..drawing.colours import ON_PAPER, band_colours
from ..drawing.contours import ColourScale
from ..drawing.grids import Size
from ..drawing.labels import Kind, Label
from .elements import SAMPLES, Element, elements, labels_of, legend, palette
from .picture import Canvas, Drawn, Picture, ValueAxis
from .placement import Request, Spot, placed

_HEIGHT, _USUAL_WIDTH = 480, 700  # the width follows the page, so labels are placed for this one
_MARGINS = {"l": 60, "r": 20, "t": 30, "b": 50}
_LEGEND_WIDTH = 180
_LETTER, _LINE = 6.8, 15  # pixels
_KNEES = 10  # a soft scale that reaches so far is mostly logarithmic
_SOLID_SYMBOLS = ("circle", "circle-open", "square", "diamond", "diamond-open")
_FRAME = {"showline": True, "mirror": True, "linecolor": ON_PAPER["muted"], "ticks": "outside"}


class PlotlyCanvas(Canvas):
    def __init__(self, figure: Any):
        self.figure = go.Figure() if figure is None else figure
        if len(list(self.figure.select_xaxes())) > 1:
            raise ParameterError(
                "ax has subplots: use figure.add_traces(result.plot().data, rows=1, cols=2) instead"
            )
        meta = self.figure.layout.meta
        self.drawn = Drawn(*meta.get("libration", ())) if isinstance(meta, dict) else Drawn()

    @property
    def size(self) -> Size:
        layout = self.figure.layout
        return (layout.width or _USUAL_WIDTH) - _LEGEND_WIDTH, layout.height or _HEIGHT

    def adapted(self, axis: ValueAxis) -> ValueAxis:
        """Plotly has only linear and log axes, and the latter cannot reach 0."""
        kind, knee = axis.scale.kind, axis.scale.knee
        if kind == "soft" and axis.low >= 0 and axis.high > _KNEES * knee:
            return replace(axis, scale=LOG, low=max(axis.low, min(knee / _KNEES, axis.least / 2)))
        is_log = kind == "log" or (kind == "logit" and axis.low < 0.1)
        return replace(axis, scale=LOG if is_log else LINEAR)

    def _axes(self) -> list[Any]:
        layout = self.figure.layout
        is_solid = len(self.drawn.titles) == 3
        return [(layout.scene if is_solid else layout)[f"{n}axis"] for n in "xyz"[: 2 + is_solid]]

    def _ranges(self) -> Sequence[Sequence[float]]:
        axes = self._axes() if self.drawn.titles else []
        return [_scale(axis).value(axis.range).tolist() for axis in axes if axis.range]

    def _draw(self, picture: Picture) -> Any:
        figure, colours = self.figure, palette(picture, self.drawn.colours_used)
        try:
            go.scatter.Line(color=picture.style.colour)
        except ValueError:
            advice = 'give Plotly a CSS colour, such as "navy" or "#d55e00"'
            raise ParameterError(f"color = {picture.style.colour!r}: {advice}") from None
        listed = {trace.name for trace in figure.data if trace.showlegend}
        traces = [_trace(element, colours) for element in elements(picture)]
        traces += [_trace(s, colours) for s in legend(picture) if s.name not in listed]
        if picture.scale and picture.scale.levels:
            traces.append(_colour_bar(picture.scale))
        figure.add_traces(traces)
        figure.data = sorted(figure.data, key=_depth)
        self._lay_out(picture)
        (self._label if len(picture.axes) == 2 else self._label_in_space)(labels_of(picture))
        return figure

    def _lay_out(self, picture: Picture) -> None:
        layout = self.figure.layout
        if layout.height is None:
            layout.update(height=_HEIGHT, margin=_MARGINS, plot_bgcolor=ON_PAPER["paper"])
        layout.update(meta={"libration": list(self.drawn)}, showlegend=True, hovermode="closest")
        layout.legend.tracegroupgap = 0
        for own, axis in zip(self._axes(), picture.axes, strict=True):
            ends = axis.scale.coordinate((axis.low, axis.high)).tolist()
            own.update(title_text=axis.title, type=axis.scale.kind, range=ends)
            if axis.scale == LOG:
                # With more ticks than three a decade, their numbers would touch.
                count = min(int(3.2 * decades), 8) if (decades := ends[1] - ends[0]) >= 1 else 8
                own.update(nticks=count, exponentformat="power" if ends[0] < -3 else "none")
            else:
                own.update(exponentformat="power")
            own.update(visible=not picture.is_bare, zeroline=False)
            if len(picture.axes) == 2:
                own.update(_FRAME, showgrid=False, constrain="domain", minorloglabels="complete")
        if len(picture.axes) == 3:
            sides = {n: axis.high - axis.low for n, axis in zip("xyz", picture.axes, strict=True)}
            ratios = {name: side / max(sides.values()) for name, side in sides.items()}
            layout.scene.update(aspectmode="manual", aspectratio=ratios)
        elif picture.is_spatial:
            layout.yaxis.update(scaleanchor="x", scaleratio=1)

    def _label(self, new: Sequence[Label]) -> None:
        """Place the labels of all pictures afresh. They are annotations, named after their kind."""
        layout, scales = self.figure.layout, list(map(_scale, self._axes()))
        low, high = np.transpose([axis.range for axis in self._axes()])
        area = floats(self.size) - (_MARGINS["l"] + _MARGINS["r"], _MARGINS["t"] + _MARGINS["b"])
        if layout.yaxis.scaleanchor:
            area = (high - low) * (area / (high - low)).min()

        def coordinates(x: Any, y: Any) -> Floats:
            with np.errstate(all="ignore"):
                return np.column_stack(
                    [s.coordinate(v) for s, v in zip(scales, (x, y), strict=True)]
                )

        def pixels(places: Floats) -> Floats:
            return floats((places - low) / (high - low) * area)

        ours = [a for a in layout.annotations if a.name in get_args(Kind)]
        labels = {(a.text, a.x, a.y): a.name for a in ours}
        labels |= {(text, *coordinates(*place)[0].tolist()): kind for text, place, kind in new}
        requests = [
            Request(kind, pixels(floats(place)), floats([_LETTER * len(text) + 2, _LINE]))
            for (text, *place), kind in labels.items()
        ]
        markers, lines = [np.empty((0, 3))], []
        for trace in (
            t for t in self.figure.data if t.type == "scatter" and _depth(t) < SAMPLES - 1
        ):
            points = pixels(coordinates(trace.x, trace.y))
            if trace.mode == "markers":
                markers.append(np.insert(points, 2, np.max(trace.marker.size or 6) / 2, axis=1))
            elif trace.line.width:
                lines.append(points)
        spots = placed(requests, np.concatenate(markers), lines, area)
        layout.annotations = [a for a in layout.annotations if a not in ours] + [
            _annotation(*label, kind, spot)
            for (label, kind), spot in zip(labels.items(), spots, strict=True)
        ]

    def _label_in_space(self, new: Sequence[Label]) -> None:
        if new:
            x, y, z = np.transpose([label.place for label in new])
            words = {"text": [label.text for label in new], "textposition": "top center"}
            hidden = {"showlegend": False, "hoverinfo": "skip"}
            self.figure.add_scatter3d(x=x, y=y, z=z, mode="text", **words, **hidden)


def _depth(trace: Any) -> int:
    """Return a trace's layer. The user's own traces lie over all of ours."""
    return (
        int(trace.meta.get("depth", SAMPLES - 1)) if isinstance(trace.meta, dict) else SAMPLES - 1
    )


def _scale(axis: Any) -> Scale:
    return LOG if axis.type == "log" else LINEAR


def _trace(element: Element, colours: Mapping[str, Any]) -> dict[str, Any]:
    """An element without points becomes an entry of the legend."""
    is_sample, is_solid = not len(element.points), element.points.shape[1] == 3
    colour, fill = (colours.get(each, each) for each in (element.colour, element.fill))
    columns = ([None] if is_sample else column.tolist() for column in element.points.T)
    trace: dict[str, Any] = dict(zip("xyz", columns, strict=False))
    trace |= {"name": element.name, "legendgroup": element.name, "showlegend": is_sample}
    trace |= {"type": "scatter3d" if is_solid else "scatter", "opacity": element.opacity}
    trace |= {"meta": {"depth": element.depth}}
    if element.kind == "note":
        return trace | {"mode": "markers", "marker": {"color": "rgba(0, 0, 0, 0)"}}
    if element.kind == "markers":
        is_known = not is_solid or element.symbol in _SOLID_SYMBOLS
        marker = {"color": colour, "symbol": element.symbol if is_known else "x"}
        marker["size"] = element.size / (1 + 0.7 * is_solid)
        texts = [text.replace("\n", "<br>") for text in element.read_outs] or None
        return trace | {"mode": "markers", "marker": marker, "hovertext": texts}
    dashes = "dash" if is_solid else ",".join(f"{length:g}px" for length in element.dashes)
    stroke = {"color": colour or fill, "width": element.size * (1 + is_solid)}
    trace |= {"mode": "lines", "line": stroke | {"dash": dashes if element.dashes else "solid"}}
    if element.kind == "area" and is_solid:  # the colour of a family, in the legend
        return trace | {"line": stroke | {"width": 10}}
    if element.kind == "area":
        trace |= {"fill": "toself", "fillcolor": fill, "hoverinfo": "skip"}
    if element.is_hatched:
        hatch = {"shape": "/", "size": 9, "solidity": 0.08, "fgopacity": 1}
        trace["fillpattern"] = hatch | {"fgcolor": ON_PAPER["hatch"], "bgcolor": fill}
    return trace


def _annotation(text: str, x: float, y: float, kind: Kind, spot: Spot | None) -> dict[str, Any]:
    font = {"size": 12, "color": ON_PAPER["ink"], "shadow": "auto"}
    label = {"text": text, "x": x, "y": y, "name": kind, "font": font, "borderpad": 0}
    across, up = spot.offset.tolist() if spot else (0, 0)
    if spot and spot.is_far:
        return label | {"ax": across, "ay": -up, "arrowwidth": 0.8, "arrowcolor": font["color"]}
    return label | {"showarrow": False, "xshift": across, "yshift": up, "visible": bool(spot)}


def _colour_bar(scale: ColourScale) -> dict[str, Any]:
    count = len(shades := band_colours(len(scale.levels)))
    steps = [[(k + end) / count, shade] for k, shade in enumerate(shades) for end in (0, 1)]
    bar: dict[str, Any] = {
        "title": scale.title,
        "tickvals": list(range(1, count)),
        "ticktext": scale.levels,
    }
    bar |= {"thickness": 12, "len": 0.45, "y": 0, "yanchor": "bottom"}
    marker = {"color": [0], "cmin": 0, "cmax": count, "colorscale": steps, "colorbar": bar}
    unseen = {"x": [None], "y": [None], "showlegend": False, "meta": {"depth": SAMPLES}}
    return {"type": "scatter", "mode": "markers", "marker": marker, **unseen}
