"""Labels on Matplotlib's axes.

They find their places whenever the figure is drawn, since the user may yet change its size.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.text import Text
from mpl_toolkits.mplot3d.proj3d import proj_transform

from ...arrays import Floats, floats
from ..drawing.labels import Label
from .matplotlib_legend import Surroundings, label_size
from .picture import Drawn
from .placement import Request, placed

_SYMBOL = re.compile(r"[α-ωϑ][₀-₉²]?|[a-z][₀-₉]|−")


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
        self._surroundings = Surroundings(ax)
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
        self._surroundings.update()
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
