"""What a particle can hit: round bodies, or a singular disc and its ring."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..arrays import Bools, Floats, chord_distances, floats
from ..models.base import ParticleModel
from ..numerics.roots import bracketed_root
from ..parameters import ParameterError
from ..places import bodies, nearest

_BODY_RADIUS = 0.01  # of the whole mass; a part's goes with the cube root of its share
_RING_RADIUS = 1e-3
_INSIDE = 0.1  # a body reaches at most this far towards its nearest equilibrium
_BENEATH = 0.9  # of a squared distance
_ON_SURFACE = 1e-9  # relatively; a start so little below it is a launch


def nominal_radii(model: ParticleModel, rests: Floats) -> Floats:
    """Return radii for bodies whose size is not known. `rests` are the places of the equilibria."""
    places, shares = bodies(model)
    rooms = [nearest(place, rests) for place in places]
    return floats(np.minimum(_BODY_RADIUS * np.cbrt(abs(shares)), _INSIDE * floats(rooms)))


@dataclass(frozen=True)
class Obstacles:
    """|w²| is the squared distance from a real source, and the distance from a singular ring."""

    sources: NDArray[Any]
    clearances: Floats
    """The least |w²| that is outside each."""

    @classmethod
    def of(cls, model: ParticleModel, rests: Floats, radii: ArrayLike | None) -> Self:
        places, sources = bodies(model)[0], model.field.singularities.places
        if radii is not None and len(own := _checked(radii, len(places))):
            return cls(places, own**2)
        if not np.iscomplexobj(sources):
            return cls(places, nominal_radii(model, rests) ** 2)
        rooms = abs(((rests[:, None] - sources) ** 2).sum(axis=-1)).min(axis=0)
        return cls(sources, np.minimum(_RING_RADIUS, _INSIDE * rooms))

    @property
    def has_disc(self) -> bool:
        return np.iscomplexobj(self.sources)

    def leaving(self, starts: Floats) -> Self:
        """Lower any surface that a start is on to just beneath it."""
        squares = abs(self._squares(starts))
        on_surface = abs(squares - self.clearances) < _ON_SURFACE * self.clearances
        lowered = np.where(on_surface, squares * (1 - _ON_SURFACE), self.clearances)
        return replace(self, clearances=lowered.min(axis=0, initial=np.inf))

    def beneath(self, path: Floats) -> Self:
        """Lower any surface that a path passes through to a little beneath that path."""
        nearest = abs(self._squares(path)).min(axis=0)
        return replace(self, clearances=np.minimum(self.clearances, _BENEATH * nearest))

    def holds(self, state: Floats) -> bool:
        (squares,) = self._squares(state[None])
        on_disc = (squares.imag == 0) & (squares.real < 0)
        return bool((on_disc | (abs(squares) <= self.clearances)).any())

    def nearest(self, state: Floats) -> int:
        """Return the number of the obstacle whose surface is nearest."""
        return int((np.sqrt(abs(self._squares(state[None]))) - np.sqrt(self.clearances)).argmin())

    def room(self, states: Floats, before: Floats) -> Floats:
        """Return something for each state that is negative after a hit.

        `before` is a recent state.
        """
        squares = self._squares(states)
        room = abs(squares) - self.clearances
        if self.has_disc:  # the disc is the branch cut of w, where w² is negative
            earlier = self._squares(before)
            height = squares.imag * np.sign(earlier.imag)
            with np.errstate(all="ignore"):
                crossing = earlier.real + (squares - earlier).real * (
                    earlier.imag / (earlier - squares).imag
                )
            room = np.where(
                (height < 0) & (crossing < 0), height, np.minimum(room, abs(height) + 1e-300)
            )
        return floats(room.min(axis=-1, initial=np.inf))

    def touched_by(self, path: Floats) -> bool:
        """Tell whether a path of closely spaced states touches an obstacle. In doubt it does."""
        if not self.has_disc:
            ends = path[:, :3].T[..., None]
            gaps = chord_distances(ends[:, :-1], self.sources.T[:, None], ends[:, 1:])
            return bool((gaps**2 < self.clearances).any())
        squares = self._squares(path)
        sags, inner = abs(np.diff(squares, 2, axis=0)) / 4, squares[1:-1]
        heights = np.where(inner.real < 0, abs(inner.imag), np.inf)
        near = (heights < abs(np.diff(squares.imag, 2, axis=0)) / 4) | (
            abs(inner) - self.clearances < sags
        )
        return bool(near.any() or self.room(path[1:], path[:-1]).min() < 0)

    def near_misses(self, times: Floats, states: Floats) -> Bools:
        """Tell for each two samples and each gap whether it is least between them and might close.

        Around its least value a gap is convex, so it stays above its tangents.
        """
        gaps, rates = self._gaps(states, states[0])
        changes = rates * (times[1] - times[0])[..., None]
        falls, rises = -changes[:-1], changes[1:]
        near: Bools = (falls > 0) & (rises > 0) & ((gaps[:-1] < 2 * falls) | (gaps[1:] < 2 * rises))
        return near

    def grazes(self, times: Floats, states: Floats, at: Callable[[float], Floats]) -> list[float]:
        """Return the times of those least values."""
        near = np.argwhere(self.near_misses(times, states))

        def turning(cell: int, column: int) -> float:
            def rate(time: float) -> float:
                known = (times == time).nonzero()[0]  # so that the bracket keeps its signs
                state = states[known] if len(known) else at(time)[None]
                return float(self._gaps(state, states[0])[1][0, column])

            return bracketed_root(rate, times[cell], times[cell + 1])

        return [turning(cell, column) for cell, column in near.tolist()]

    def _gaps(self, states: Floats, first: Floats) -> tuple[Floats, Floats]:
        """Return the gaps to each source and a disc's plane, on `first`'s side, and their rates."""
        offsets = states[..., None, :3] - self.sources
        squares, rates = (
            (offsets**2).sum(axis=-1),
            2 * (offsets * states[..., None, 3:]).sum(axis=-1),
        )
        if not self.has_disc:
            return squares - self.clearances, rates
        sides = np.sign(self._squares(first).imag)
        return (
            np.concatenate([abs(squares) - self.clearances, squares.imag * sides], -1),
            np.concatenate([(squares.conj() * rates).real / abs(squares), rates.imag * sides], -1),
        )

    def _squares(self, states: Floats) -> NDArray[Any]:
        squares: NDArray[Any] = ((states[..., None, :3] - self.sources) ** 2).sum(axis=-1)
        return squares


def _checked(radii: ArrayLike, count: int) -> Floats:
    try:
        own = floats(radii)
    except (TypeError, ValueError, OverflowError):
        own = np.full(count + 1, np.nan)
    if own.shape != (count,) or not ((own >= 0) & (own < 1e100)).all():
        wanted = f"give {count}, one for each body, in model units and not negative"
        raise ParameterError(f"radii = {radii!r}: {wanted if count else 'this model takes none'}")
    return own
