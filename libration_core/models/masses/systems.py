"""The bodies themselves: whether they hold their shape, their centre, and other models as such."""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import floats
from ...parameters import ParameterError
from ...potentials.base import ORIGIN
from ...potentials.point_sources.force_and_jacobian import Attractors, lengths
from ..base import ParticleModel
from .model import Masses
from .newton import NOISE, net_mass

NEARLY_FREE = 1e-3
"""Bodies with less strain count as keeping their shape. It allows for numbers of four digits."""


class Balance(NamedTuple):
    """The bodies under their own gravity, turning about their centre of mass at the best rate."""

    omega: float
    strain: float
    """What is then left over, as for `strain`."""


def strain(model: Masses) -> float:
    """Return the largest force that it takes to hold a body, as a share of the largest on any.

    Both are per unit mass. It is 0 for bodies that keep their shape by their own gravity.
    """
    attractors = Attractors(model.field.singularities, ORIGIN)
    _, distances, gravity, centrifugal = attractors.mutual
    largest = (attractors.weights[0] @ distances**-2.0 + lengths(centrifugal)).max()
    return float(lengths(gravity + centrifugal).max() / (largest or 1))


def best_balance(model: Masses) -> Balance | None:
    """Return the best balance, or None if no rate of rotation within the range would help."""
    try:
        free = centred(model)
        *_, gravity, centrifugal = Attractors(free.field.singularities, ORIGIN).mutual
        square = -(gravity * centrifugal).sum() / ((centrifugal**2).sum() or math.inf)
        omega = model.omega * math.sqrt(max(square, 0))
        return Balance(omega, strain(free.replace(omega=omega)))
    except ParameterError:
        return None


def centre_of_mass(model: Masses) -> tuple[float, ...] | None:
    """Return the centre of mass, or None if the masses add up to 0.

    What is 0 but for rounding is 0.
    """
    table = floats(model.bodies)
    masses, moments = table[:, 0], table[:, :1] * table[:, 1:]
    if not (net := net_mass(masses)):
        return None
    totals = moments.sum(axis=0)
    return tuple((totals * (abs(totals) > 10 * NOISE * abs(moments).sum(axis=0)) / net).tolist())


def centred(model: Masses) -> Masses:
    if (centre := centre_of_mass(model)) is None:
        raise ParameterError("the masses add up to 0, so they have no centre")
    table = floats(model.bodies)
    moved = table - (0, *centre)
    # A flat system must end exactly in the plane z = 0.
    return model.replace(bodies=np.where(abs(moved) < 10 * NOISE * abs(table), 0, moved))


def as_masses(model: ParticleModel, omega: float = 1.0) -> Masses:
    """Return the same field about the same axis. `omega` only sets the unit of mass."""
    field = model._traced_field
    if (sources := field.bounded_sources()) is None or np.iscomplexobj(sources.places):
        raise ParameterError(f"the field of {type(model).__name__} is not that of point masses")
    places = sources.places - field.centre
    places[abs(places) < NOISE * abs(places).max(axis=1, keepdims=True)] = 0  # as cos(π/2) is
    return Masses(np.column_stack([sources.masses * omega**2, places]), omega)
