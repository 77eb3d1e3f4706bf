"""A whole figure as a renderer gets it, and what every renderer does."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...parameters import ParameterError
from ...units import Measure
from ..drawing.axes import Axis
from ..drawing.contours import ColourScale
from ..drawing.grids import Size
from ..drawing.traces import Layers, Trace

NEXT_COLOUR = "var(--next)"
"""A colour that differs from that of the last picture which used it on the same axes."""


@dataclass(frozen=True)
class ValueAxis(Axis):
    """An axis whose trace data are the true values, so that users can add their own."""

    factor: float = 1
    """The size of the model's unit on this axis, as of a radian in degrees."""
    least: float = math.inf
    """The least positive number that has to stay in sight, if the axis cannot show 0."""
    measures: Measure = ""
    """What it has in model units, if physical units can stand in for those."""

    def shown(self, values: ArrayLike) -> Any:
        return np.multiply(values, self.factor)

    def place(self, values: ArrayLike) -> Any:
        return np.asarray(values)


class Style(NamedTuple):
    """The user's colour and name for a result, to tell it from others in the same figure."""

    colour: Any = None
    label: str | None = None


@dataclass(frozen=True)
class Picture:
    layers: Layers
    axes: Sequence[ValueAxis]
    is_spatial: bool = False
    """Whether the axes are lengths, and so have equal scales."""
    is_bare: bool = False
    """Whether the axes are not to be seen."""
    keeps_window: bool = False
    """Whether its axes stay as they are under another picture. Otherwise they grow to hold both."""
    context: Sequence[Trace] = ()
    """Traces that only help it to stand alone, and are left out over another picture."""
    scale: ColourScale | None = None
    notes: Sequence[str] = ()
    """Sentences for the legend, such as one on a failed check."""
    read_outs: Mapping[str, str] = field(default_factory=dict)
    """What the pointer shows of each equilibrium, by label."""
    style: Style = field(default_factory=Style)


class Drawn(NamedTuple):
    """What has been drawn on some axes so far."""

    titles: Sequence[str] = ()
    keeps_window: bool = False
    colours_used: int = 0


class Canvas(ABC):
    """A place to draw in, which may hold other pictures already."""

    drawn: Drawn
    conversion: Callable[[Picture], Picture] | None = None
    """It turns each picture into physical units."""

    @property
    @abstractmethod
    def size(self) -> Size:
        """Its size with the axes' margins, in pixels of which a label is 12 high."""

    @abstractmethod
    def adapted(self, axis: ValueAxis) -> ValueAxis:
        """Return the axis on the nearest scale that the library has."""

    @abstractmethod
    def _ranges(self) -> Sequence[Sequence[float]]:
        """Return the ends of each axis, or nothing if there is nothing on them yet."""

    @abstractmethod
    def _draw(self, picture: Picture) -> Any: ...

    def draw(self, picture: Picture) -> Any:
        """Lay a picture over what there is, and return the figure or the axes."""
        picture = self.conversion(picture) if self.conversion else picture
        before, titles = self.drawn, [axis.title for axis in picture.axes]
        if before.titles and list(before.titles) != titles:
            there, here = (" against ".join(names[::-1]) for names in (before.titles, titles))
            raise ParameterError(f"ax shows {there}, and this plot {here}: give it other axes")
        axes = list(picture.axes)
        for k, ends in enumerate(self._ranges()[: len(axes)] if not picture.keeps_window else ()):
            both = [*ends, *([] if before.keeps_window else (axes[k].low, axes[k].high))]
            axes[k] = replace(axes[k], low=min(both), high=max(both))
        axes = list(map(self.adapted, axes))
        marks = [*(() if before.titles else picture.context), *picture.layers.get("marks", [])]
        traces = (trace for layer in picture.layers.values() for trace in layer)
        uses_a_colour = any(t.get("line", {}).get("color") == NEXT_COLOUR for t in traces)
        keeps_window = before.keeps_window or picture.keeps_window
        self.drawn = Drawn(titles, keeps_window, before.colours_used + uses_a_colour)
        return self._draw(replace(picture, axes=axes, layers=picture.layers | {"marks": marks}))
