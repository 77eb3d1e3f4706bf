"""The legend under Matplotlib's axes, and the room that it and the colour bar need."""

from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Bbox, ScaledTranslation

_SMALLER = 0.8  # labels, against the user's font
_MOST_COLUMNS = 4
_ALONE, _BESIDE_OTHERS = 0.9, 1.2  # the most of the width of the figure, or of the axes
_COLOUR_BAR = 0.13  # of the figure, by which it moves the axes off the middle
_PADDING = 4  # points


def label_size() -> float:
    return _SMALLER * float(rcParams["font.size"])


class Surroundings:
    """A legend of the user's own, made before or after, takes the place of this one."""

    def __init__(self, ax: Any):
        self._ax = ax
        self._legend: Any = None
        # The style is read now, since the user's `rc_context` may end before the drawing.
        self._font = FontProperties(size=label_size())
        fonts = [FontProperties(size=rcParams[n]) for n in ("xtick.labelsize", "axes.labelsize")]
        gaps = [rcParams[name] for name in ("xtick.major.size", "xtick.major.pad", "axes.labelpad")]
        self._axis_height = sum(gaps) + sum(font.get_size_in_points() for font in fonts)
        self._colour = rcParams["text.color"]
        self._figure_width = 0.0

    def update(self) -> None:
        """List all that the axes hold, under the title of the x axis, in as many columns as fit."""
        ax = self._ax
        if ax.get_axes_locator() is None:
            ax.set_axes_locator(self._position)
        self._figure_width = ax.figure.bbox.width / ax.figure.dpi
        if ax.get_legend() is not self._legend or not ax.get_legend_handles_labels()[1]:
            return
        below = ax.transAxes + ScaledTranslation(0, -self._drop / 72, ax.figure.dpi_scale_trans)
        is_alone = len(ax.figure.axes) == 1
        share = _ALONE if is_alone else _BESIDE_OTHERS * ax.get_position(original=True).width
        share -= _COLOUR_BAR * is_alone * bool(ax.child_axes)
        entries = zip(*ax.get_legend_handles_labels(), strict=True)
        handles = [handle for handle, _ in sorted(entries, key=lambda entry: entry[0].zorder)]
        for columns in range(_MOST_COLUMNS, 0, -1):
            self._legend = ax.legend(
                handles=handles,
                loc="upper center",
                bbox_to_anchor=(0.5, 0),
                bbox_transform=below,
                ncols=columns,
                frameon=False,
                prop=self._font,
                labelcolor=self._colour,
                columnspacing=0.8,
                handlelength=1.7,
                handletextpad=0.5,
                labelspacing=0.3,
                borderaxespad=0.2,
            )
            if self._legend.get_window_extent().width < share * ax.figure.bbox.width:
                break

    @property
    def _drop(self) -> float:
        """The points that the x axis takes below the plot."""
        return float(self._axis_height) * bool(self._ax.get_xlabel())

    def _position(self, ax: Any, renderer: Any) -> Bbox:
        """Shrink the axes so that all their words fit, where no layout engine does that."""
        if not np.isclose(ax.figure.bbox.width / ax.figure.dpi, self._figure_width):
            self.update()
        slot: Bbox = ax.get_position(original=True).frozen()
        if ax.figure.get_layout_engine() is not None:
            return slot
        (width, height), point = ax.figure.bbox.size, ax.figure.dpi / 72
        most = slot.width / 3, slot.height / 2
        has_legend = self._legend and ax.get_legend() is self._legend
        legend = self._legend.get_window_extent(renderer).height / height if has_legend else 0
        titles = (self._drop + _PADDING) * point / height
        slot.y0 += min(legend + max(titles - slot.y0, 0), most[1])
        if ax.name != "3d" and ax.axison and (words := ax.yaxis.get_tightbbox(renderer)):
            slot.x0 += np.clip((words.width + 2 * _PADDING * point) / width - slot.x0, 0, most[0])
        for bar in ax.child_axes[:1]:
            slot.x1 -= min(bar.get_tightbbox(renderer).width / width, most[0])
        return slot
