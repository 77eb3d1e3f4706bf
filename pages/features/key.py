"""What the colours and symbols mean."""

from collections.abc import Sequence
from dataclasses import dataclass

from htpy import div, li, span, ul

from libration_core import Model

from ..engine.drawing.traces import family_colour
from ..engine.page import AnyPage, Feature, Parts


@dataclass
class Key(Feature[Model]):
    symbols: Sequence[tuple[str, str]]
    """A CSS class that draws a symbol, and what the symbol means."""

    def parts(self, page: AnyPage) -> Parts:
        colours = [
            li[span(".symbol.swatch", style=f"color: {family_colour(page.model(), name)}"), name]
            for name in page.model.families
        ]
        symbols = [li[span(f".symbol.{symbol}"), meaning] for symbol, meaning in self.symbols]
        return {"notes": div(".key")[ul(".colours")[colours], ul[symbols]]}
