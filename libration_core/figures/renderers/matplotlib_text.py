"""Labels and the legend on Matplotlib's axes.

They find their places whenever the figure is drawn, since the user may yet change its size.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.transforms import Bbox, ScaledTranslation
from mpl_toolkits.mplot3d.proj3d import proj_transform

from ...arrays import Floats, floats
from ..drawing.labels import Label
from .picture import Drawn
from .placement import Request, placed

_SYMBOL = re.compile(r"[α-ωϑ][₀-₉²]?|[a-z][₀-₉]|−")
_SMALLER = 0.8  # labels, against the user's font
_MOST_COLUMNS = 4


def label_size() -> float:
    return _SMALLER * float(rcParams["font.size"])


def typeset(text: str) -> str:
    """Write Greek letters and indices as mathematics, since many fonts lack them."""

    def formula(symbol: re.Match[str]) -> str:
        letter, index = symbol[0][0], symbol[0][1:]
        if letter == "−":
            return "$-$" if rcParams["text.usetex"] else letter
        if rcParams["text.usetex"] and not letter.isascii():
            name = unicodedata.name(letter).split()[-1].lower()
            letter = "\\" + {"symbol": "vartheta", "lamda": "lambda"}.get(name, name)
        index = index and f"{'^' if index == '²' else '_'}{unicodedata.digit(index)}"
        return f"${letter}{index}$"

    return _SYMBOL.sub(formula, text)


class Lettering(Artist):
    """An artist that draws nothing, but moves the labels before they are drawn."""

    zorder = -1

    def __init__(self, ax: Any):
        super().__init__()
        self._ax, self.drawn = ax, Drawn()
        self._labels: dict[Any, Label] = {}
        self._legend: Any = None
        self.set_in_layout(False)

    @classmethod
    def of(cls, ax: Any) -> Self:
        return next((artist for artist in ax.artists if isinstance(artist, cls)), None) or cls(ax)

    def add(self, labels: Sequence[Label], paper: Any, drawn: Drawn) -> None:
        """Add some labels, and list all that the axes hold by now in a legend under them."""
        ax, self.drawn = self._ax, drawn
        if self not in ax.artists:
            ax.add_artist(self)
        for label in (label for label in labels if label not in self._labels.values()):
            annotation = ax.annotate(
                typeset(label.text),
                label.place[:2],
                xytext=(0, 0),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=label_size(),
                arrowprops={
                    "arrowstyle": "-",
                    "lw": 0.5,
                    "shrinkA": 0,
                    "color": rcParams["text.color"],
                },
                bbox={"boxstyle": "round,pad=0.05", "fc": paper, "ec": "none", "alpha": 0.6},
                in_layout=False,
            )
            self._labels[annotation] = label
        self._add_legend()
        if ax.name != "3d":
            self._place()

    def draw(self, renderer: Any) -> None:
        self._place(renderer)

    def _place(self, renderer: Any = None) -> None:
        ax, point = self._ax, self._ax.figure.dpi / 72

        def in_points(places: Floats) -> Floats:
            with np.errstate(all="ignore"):
                return floats((ax.transData.transform(self._flat(places)) - ax.bbox.p0) / point)

        self._labels = {text: label for text, label in self._labels.items() if text.axes is ax}
        requests = []
        for text, label in self._labels.items():
            text.set(visible=True)
            text.xy = tuple(self._flat(floats([label.place]))[0])
            size = Text.get_window_extent(text, renderer).size / point
            requests.append(Request(label.kind, in_points(floats([label.place]))[0], size + 1))
        markers, lines = [np.empty((0, 3))], []
        for line in ax.lines:
            data = np.transpose(line.get_data_3d()) if ax.name == "3d" else line.get_xydata()
            if line.get_linestyle() != "None":
                lines.append(in_points(data))
            else:
                markers.append(np.insert(in_points(data), 2, line.get_markersize() / 2, axis=1))
        spots = placed(requests, np.concatenate(markers), lines, ax.bbox.size / point)
        for text, spot in zip(self._labels, spots, strict=True):
            text.set(visible=bool(spot), position=spot.offset if spot else (0, 0))
            text.arrow_patch.set_visible(bool(spot and spot.is_far))

    def _flat(self, places: Floats) -> Floats:
        """Return the places as data of two axes."""
        if self._ax.name != "3d":
            return places
        return np.column_stack(proj_transform(*places.T, self._ax.get_proj())[:2])

    def _add_legend(self) -> None:
        """Put it under the title of the x axis, in as many columns as fit."""
        ax = self._ax
        is_the_users = ax.get_legend() not in (None, self._legend)
        if is_the_users or not ax.get_legend_handles_labels()[1]:
            return
        fonts = [rcParams[name] for name in ("xtick.labelsize", "axes.labelsize")]
        drop = sum(FontProperties(size=size).get_size_in_points() for size in fonts)
        drop += sum(rcParams[n] for n in ("xtick.major.size", "xtick.major.pad", "axes.labelpad"))
        drop *= ax.axison and ax.name != "3d"
        below = ax.transAxes + ScaledTranslation(0, -drop / 72, ax.figure.dpi_scale_trans)
        width = ax.get_position(original=True).width * ax.figure.bbox.width
        for columns in range(_MOST_COLUMNS, 0, -1):
            self._legend = ax.legend(
                loc="upper center",
                bbox_to_anchor=(0.5, 0),
                bbox_transform=below,
                ncols=columns,
                frameon=False,
                fontsize=label_size(),
                columnspacing=1,
                handletextpad=0.5,
                labelspacing=0.3,
                borderaxespad=0.2,
            )
            if self._legend.get_window_extent().width < 1.1 * width:
                break
        if ax.get_axes_locator() is None:
            ax.set_axes_locator(self._with_room)

    def _with_room(self, ax: Any, renderer: Any) -> Bbox:
        """Shrink the axes for the legend and the colour bar, where no layout engine makes room."""
        slot: Bbox = ax.get_position(original=True).frozen()
        if ax.figure.get_layout_engine() is None:
            width, height = ax.figure.bbox.size
            if ax.get_legend() is self._legend:
                needed = self._legend.get_window_extent(renderer).height / height
                slot.y0 += min(needed, slot.height / 2)
            if ax.child_axes:
                needed = 3.5 * label_size() * ax.figure.dpi / 72 / width
                slot.x1 -= min(needed, slot.width / 3)
        return slot
