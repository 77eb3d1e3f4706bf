"""A catalogue's row on the page: taking it, or offering the mass ratio that it belongs to."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from urllib.parse import urlencode

from libration_core import Photogravitational
from libration_core.motion.periodic.catalogue import (
    Row,
    known_mass_ratio,
    rows_in,
    solved_mass_ratio,
)
from libration_core.systems import SYSTEMS, catalogue_with
from libration_core.text import exact, pretty

from ...engine.messages import Offer
from ...engine.view import View
from ..units import SYSTEM, system_of, units_of

_View = View[Any]


class Elsewhere(NamedTuple):
    """A row that belongs to another mass ratio, or to no light pressure."""

    row: Row
    mu: float

    def fault(self, view: _View) -> str:
        """Complete the sentence "<the row> …"."""
        named = f" ({catalogue.caption})" if (catalogue := catalogue_with(self.mu)) else ""
        wanted, present = (f"μ\u00a0=\u00a0{pretty(mu, 16)}" for mu in (self.mu, view.model.mu))
        if view.model.beta:
            wanted += " with β\u00a0=\u00a00"
            present += f" with β\u00a0=\u00a0{pretty(view.model.beta)}"
        return f"is a row for {wanted}{named}, as its C shows, but the page has {present}"

    def offer(self, view: _View, key: str) -> Offer:
        """Adopt the mass ratio, with its bodies if they are known, and enter the row at `key`."""
        system = next((each for each in SYSTEMS if each.matches(self.mu, None)), None)
        keys = {}
        if system and system != system_of(view):
            keys = {SYSTEM: system.name}
        elif not system and units_of(view) and system_of(view):  # whose km and days would be wrong
            keys = {"distance": "", "mass": ""}
        state, jacobi, period = self.row
        row = ",".join(map(exact, (*state, jacobi, *filter(None, [period]))))
        return Offer(
            "Use the row with its μ",
            urlencode(keys | {"beta": "0", "mu": exact(self.mu), key: row}),
        )


def placed(view: _View, numbers: Sequence[float]) -> tuple[Row | None, Elsewhere | None]:
    """Return the row if the page can use it, and where it belongs if that is not quite here."""
    rows, field = rows_in(numbers), view.model.field
    usable = next((row for row in rows if row.fits(field)), None)
    if not isinstance(view.model, Photogravitational) or (
        usable and usable.fits_to_its_digits(field)
    ):
        return usable, None
    for mass_ratio in [known_mass_ratio] if usable else [known_mass_ratio, solved_mass_ratio]:
        for row in [usable] if usable else rows:
            if mu := mass_ratio(row):
                return usable, Elsewhere(row, mu)
    return usable, None
