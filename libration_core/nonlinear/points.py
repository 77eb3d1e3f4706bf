"""Finding the equilibrium that a caller names."""

from ..models.base import ParticleModel
from ..parameters import ParameterError
from ..results import Point

_IN_PLANE = 1e-11  # solvers place a point in a plane of symmetry to rounding


def point_of(model: ParticleModel, label: str) -> Point:
    if not isinstance(label, str):
        raise ParameterError(f"label = {label!r} is not valid: give a label, such as 'L4'")
    try:
        return model.equilibria()[label]
    except KeyError as error:
        raise ParameterError(error.args[0]) from None


def is_in_the_plane(model: ParticleModel, point: Point) -> bool:
    """Tell whether the point is in z = 0, and that plane is a mirror of the field."""
    is_level = abs(point.position[2]) <= _IN_PLANE * model.field.length
    return bool(is_level and model.field.is_mirror(2))
