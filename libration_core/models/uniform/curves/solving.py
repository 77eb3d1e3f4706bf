"""Looking up one spin on the curves."""

import numpy as np

from ....arrays import Bools, Floats, Ints, floats, lengths_of, unit_vectors
from ....numerics.interpolation import CUBIC_FROM_ENDS
from ....potentials.base import CENTRIFUGAL
from ....potentials.uniform import SolidPolyhedron
from ....stability import particle_indices, particle_spectra
from ..body import Rests
from .cells import Cells
from .polishing import Estimates, polished
from .shape_curves import ShapeCurves, curves_of

# Lengths are in radii of the body.
_NARROWEST, _SAME, _UNSURE = 1e-13, 1e-10, 1e-4
_NOISY = 100  # times the usual rounding, which keeps Newton's method from settling at a pitchfork
_BESIDE = 5e-11  # relatively, in q; the events are located to a tenth of this
_HALVINGS = 44
_FRACTIONS, _ZOOMS = np.linspace(0, 1, 65)[:, None], 4


def rests_on(solid: SolidPolyhedron, spin: float) -> Rests:
    """The cells at an event are as narrow as rounding, so the side with more points is taken."""
    for event in curves_of(solid).events:
        if abs(spin - event.spin) < _BESIDE * event.spin:
            sides = (_rests(solid, event.spin * (1 + way * _BESIDE)) for way in (-1, 1))
            return max(sides, key=lambda rests: len(rests.places))
    return _rests(solid, spin)


def _rests(solid: SolidPolyhedron, spin: float) -> Rests:
    """A cell holds an equilibrium if the horizontal forces at its ends oppose each other."""
    curves, radius = curves_of(solid), solid.radius
    first, second = (side.forces(spin)[:, :2] for side in curves.cells.sides)
    cells = curves.cells.rows(((first * second).sum(axis=1) <= 0) & ~curves.cells.is_crossed)
    found = polished(solid, spin, _guesses(cells, spin))
    if (is_astray := ~_are_in(cells, found, radius)).any():
        again = Estimates.at(solid, spin, _bisected(solid, spin, cells.rows(is_astray)))
        found = found.rows(~is_astray).joined(again)
    if curves.cells.is_crossed.any() or len(curves.centres):
        crossings = polished(solid, spin, _at_crossings(curves, spin))
        is_root = lengths_of(crossings.forces) < _NOISY * crossings.noise(spin, radius)
        found = crossings.rows(is_root).joined(found)
    errors = found.errors(spin, radius)
    is_sound = spin > curves.least_spin and bool((errors < _UNSURE * radius).all())
    places, values, _, stiffnesses, _ = found = found.rows(
        _distinct(found, errors + _SAME * radius)
    )
    hessians, levels = stiffnesses / spin, (places[:, :2] ** 2).sum(axis=1) + 2 * values / spin
    determinants = np.linalg.det(hessians)
    indices = particle_indices(hessians, determinants)
    spectra = particle_spectra(hessians, determinants)
    return Rests(places, levels, hessians, found.are_inside(spin), indices, spectra, is_sound)


def _cubics(cells: Cells, spin: float) -> tuple[Floats, Floats]:
    """Return the place and the radial force along each cell, in powers of its fraction."""
    ways = [side.tangents * lengths_of(cells.chords)[:, None] for side in cells.sides]
    first, second = (side.places @ CENTRIFUGAL for side in cells.sides)
    radial = unit_vectors(
        np.where((lengths_of(first) > lengths_of(second))[:, None], first, second)
    )
    forces = [side.forces(spin) for side in cells.sides] + [
        (side.stiffnesses(spin) @ way[..., None])[..., 0]
        for side, way in zip(cells.sides, ways, strict=True)
    ]
    places = np.tensordot(CUBIC_FROM_ENDS, [cells.starts.places, cells.ends.places, *ways], 1)
    return places, CUBIC_FROM_ENDS @ (floats(forces) * radial).sum(axis=-1)


def _guesses(cells: Cells, spin: float) -> Floats:
    """Return where each cubic changes its sign. Sampling finds that even beside a double root."""
    places, (a, b, c, d) = _cubics(cells, spin)
    lows, width = np.zeros(len(a)), 1.0
    for _ in range(_ZOOMS):
        s = lows + width * _FRACTIONS
        is_positive = a + s * (b + s * (c + s * d)) > 0
        width /= len(_FRACTIONS) - 1
        lows += width * (is_positive[1:] != is_positive[:-1]).argmax(axis=0)
    return _along(places, lows + width / 2)


def _along(places: Floats, fractions: Floats) -> Floats:
    return floats(np.einsum("kna,nk->na", places, np.vander(fractions, 4, increasing=True)))


def _are_in(cells: Cells, found: Estimates, radius: float) -> Bools:
    """Tell which equilibria are those of their cells, and not the partner beyond a fold."""
    gaps = lengths_of(found.places - cells.starts.places - cells.chords / 2)
    first, second = (np.linalg.det(side.stiffnesses(side.spins)) > 0 for side in cells.sides)
    own = np.linalg.det(found.stiffnesses) > 0
    is_near = gaps < 0.55 * lengths_of(cells.chords) + _NARROWEST * radius
    are_in: Bools = found.is_settled & is_near & ((own == first) | (own == second))
    return are_in


def _bisected(solid: SolidPolyhedron, spin: float, cells: Cells) -> Floats:
    """Narrow each cell down to its equilibrium along the curve, which cannot go astray."""
    for _ in range(_HALVINGS):
        middles, _ = cells.middles(solid.gravity, solid.radius)
        is_beyond = (middles.forces(spin) * cells.starts.forces(spin))[:, :2].sum(axis=1) > 0
        for side, moves in zip(cells.sides, (is_beyond, ~is_beyond), strict=True):
            side.set_rows(moves, middles.rows(moves))
        if lengths_of(cells.chords).max() < _NARROWEST * solid.radius:
            break
    return cells.starts.places + cells.chords / 2


def _at_crossings(curves: ShapeCurves, spin: float) -> Floats:
    """Guess the equilibria where curves meet. Beside a pitchfork, one cell there holds three."""
    cubics, forces = _cubics(curves.cells.rows(curves.cells.is_crossed), spin)
    guesses = [curves.centres]
    for row in np.flatnonzero(abs(forces[0]) <= abs(forces[1:]).sum(axis=0)):
        roots = np.roots(forces[::-1, row])
        fractions = roots.real[(roots.imag == 0) & (abs(roots.real - 0.5) <= 0.5)]
        guesses.append(_along(cubics[:, [row] * len(fractions)], fractions))
    return np.vstack(guesses)


def _distinct(found: Estimates, errors: Floats) -> Ints:
    """Return the first row of each equilibrium. The two of a fold differ in the sign of det H."""
    signs = np.linalg.det(found.stiffnesses) > 0
    is_same = lengths_of(found.places[:, None] - found.places) < errors[:, None] + errors
    return np.flatnonzero(~np.tril(is_same & (signs[:, None] == signs), -1).any(axis=1))
