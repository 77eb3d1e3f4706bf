"""What the theorems of Arnold, Moser, Markeev and Glimm make of a normal form."""

import math
from functools import cache, cached_property
from itertools import product
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Floats, Ints, floats
from .birkhoff import RESONANT, Expansion, Vector, order_of
from .modes import Modes

Name = Literal["stable", "formally stable", "stable for most", "unstable", "undecided"]
NEAR = 0.01
"""With so small a k·ω, a verdict covers only a small neighbourhood."""
_ALONG_THE_CONE = np.linspace(0, 1, 65)


class Verdict(NamedTuple):
    name: Name
    reason: str


MINIMUM = Verdict("stable", "The energy has a minimum here, so no nearby start can leave.")
UNRESOLVED = Verdict(
    "undecided", "Rounding cannot tell this point from a bifurcation, where no theorem applies."
)
_FORMAL = (
    "Leaving takes longer than any power of the inverse distance of the start, but may happen "
    "(Glimm, Markeev)."
)
_FOR_MOST = (
    "Nearly all starts that are close enough stay for ever, and the rest may drift off slowly "
    "(Arnold)."
)


@cache
def _vectors(count: int) -> Ints:
    """Return every k up to order 4 whose first entry other than 0 is positive, by order."""
    every = (k for k in product(range(-4, 5), repeat=count) if order_of(k) <= 4)
    return np.array(sorted((k for k in every if k > (0,) * count), key=order_of))


def resonances_among(frequencies: Floats, within: float = RESONANT) -> tuple[Vector, ...]:
    vectors = _vectors(len(frequencies))
    return tuple(map(tuple, vectors[abs(vectors @ frequencies) <= within].tolist()))


def of_one_sign(frequencies: Floats, within: float) -> tuple[Vector, ...]:
    """Return those that could drive. A very slow mode, which resonates with itself, cannot."""
    near = resonances_among(frequencies, within)
    return tuple(k for k in near if min(k) >= 0 and sum(map(bool, k)) > 1)


def ratio_of(vector: Vector) -> str:
    """Name a resonance by the sizes of the entries of k, as 2:1 or 2:1:1."""
    sizes = sorted((abs(k) for k in vector if k), reverse=True)
    return ":".join(map(str, sizes)) if len(sizes) > 1 else str(vector)


def ratio_in_a_cell(vector: Vector | None) -> str:
    """A spreadsheet would read 2:1 as a time of day."""
    return ratio_of(vector).replace(":", " to ") if vector else ""


