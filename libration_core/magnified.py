"""The Jacobi integral in a region so small that rounding would hide its shape."""

from collections.abc import Callable

import numpy as np

from .arrays import Floats, floats
from .models.base import ParticleModel

Heights = Callable[..., Floats]
"""A function of x, y and z, which may be arrays."""
_TINY = 1e-3  # in a larger region rounding never shows
_ROUNDING = 64 * np.finfo(float).eps
_MARGIN = 8  # times the region's reach, for a panel that sees further
_CORNERS = np.array([[x, y, z] for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)])


def _quickly(model: ParticleModel, centre: Floats, reach: Floats) -> Heights:
    if not model.field.solid:
        return model.jacobi
    value = model.field.value_for_map(centre, reach)
    return lambda x, y, z: floats(2 * value(x, y, z))


def jacobi_near(model: ParticleModel, centre: Floats, reach: Floats) -> tuple[float, Heights]:
    """Return a level, and the function 2Ω less that level, for the box `centre` ± `reach`.

    Where the Taylor polynomial of degree 2 agrees with 2Ω to rounding, it takes its place, since
    it keeps the digits of the differences. Anywhere else the level is 0.
    """
    if not reach.max() < _TINY * max(abs(centre).max(), model.field.length):
        return 0, _quickly(model, centre, reach)
    with np.errstate(all="ignore"):
        level = float(model.jacobi(*centre))
        (gradient,), (hessian,) = model.field.gradient_and_hessian(centre[None])

        def polynomial(offsets: Floats) -> Floats:
            return floats((offsets * (2 * gradient + offsets @ hessian)).sum(axis=-1))

        corners = centre + reach * _CORNERS
        errors = level + polynomial(corners - centre) - model.jacobi(*corners.T)
    if not abs(errors).max() < _ROUNDING * abs(level):
        return 0, model.jacobi

    def heights(x: Floats, y: Floats, z: Floats) -> Floats:
        offsets = np.stack(np.broadcast_arrays(x, y, z), axis=-1) - centre
        is_near = abs(offsets).max(axis=-1) < _MARGIN * reach.max()
        return np.where(is_near, polynomial(offsets), model.jacobi(x, y, z) - level)

    return level, heights
