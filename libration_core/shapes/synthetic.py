"""A made-up body of two lobes, for trying what a real shape would do."""

import numpy as np

from .meshes import Mesh, fans


def two_lobes(
    semi_axes: tuple[float, float, float] = (10, 7, 6),
    neck: float = 0.6,
    taper: float = 0.15,
    bend: float = 0.2,
    lift: float = 0.1,
    rings: int = 24,
    sides: int = 16,
) -> Mesh:
    """Return an ellipsoid with a narrow `neck`, which tapers along x and curves in y and z."""
    along = np.cos(np.pi * np.arange(rings + 1) / rings)[:, None]
    angles, middle = 2 * np.pi * np.arange(sides) / sides, 1 - along**2
    widths = np.sqrt(middle) * (1 - neck * middle**2) * (1 + taper * along)
    y, z = widths * np.cos(angles) + bend * along**2, widths * np.sin(angles) + lift * along**2
    vertices = np.stack(np.broadcast_arrays(along, y, z), axis=-1).reshape(-1, 3) * semi_axes
    numbers = np.arange(len(vertices)).reshape(rings + 1, sides)
    beside = np.roll(numbers, -1, axis=1)
    faces = np.stack([numbers[:-1], numbers[1:], beside[1:], beside[:-1]], axis=-1)
    return Mesh(vertices, np.array(fans(faces.reshape(-1, 4))))
