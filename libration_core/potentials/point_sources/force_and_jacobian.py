"""The force and its torque at many places, to first order: what a search and a proof both need.

With d = p − source and w² = d·d, the torque about the axis is T = −Σ Re(m l·d/w³), where
l = k × source is a lever. In a nearly axisymmetric field the force is tiny along a whole circle,
and xF_y − yF_x cancels to noise, but this sum keeps its digits.

Every array here has its places along the last axis.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Bools, Floats, Ints, floats
from ..base import Components, Singularities


class Mutual(NamedTuple):
    """What real sources do to each other. The last axis is the one that is acted on."""

    offsets: Floats
    distances: Floats
    """The distances between the sources. Each is infinitely far from itself."""
    gravity: Floats
    centrifugal: Floats


class Attractors:
    """A field's sources, in as few dimensions as hold all of its equilibria.

    Real masses of one sign in one horizontal plane pull everything into it, or push it away.
    """

    def __init__(self, sources: Singularities, centre: Components):
        self.masses, heights = sources.masses, sources.places[:, 2]
        self.has_disc = np.iscomplexobj(sources.places) or np.iscomplexobj(sources.masses)
        self.of_one_sign = not self.has_disc and abs(np.sign(self.masses).sum()) == len(heights)
        self.dimensions = size = 2 if self.of_one_sign and np.ptp(heights) == 0 else 3
        self.height = float(heights[0].real)
        self.places: NDArray[Any] = sources.places.T[:size, :, None].copy()
        self.centre = floats(centre)[:2, None]
        across, along = self.places[:2] - self.centre[..., None]
        self.levers = np.array([-along, across])
        self.arms = np.hypot(*self.levers.real[..., 0]) + np.hypot(*self.levers.imag[..., 0])
        """The length of each lever."""
        self.on_the_axis = not self.arms.any()
        self.weights = abs(self.masses) * np.array([np.ones(len(heights)), self.arms])
        """The weight of each source in a bound on the force, and on the torque."""
        linear = np.zeros((size + 1, size, len(heights)), self.levers.dtype)
        linear[range(size), range(size)], linear[size, :2] = 1, self.levers[..., 0]
        self.linear = linear.reshape(-1, len(heights))
        """The gradients of d and of l·d."""

    @cached_property
    def mutual(self) -> Mutual:
        offsets = self.places[:, None, :, 0] - self.places
        distances = lengths(offsets) + np.diag(np.full(len(self.masses), np.inf))
        gravity = -np.einsum("akn,kn->an", offsets, self.masses[:, None] / distances**3)
        centrifugal = np.zeros_like(gravity)
        centrifugal[:2] = self.places[:2, :, 0] - self.centre
        return Mutual(offsets, distances, gravity, centrifugal)

    def in_space(self, places: Floats) -> Floats:
        """Return the places as rows of x, y and z."""
        heights = np.full((3 - self.dimensions, places.shape[1]), self.height)
        return np.concatenate([places, heights]).T


class ForceAndJacobian:
    """`terms` has a row for each part of the force and for the torque: its gradient, then itself.

    A `sheet` of −1 gives the field that continues through a disc from its other side.
    """

    def __init__(self, attractors: Attractors, places: Floats, sheet: int = 1):
        places = np.ascontiguousarray(places)  # picking columns leaves them in a slower order
        self.attractors, self.places, size = attractors, places, attractors.dimensions
        self.arms = places[:2] - attractors.centre
        self.radii = np.hypot(*self.arms)
        shape = size + 1, len(attractors.masses), places.shape[1]
        parts = np.empty(shape, complex if attractors.has_disc else float)
        offsets = np.subtract(places[:, None], attractors.places, out=parts[:size])
        across, along = attractors.levers * offsets[:2]
        np.add(across, along, out=parts[size])
        squares = np.einsum("akn,akn->kn", offsets, offsets)
        self.distances = np.sqrt(squares)
        """w, for each source."""
        self.pulls = pulls = (sheet * attractors.masses[:, None]) / (squares * self.distances)
        """m/w³."""
        tides = np.einsum("akn,bkn->abn", parts, offsets * (3 * pulls / squares))
        self.terms = terms = np.empty((size + 1, size + 1, places.shape[1]))
        terms[:, :size] = (tides - (attractors.linear @ pulls).reshape(tides.shape)).real
        np.negative(np.einsum("akn,kn->an", parts, pulls).real, out=terms[:, size])
        terms[:2, size] += self.arms
        terms[0, 0] += 1
        terms[1, 1] += 1

    @cached_property
    def outwards(self) -> Floats:
        return floats(self.arms / (self.radii + 1e-300))

    def rows(self, polar: Bools, among: Ints | None = None) -> Floats:
        """Return as many equations as unknowns.

        Where `polar`, the outward force and the torque stand for F_x and F_y, and have the same
        zeros on that side of the axis.
        """
        terms = self.terms if among is None else self.terms.take(among, axis=-1)
        rows = terms[:-1].copy()
        if polar.any():
            cos, sin = self.outwards if among is None else self.outwards[:, among]
            np.copyto(rows[0], cos * terms[0] + sin * terms[1], where=polar)
            np.copyto(rows[1], terms[-1], where=polar)
        return rows


def lengths(vectors: Floats) -> Floats:
    """Return the lengths of vectors that run along the first axis."""
    return floats(np.sqrt(np.einsum("a...,a...->...", vectors, vectors)))


def gaps(first: Floats, second: Floats) -> Floats:
    """Return the distances from each place to each other."""
    return lengths(first[:, :, None] - second[:, None])
