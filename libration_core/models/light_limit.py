"""Where L2 goes as light pressure grows without bound."""

import numpy as np
from numpy.polynomial import Polynomial

from .photogravitational import Photogravitational

LARGEST_BETA = Photogravitational.parameter("beta").high
_BETAS = LARGEST_BETA / np.linspace(1, 2, 6) ** 2


def l2_limit(mu: float) -> float:
    """Extrapolate the x of L2 to β → ∞ from several solves, as a power series in 1/√β."""
    places = [Photogravitational(mu, b).equilibria()["L2"].position[0] for b in _BETAS.tolist()]
    return float(Polynomial.fit(_BETAS**-0.5, places, len(_BETAS) - 1)(0))