class Theorems:
    """The tests of a point at which one mode has a negative energy."""

    def __init__(self, modes: Modes, expansion: Expansion, *, is_in_a_plane: bool):
        self._frequencies, self._vertical = modes.frequencies, modes.vertical
        self._expansion, self._matrix = expansion, expansion.matrix
        self._is_in_a_plane = is_in_a_plane
        self._active = self._allowed(resonances_among(self._frequencies))

    @cached_property
    def in_the_plane(self) -> Verdict | None:
        if not self._is_in_a_plane:
            return None
        planar = [k for k in self._active if self._vertical is None or not k[self._vertical]]
        if not planar:
            if self.arnold_determinant()[1]:
                reason = "No start in the plane that is close enough can leave (Arnold, Moser)."
                return Verdict("stable", reason)
            return Verdict("undecided", "Arnold's determinant is 0, so higher orders decide.")
        excess = self._excess(planar[0]) if len(planar) == 1 else 0
        if excess < 0:
            weak = f"The {ratio_of(planar[0])} resonance is too weak to drive a start in the plane"
            return Verdict("stable", f"{weak} away (Markeev).")
        return self._driven(planar[0]) if excess else self._undecided(planar)

    @cached_property
    def overall(self) -> Verdict:
        planar, active = self.in_the_plane, self._active
        if planar and (planar.name == "unstable" or len(self._frequencies) == 2):
            return planar
        if len(active) == 1 and self._excess(active[0]) > 0:
            return self._driven(active[0])
        if all(order_of(k) == 4 for k in active) and self._is_definite_on_the_cone():
            return Verdict("formally stable", _FORMAL)
        if active:
            return self._undecided(active)
        if self._twists():
            return Verdict("stable for most", _FOR_MOST)
        return Verdict("undecided", "The normal form is degenerate, so higher orders decide.")

    def arnold_determinant(self) -> tuple[float, bool]:
        """Return D4, which is I·BI at zero energy in the plane, and whether it surely is not 0."""
        edge = next(edge for mode, edge in self._edges().items() if mode != self._vertical)
        return float(edge @ self._matrix @ edge), self._surely_exceeds(edge[None], np.zeros(1))

    def caution(self) -> str:
        """Return a sentence if a resonance that could drive is near, but not reached."""
        near = [k for k, drives in self.near(NEAR).items() if drives and k not in self._active]
        if not near:
            return ""
        return f"The {ratio_of(near[0])} resonance is near, so this holds only very close by."

    def near(self, within: float) -> dict[Vector, bool]:
        """Return the resonances that are so near, and whether each would drive if it were exact."""
        near = self._allowed(of_one_sign(self._frequencies, within))
        near.sort(key=lambda k: abs(self._frequencies @ k))
        return {k: self._excess(k) > 0 for k in near}

    def _allowed(self, vectors: tuple[Vector, ...]) -> list[Vector]:
        """A mirror forbids the terms that are odd in z."""
        return [k for k in vectors if self._vertical is None or k[self._vertical] % 2 == 0]

    def _excess(self, vector: Vector) -> int:
        """Return 1 if the resonance drives the actions up, −1 if B holds it, and otherwise 0."""
        if min(vector) < 0 or order_of(vector) < 3:
            return 0
        strength, k = self._expansion.strength(vector), floats(vector)
        if order_of(vector) == 3:
            return int(strength > 0)
        drive, hold = 2 * strength * np.prod(k ** (k / 2)), abs(k @ self._matrix @ k)
        noise = self._expansion.error * (drive + k @ abs(self._matrix) @ k)
        return int(np.sign(drive - hold)) if abs(drive - hold) > noise else 0

    def _edges(self) -> dict[int, Floats]:
        """Return, for each positive mode, the actions at which the negative one cancels it."""
        frequencies, units = self._frequencies, np.eye(len(self._frequencies))
        negative = int(frequencies.argmin())
        return {
            mode: frequencies[mode] * units[negative] - frequencies[negative] * units[mode]
            for mode in range(len(frequencies))
            if mode != negative
        }

    def _is_definite_on_the_cone(self) -> bool:
        """Between the two edges I·BI is a parabola, whose ends and vertex decide its sign."""
        first, second = self._edges().values()
        way = second - first
        vertex = -(first @ self._matrix @ way) / ((way @ self._matrix @ way) or math.inf)
        shares = np.append(_ALONG_THE_CONE if self._active else (0, 1), np.clip(vertex, 0, 1))
        actions = np.outer(1 - shares, first) + np.outer(shares, second)
        resonant = np.zeros(len(actions))
        for k in self._active:
            resonant += 2 * self._expansion.strength(k) * (actions ** (np.abs(k) / 2)).prod(axis=1)
        signs = np.sign(((actions @ self._matrix) * actions).sum(axis=1))
        return self._surely_exceeds(actions, resonant) and bool(np.ptp(signs) == 0)

    def _surely_exceeds(self, actions: Floats, bounds: Floats) -> bool:
        """Tell whether |I·BI| exceeds the bound of each row by more than rounding."""
        values, sizes = (
            ((actions @ b) * actions).sum(axis=1) for b in (self._matrix, abs(self._matrix))
        )
        return bool((abs(values) - bounds > self._expansion.error * (sizes + bounds)).all())

    def _twists(self) -> bool:
        """Test the conditions of Kolmogorov and of Arnold, of which either will do."""
        scaled, rates = self._matrix / (abs(self._matrix).max() or 1), self._frequencies
        bordered = np.block([[scaled, rates[:, None]], [rates, np.zeros(1)]])
        spectra = (abs(np.linalg.eigvalsh(matrix)) for matrix in (scaled, bordered))
        return any(sizes.min() > self._expansion.error * sizes.max() for sizes in spectra)

    @staticmethod
    def _driven(vector: Vector) -> Verdict:
        reason = (
            f"The {ratio_of(vector)} resonance drives some starts away, however near (Markeev)."
        )
        return Verdict("unstable", reason)

    @staticmethod
    def _undecided(vectors: list[Vector]) -> Verdict:
        reason = f"No theorem of order 4 decides at this {ratio_of(vectors[0])} resonance."
        return Verdict("undecided", reason)
