"""The classical limit, in which a small body is known by its three moments of inertia."""

import math

import numpy as np

from ...arrays import Complexes, Floats, floats
from ...parameters import Parameter, ParameterError

_MOMENT = Parameter("I", "Moment of inertia", 1, 1e-30, 1e60)


def masses_for(moments: tuple[float, float, float], least: float) -> dict[str, float]:
    """Return m2 and m3, with the axes numbered from the least moment to the greatest.

    The moment about an axis is that of the masses on the other two. No mass may be below `least`.
    """
    small, middle, large = sorted(
        _MOMENT.named(name).check(moment) for name, moment in zip("abc", moments, strict=True)
    )
    first, second, third = middle + large - small, small + large - middle, small + middle - large
    if third < 0:
        raise ParameterError(
            f"no body has these moments of inertia: the greatest, {large:g}, exceeds the sum of "
            "the other two"
        )
    if third < least * first:
        raise ParameterError(
            f"these moments are those of too flat or too thin a body: they need m3 = "
            f"{third / first:.3g}, and the model takes {least:g} at least"
        )
    return {"m2": second / first, "m3": third / first}


def moments_of(masses: Floats) -> Floats:
    """Return the moments of inertia about the three axes, in any unit."""
    return floats(masses.sum() - masses)


def gravity_gradient_spectrum(radial: float, normal: float, tangential: float) -> Complexes:
    """Return the eigenvalues of a principal attitude with these moments, in orbital rates.

    One pair is that of pitch, and two are those of roll and yaw (DeBra and Delp 1961).
    """
    roll, yaw = (normal - radial) / tangential, (normal - tangential) / radial
    pitch = 3 * (radial - tangential) / normal
    squares = np.append(np.roots([1, 1 + 3 * roll + roll * yaw, 4 * roll * yaw]), pitch)
    return np.outer(np.sqrt(squares.astype(complex)), (1, -1)).ravel()


def departure(masses: Floats, label: str, eigenvalues: Complexes) -> float:
    """Return how far a principal attitude's eigenvalues are from the classical ones, at most."""
    radial, normal = (int(number) - 1 for number in label.split("/"))
    moments = moments_of(masses)[[radial, normal, 3 - radial - normal]]
    gaps = abs(gravity_gradient_spectrum(*moments)[:, None] - eigenvalues)
    return float(gaps.min(axis=1, initial=math.inf).max())
