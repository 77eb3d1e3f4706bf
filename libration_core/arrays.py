"""Array types, and a way to write one formula for both floats and arrays."""

import math
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]
Real = TypeVar("Real", float, Floats)

_SCALAR = SimpleNamespace(**vars(math), minimum=min, maximum=max)


def floats(values: Any) -> Floats:
    return np.asarray(values, dtype=float)


def functions_for(value: float | Floats) -> Any:
    """NumPy for an array; for a float the math module, which is ten times faster on one."""
    return _SCALAR if isinstance(value, float) else np


def all_of(*margins: Floats) -> Floats:
    """Return a number that is positive where every margin is."""
    return floats(np.minimum.reduce(np.broadcast_arrays(*margins)))


def stacked(parts: Sequence[Any], shape: tuple[int, ...], kind: Any = float) -> NDArray[Any]:
    """Return a row for each part, which may be a constant."""
    array = np.empty((len(parts), *shape), kind)
    for row, part in enumerate(parts):
        array[row] = part
    return array


def to_chords(starts: Floats, places: Floats, ends: Floats) -> Floats:
    """Return the shortest ways from places to chords.

    The first axis of each runs over the coordinates.
    """
    chords, offsets = ends - starts, places - starts
    along = (chords * offsets).sum(axis=0) / ((chords * chords).sum(axis=0) + 1e-300)
    return floats(along.clip(0, 1) * chords - offsets)


def chord_distances(starts: Floats, places: Floats, ends: Floats) -> Floats:
    return floats(np.linalg.norm(to_chords(starts, places, ends), axis=0))


def lengths_of(vectors: Floats) -> Floats:
    """Return the length of each vector along the last axis."""
    return floats(np.sqrt((vectors * vectors).sum(axis=-1)))


def unit_vectors(vectors: Floats) -> Floats:
    """Scale each vector along the last axis to the length 1. A zero vector stays as it is."""
    return floats(vectors / (lengths_of(vectors)[..., None] + 1e-300))
