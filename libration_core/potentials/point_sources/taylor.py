"""The motion among point sources as Taylor series in time, by recurrences (Jorba and Zou 2005)."""

from functools import cache

import numpy as np

from ...arrays import Floats
from ..base import Components, Singularities


def taylor_series(sources: Singularities, centre: Components, states: Floats, order: int) -> Floats:
    """Return the coefficients of the states in powers of t, by order, state and component.

    With the offset d from a source, q = d·d and u = m·q^(−3/2), the gravity is −Σ u·d. Beyond its
    first term d is the place r itself, so the sources share most of q and most of that sum.
    """
    factors = _factors(order)
    series = np.zeros((order + 1, 6, len(states)))
    series[0] = states.T
    r, v = series[:, :3], series[:, 3:]
    offsets = r[0] - sources.places[..., None]
    q, u = np.empty((2, order, *offsets[:, 0].shape), np.result_type(offsets, sources.masses))
    pulls = np.empty((order, len(states)))
    q[0] = (offsets * offsets).sum(axis=1)
    u[0] = sources.masses[:, None] / (q[0] * np.sqrt(q[0]))
    doubled = 2 * offsets / q[0][:, None]
    for k in range(order):
        if k:  # here q is kept as a multiple of its first term
            shared = np.einsum("jan,jan->n", r[1:k], r[k - 1 : 0 : -1])
            q[k] = np.einsum("san,an->sn", doubled, r[k]) + shared / q[0]
            u[k] = np.einsum("jsn,jsn->sn", factors[k] * q[k:0:-1], u[:k])
        pulls[k] = u[k].sum(axis=0).real
        force = -np.einsum("sn,san->an", u[k], offsets).real
        force -= np.einsum("jn,jan->an", pulls[:k], r[k:0:-1])
        force[0] += r[k, 0] + 2 * v[k, 1] - centre[0] * (not k)
        force[1] += r[k, 1] - 2 * v[k, 0] - centre[1] * (not k)
        r[k + 1], v[k + 1] = v[k] / (k + 1), force / (k + 1)
    return series.transpose(0, 2, 1)


@cache
def _factors(order: int) -> list[Floats]:
    """Return those with which u_k·q_0 is the sum over j < k of factor_j·q_(k−j)·u_j."""
    return [((np.arange(k) - 3.0 * k) / (2 * max(k, 1)))[:, None, None] for k in range(order)]
