"""Finding the equilibrium that a caller names."""

from ..models.base import Model, ParticleModel
from ..parameters import ParameterError
from ..results import Point

_IN_PLANE = 1e-11  # solvers place a point in a plane of symmetry to rounding


def of_a_particle(model: Model) -> ParticleModel:
    if not isinstance(model, ParticleModel):
        raise ParameterError(f"{type(model).__name__} has no particle, and only one is covered")
    return model


def point_of(model: ParticleModel, label: str) -> Point:
    if not isinstance(label, str):
        raise ParameterError(f"label = {label!r} is not valid: give a label, such as 'L4'")
    try:
        return model.equilibria()[label]
    except KeyError as error:
        raise ParameterError(error.args[0]) from None


def is_in_the_plane(model: ParticleModel, point: Point) -> bool:
    """Tell whether the point is in z = 0, and that plane is a mirror of the field."""
    return abs(point.position[2]) <= _IN_PLANE * model.field.length and model.field.is_mirror(2)
