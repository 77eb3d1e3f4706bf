"""Made-up meshes, and shape files as people have them."""

from itertools import product

import numpy as np
from scipy.spatial import ConvexHull

from libration_core.shapes.synthetic import two_lobes


def hull(points):
    """The convex hull, with every face turned outward."""
    points = np.array(points, dtype=float)
    found = ConvexHull(points)
    first, second, third = points[found.simplices.T]
    is_inward = (np.cross(second - first, third - first) * found.equations[:, :3]).sum(axis=1) < 0
    return points, np.where(is_inward[:, None], found.simplices[:, ::-1], found.simplices)


def box(a, b, c, centre=(0, 0, 0)):
    return hull(np.add(list(product((-a, a), (-b, b), (-c, c))), centre))


def together(first, second):
    return np.vstack([first[0], second[0]]), np.vstack([first[1], second[1] + len(first[0])])


def potato(seed, count=120, axes=(1.6, 1.1, 1)):
    """A lumpy body that is not convex, and has no symmetry."""
    rng = np.random.default_rng(seed)
    directions = rng.normal(size=(count, 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    waves = np.cos(2.5 * directions @ rng.normal(size=(3, 5)) + rng.uniform(0, 6, 5))
    return directions * (1 + 0.08 * waves @ rng.normal(size=5))[:, None] * axes, hull(directions)[1]


def torus(rings=16, sides=8):
    u, v = np.arange(rings)[:, None] * 2 * np.pi / rings, np.arange(sides) * 2 * np.pi / sides
    reach = 2 + 0.7 * np.cos(v)
    places = np.broadcast_arrays(1.2 * reach * np.cos(u), reach * np.sin(u), 0.7 * np.sin(v))
    numbers = np.arange(rings * sides).reshape(rings, sides)
    ahead = np.roll(numbers, -1, axis=0)
    faces = np.stack([numbers, ahead, np.roll(ahead, -1, 1), np.roll(numbers, -1, 1)], axis=-1)
    return np.stack(places, axis=-1).reshape(-1, 3), faces.reshape(-1, 4)


def lobes_with(faces):
    """Two lobes with about so many faces."""
    sides = round((faces / 3) ** 0.5)
    return two_lobes(rings=faces // (2 * sides) + 1, sides=sides)


def as_obj(vertices, faces, base=1):
    rows = [f"v {x!r} {y!r} {z!r}" for x, y, z in np.asarray(vertices, float).tolist()]
    return "\n".join(rows + ["f " + " ".join(str(k + base) for k in face) for face in faces]) + "\n"
