"""An ellipsoid's equilibria in closed form, and the strata in which they are followed.

The symbols are those of its potential. A pair lies at ±√Aᵢ on the axis i where Dᵢ(κ) = q, and the
Hessian of Ω is diagonal there and at the centre. All numbers may be arrays.
"""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Floats, Ints, stacked
from ...potentials.uniform.ellipsoid import integrals, volume_of
from ...stability import general_spectra
from ...strata import Examined, Kind, Stratum, Values
from .body import spin_of

_NEARLY_ROUND = 1e-5  # of Aᵢ; a smaller difference of the two would cancel in D₁ − D₂


def at_centre(axes: Sequence[Any], spin: Any) -> tuple[Any, list[Any]]:
    """Return the Jacobi constant and the diagonal of the Hessian."""
    first, (x, y, z) = integrals(axes, 0.0)
    return 2 * first / spin, [1 - x / spin, 1 - y / spin, -z / spin]


def on_axis(axes: Sequence[Any], spin: Any, axis: int, kappa: Any) -> tuple[Any, Any, list[Any]]:
    """Return the distance of a pair, its Jacobi constant, and the diagonal of its Hessian."""
    first, tides = integrals(axes, kappa)
    squares = [own * own + kappa for own in axes]
    radial = 3 * volume_of(axes) / (squares[0] * squares[1] * squares[2]) ** 0.5
    horizontal = [radial / spin, _difference_of_tides(axes, axis, squares[axis], kappa) / spin]
    diagonal = [*horizontal[:: 1 - 2 * axis], -tides[2] / spin]
    return squares[axis] ** 0.5, 2 * first / spin, diagonal


def _difference_of_tides(axes: Sequence[Any], axis: int, square: Any, kappa: Any) -> Any:
    """Return Dᵢ less that of the other horizontal axis. It is proportional to a small aⱼ² − aᵢ²."""
    own, other, up = axes[axis], axes[1 - axis], axes[2]
    gap = (other - own) * (other + own)
    used = np.where(abs(gap) < _NEARLY_ROUND * square, _NEARLY_ROUND * square, gap)[()]
    widened = (other * other + (used - gap)) ** 0.5
    first, second, _ = integrals([own, widened, up], kappa)[1]
    return (first - second) * gap / used * other / widened


@dataclass(frozen=True)
class _OfEllipsoid(Stratum):
    """No branch ends or forks, except at the model's singular values."""

    @abstractmethod
    def _state(self, u: Floats, tags: Ints, values: Values) -> tuple[list[Any], Any, list[Any]]:
        """Return the place, the Jacobi constant and the diagonal of the Hessian."""

    @property
    def exits(self) -> tuple[Kind, ...]:
        return ()

    def lengths(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return [1.0]

    def constraints(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return []

    def forks(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return []

    def places(self, u: Floats, tags: Ints, values: Values) -> Floats:
        return stacked(self._state(u, tags, values)[0], tags[0].shape)

    def examine(self, u: Floats, tags: Ints, values: Values) -> Examined:
        place, level, diagonal = self._state(u, tags, values)
        diagonals = stacked(diagonal, tags[0].shape).T
        spectra = general_spectra(diagonals[:, None] * np.eye(3))
        columns = stacked([*place, level, spectra.real.max(axis=1) + 0.0], tags[0].shape)
        quantities = dict(zip(("x", "y", "z", "jacobi", "growth"), columns, strict=True))
        return Examined((diagonals > 0).sum(axis=1), spectra, quantities, [])

    def polynomials(self, u: Floats, tags: Ints, values: Values) -> list[list[Any]]:
        xx, yy, zz = stacked(self._state(u, tags, values)[2], tags[0].shape)
        return [[4 - xx - yy, xx * yy], [-zz]]


@dataclass(frozen=True)
class AtCentre(_OfEllipsoid):
    """The centre never moves, so its one unknown is always 0."""

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        return [u[0]]

    def _state(self, u: Floats, tags: Ints, values: Values) -> tuple[list[Any], Any, list[Any]]:
        return [0.0, 0.0, 0.0], *at_centre(*_body(values))


@dataclass(frozen=True)
class OnAxis(_OfEllipsoid):
    """The unknown is ln(1 + κ/s), where s is `least_square`, and the tag is the point's side."""

    axis: int

    def equations(self, u: Floats, tags: Ints, values: Values) -> list[Any]:
        axes, spin = _body(values)
        return [np.log(integrals(axes, _kappa(u, axes))[1][self.axis] / spin)]

    def _state(self, u: Floats, tags: Ints, values: Values) -> tuple[list[Any], Any, list[Any]]:
        axes, spin = _body(values)
        distance, level, diagonal = on_axis(axes, spin, self.axis, _kappa(u, axes))
        return [tags[0] * distance * (k == self.axis) + 0.0 for k in range(3)], level, diagonal


def _body(values: Values) -> tuple[list[Any], Any]:
    return [values[name] for name in "abc"], spin_of(values["density"], values["period"])


def _kappa(u: Floats, axes: Sequence[Any]) -> Any:
    return np.expm1(u[0]) * least_square(axes)


def least_square(axes: Sequence[Any]) -> Any:
    """Return a smooth function of the semi-axes that is below the least aᵢ²."""
    return 1 / sum(1 / (own * own) for own in axes)
