"""A picture on Matplotlib's axes, in the user's fonts, line widths and colours of text."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from matplotlib import rcParams, ticker
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap, to_rgba
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ...arrays import Floats
from ...parameters import ParameterError
from ...scales import LINEAR, LOG, Scale
from ...text import pretty
from ..drawing.axes import Axis
from ..drawing.colours import ON_PAPER, band_colours
from ..drawing.contours import ColourScale
from ..drawing.grids import Size
from ..drawing.traces import INK, PAPER, polylines
from .elements import Element, elements, labels_of, legend, palette
from .matplotlib_legend import label_size
from .matplotlib_text import Lettering, typeset
from .picture import Canvas, Picture, ValueAxis

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "x": "X"}
_ARROWS = ("up", "nw", "left", "sw", "down", "se", "right", "ne")
_MARGINS = (90, 56)  # as `Canvas.size` counts them
# Points for each pixel of the page, in Matplotlib's default style.
_LINE, _MARKER = 0.7 / 1.5, 0.58 / 6
_LEGEND_LETTERS = 20
_NEARLY_LINEAR = 4  # knees of a soft scale


class MatplotlibCanvas(Canvas):
    def __init__(self, ax: Any):
        if not isinstance(ax, Axes):
            raise ParameterError(f"ax = {ax!r}: give Matplotlib's axes, or a Plotly figure")
        self.ax: Any = ax
        self._lettering = Lettering.of(ax)
        self.drawn = self._lettering.drawn

    @property
    def size(self) -> Size:
        pixels = self.ax.bbox.size * 72 / self.ax.figure.dpi * 12 / label_size() * (1, 0.8)
        width, height = (pixels + _MARGINS).astype(int).tolist()
        return width, height

    def adapted(self, axis: ValueAxis) -> ValueAxis:
        scale, reach = axis.scale, max(abs(axis.low), abs(axis.high))
        if scale.kind == "logit" and axis.high <= 0.5:
            return replace(axis, scale=LOG)
        is_nearly_linear = scale.kind == "soft" and reach < _NEARLY_LINEAR * scale.knee
        return replace(axis, scale=LINEAR) if is_nearly_linear else axis

    def _ranges(self) -> Sequence[Sequence[float]]:
        names = "xyz" if self.ax.name == "3d" else "xy"
        return [getattr(self.ax, f"get_{n}lim")() for n in names] if self.ax.has_data() else []

    def _draw(self, picture: Picture) -> Any:
        ax = self.ax
        if (len(picture.axes) == 3) != (ax.name == "3d"):
            wanted = 'with projection="3d"' if len(picture.axes) == 3 else "without a projection"
            raise ParameterError(f"this plot has {len(picture.axes)} axes: make ax {wanted}")
        paper = ax.get_facecolor() if ax.get_facecolor()[3] else to_rgba(ON_PAPER["paper"])
        colours = palette(picture, self.drawn.colours_used, is_dark=max(paper[:3]) < 0.5)
        colours |= {INK: rcParams["text.color"], PAPER: paper}
        self._lay_out(picture)
        for element in elements(picture):
            self._add(element, colours, label=f"_{element.name}")
        listed = ax.get_legend_handles_labels()[1]
        for sample in legend(picture):
            if (text := typeset(_wrapped(sample.name))) not in listed:
                self._add(sample, colours, label=text)
        if picture.scale and picture.scale.levels:
            self._add_colour_bar(picture.scale)
        self._lettering.add(labels_of(picture), paper, self.drawn)
        return ax

    def _lay_out(self, picture: Picture) -> None:
        ax = self.ax
        for name, axis in zip("xyz", picture.axes, strict=False):
            own, scale = getattr(ax, f"{name}axis"), axis.scale
            if scale != LINEAR:
                width = {"linear_width": scale.knee} if scale.kind == "soft" else {}
                getattr(ax, f"set_{name}scale")(scale.kind.replace("soft", "asinh"), **width)
                own.set_major_locator(_RoundTicks(scale))
                own.set_major_formatter(ticker.FuncFormatter(_tick_text))
                own.set_minor_locator(ticker.NullLocator())
            elif (
                name == "x"
                and ax.name != "3d"
                and type(own.get_major_locator()) is ticker.AutoLocator
            ):
                own.set_major_locator(_RoundTicks(scale))  # since long numbers would touch
            ax.set(**{f"{name}label": typeset(axis.title), f"{name}lim": (axis.low, axis.high)})
        if len(picture.axes) == 3:
            ax.set_box_aspect([axis.high - axis.low for axis in picture.axes], zoom=0.85)
            ax.locator_params(nbins=3)
        elif picture.is_spatial:
            ax.set_aspect("equal")
        if picture.is_bare:
            ax.set(xlabel="", ylabel="")
            ax.set_axis_off()

    def _add(self, element: Element, colours: Mapping[str, Any], label: str) -> None:
        colour, fill, hatch = (
            _rgba(colours.get(each, each) or "none", element.opacity)
            for each in (element.colour, element.fill, "var(--hatch)")
        )
        width = element.size * _LINE * rcParams["lines.linewidth"]
        style: dict[str, Any] = {"label": label, "zorder": 1 + element.depth / 5}
        if element.kind == "area":
            style |= {"facecolor": fill, "edgecolor": colour, "linewidth": width}
            if element.is_hatched:
                style |= {"hatch": "///", "edgecolor": hatch, "hatch_linewidth": 0.4}
            if self.ax.name != "3d":
                self.ax.add_patch(PathPatch(_polygons(element.points), **style))
            else:  # where an area can only be the colour of a family, in the legend
                self.ax.plot([], [], [], color=fill, linewidth=5, label=label)
            return
        if element.kind == "line":
            scaled = element.size if rcParams["lines.scale_dashes"] else 1.5
            dashes = [length / scaled for length in element.dashes]
            style |= {"linestyle": (0, dashes) if dashes else "-", "linewidth": width, "marker": ""}
        else:
            style |= {"linestyle": "", **_marker(element, colour, colours[PAPER])}
        style |= {"axlim_clip": True} if self.ax.name == "3d" else {}
        self.ax.plot(*element.points.T, color=colour, **style)

    def _add_colour_bar(self, scale: ColourScale) -> None:
        shades = [_rgba(shade) for shade in band_colours(len(scale.levels))]
        bands = ScalarMappable(
            BoundaryNorm(range(len(shades) + 1), len(shades)), ListedColormap(shades)
        )
        inset = self.ax.inset_axes((1.03, 0, 0.035, 1))
        bar = self.ax.figure.colorbar(bands, cax=inset, label=typeset(scale.title))
        bar.set_ticks(range(1, len(shades)), labels=list(map(typeset, scale.levels)))
        inset.tick_params(labelsize=label_size(), which="major", length=2)
        inset.minorticks_off()


class _RoundTicks(ticker.Locator):
    """The pages' ticks, since Matplotlib's are poor on a short stretch of these scales."""

    def __init__(self, scale: Scale):
        self._scale = scale

    def __call__(self) -> Sequence[float]:
        axis: Any = self.axis
        count = min(max(axis.get_tick_space() - (self._scale == LINEAR), 2), 7)
        return Axis("", self._scale, *sorted(axis.get_view_interval())).ticks(count)


def _wrapped(text: str) -> str:
    """Break a long entry of the legend, but not within an equation."""
    return textwrap.fill(text.replace(" = ", "\0"), _LEGEND_LETTERS).replace("\0", " = ")


def _tick_text(value: float, _: object) -> str:
    digit, _, power = f"{value:.0e}".partition("e")
    if 0 < value < 1e-3 and value == float(f"{digit}e{power}"):
        return rf"${digit}\times10^{{{int(power)}}}$".replace(r"$1\times", "$")
    return typeset(pretty(value, 12))


def _rgba(colour: Any, opacity: float = 1) -> tuple[float, ...]:
    if isinstance(colour, str) and colour.startswith("rgba("):
        *channels, alpha = map(float, re.findall(r"[\d.]+", colour))
        colour = (*(channel / 255 for channel in channels), alpha)
    *channels, alpha = to_rgba(colour)
    return (*channels, alpha * opacity)


def _marker(element: Element, colour: Any, paper: Any) -> dict[str, Any]:
    shape, size = element.symbol.removesuffix("-open"), element.size * _MARKER
    marker: Any = _MARKERS.get(shape, "")
    if shape.startswith("triangle-"):
        marker = (3, 0, 45 * _ARROWS.index(shape.removeprefix("triangle-")))
        size *= 1.3  # which a triangle needs to look as large as a circle
    is_open, is_speck = shape != element.symbol, element.size < 4
    return {
        "marker": marker,
        "markersize": size * rcParams["lines.markersize"],
        "markerfacecolor": "none" if is_open else colour,
        "markeredgecolor": colour if is_open else paper,
        "markeredgewidth": 0.9 if is_open else 0.35 * (not is_speck),
    }


def _polygons(points: Floats) -> Path:
    """Return the rings between the rows of NaN as one path, in which some may be holes."""
    rings = (Path([*ring, ring[0]], closed=True) for ring in polylines(points))
    return Path.make_compound_path(*rings)
