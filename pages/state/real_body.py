"""A real body as a link has it, and the fit of a precessing model to it."""

import math
from functools import lru_cache
from typing import Any

from libration_core import ParameterError, Precessing
from libration_core.models import fits
from libration_core.models.fits import Fit, Harmonics, Spheroid
from libration_core.models.tilted import TiltedBody, fitting_of
from libration_core.models.uniform.body import DENSITY as _DENSITY
from libration_core.parameters import Parameter

from ..engine.options import Number
from ..engine.view import View

_View = View[TiltedBody]


def _option(key: str, title: str, like: Parameter, *clears: str) -> Number[None]:
    return Number(key, title, like.low, like.high, like.unit, default=None, clears=clears)


MASS = _option("mass", "Mass", fits.MASS, "density")
RADIUS = _option("radius", "Reference radius", fits.RADIUS)
J2 = _option("j2", "J₂", fits.J2)
J3 = _option("j3", "J₃", fits.J3)
EQUATORIAL = _option("equatorial", "Semi-axis across", fits.RADIUS)
POLAR = _option("polar", "Semi-axis along", fits.RADIUS)
DENSITY = _option("density", "Density", _DENSITY, "mass")
PRECESSION = _option("precession", "Precession period", fits.PERIOD, "spin")
SPIN = _option("spin", "Spin period", fits.PERIOD, "precession")
OPTIONS = (MASS, RADIUS, J2, J3, EQUATORIAL, POLAR, DENSITY, PRECESSION, SPIN)


class Unfinished(Exception):
    """The form lacks something. The message says what."""


def spheroid_of(view: View[Any]) -> Spheroid | None:
    """Return the body's surface, in km."""
    across, along = view[EQUATORIAL], view[POLAR]
    return Spheroid(across, along) if across and along else None


def harmonics_of(view: _View) -> Harmonics:
    """What is typed goes before what follows from the spheroid."""
    spheroid, radius, density = spheroid_of(view), view[RADIUS], view[DENSITY]
    mass = view[MASS] or (spheroid and density and spheroid.mass(density))
    if spheroid and view[J2] is None and not view[J3]:
        radius = radius or spheroid.across
    j2 = spheroid.j2(radius) if spheroid and radius and view[J2] is None else view[J2]
    wanted = {
        "a mass, or a density with both semi-axes": not mass,
        "J₂, or both semi-axes": view[J2] is None and not spheroid,
        "the reference radius of J₂ and J₃": not radius and (view[J2] is not None or view[J3]),
        "a period": not (view[PRECESSION] or view[SPIN]),
    }
    if not (mass and radius) or j2 is None or any(wanted.values()):
        missing = [name for name, is_missing in wanted.items() if is_missing]
        raise Unfinished(f"Still to give: {'; '.join(missing)}.")
    return Harmonics(mass, radius, j2, view[J3] or 0.0)


def period_of(view: _View) -> float:
    """Return the period of precession, in hours."""
    if not (spin := view[SPIN]):
        return view[PRECESSION] or math.nan
    if spheroid := spheroid_of(view):
        return spin * spheroid.precession_over_spin(view.model.theta)
    if view.model.theta in (0, math.pi / 2):
        return spin
    raise ParameterError(
        "the spin period of a tilted body needs both semi-axes, for its inertia. Give them, or "
        "give the precession period"
    )


def fitted(view: _View) -> TiltedBody:
    """Return the model of the body, or raise `Unfinished` or a `ParameterError`."""
    body, is_oblate = harmonics_of(view)._asdict(), isinstance(view.model, Precessing)
    if view[J2] is None and (body["j2"] <= 0 if is_oblate else body["j2"] >= 0):
        longer, other = (
            ("across", "the dumbbell") if is_oblate else ("along", "the precessing body")
        )
        raise ParameterError(
            f"the semi-axis {longer} must be the longer one here. Otherwise use {other}"
        )
    return _from_body(type(view.model), **body, period=period_of(view), theta=view.model.theta)


@lru_cache(maxsize=64)  # every part of a frame asks for the units
def _from_body(kind: type[TiltedBody], **body: float) -> TiltedBody:
    return kind.from_body(**body)


def fit_of(view: View[Any]) -> Fit | None:
    """Return the fit, if the view has a whole body that its model can stand for."""
    if not (isinstance(view.model, TiltedBody) and (view[PRECESSION] or view[SPIN])):
        return None
    try:
        fitted(view)
    except (Unfinished, ParameterError):
        return None
    return fitting_of(view.model).fit(harmonics_of(view))


def surface_of(view: View[Any]) -> Spheroid | None:
    """Return the surface of a fitted body, in model units."""
    if not ((spheroid := spheroid_of(view)) and (fit := fit_of(view))):
        return None
    return Spheroid(spheroid.across / fit.length, spheroid.along / fit.length)


def reference_radius_of(view: View[Any]) -> float:
    """Return that of a fitted body whose surface is not known, in model units, or else 0."""
    fit = None if spheroid_of(view) else fit_of(view)
    return harmonics_of(view).radius / fit.length if fit else 0.0
