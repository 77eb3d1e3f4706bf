"""Faces and polygons, against closed forms and Shapely."""

import numpy as np
import pytest
import shapely

from libration_core.numerics.faces import faces
from libration_core.numerics.polygons import Polygon, signed_area

REACH = 2e-4


def circle(radius, centre=(0.5, 0.5)):
    angles = np.linspace(0, 2 * np.pi, 400)
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])


def areas(curves):
    return sorted(face.area for face in faces([np.array(curve) for curve in curves], REACH))


def as_shapely(polygon):
    return shapely.Polygon(polygon.rings[0], polygon.rings[1:])


def random_curves(rng):
    """Waves across the square, circles, loose ends, and a curve that is there twice."""
    t = np.linspace(0, 1, 120)
    waves = [
        np.column_stack([t, rng.random() + 0.3 * np.sin(rng.uniform(1, 9) * t + k)])[:, ::way]
        for k, way in enumerate((1, -1, 1, -1))
    ]
    circles = [circle(rng.uniform(0.01, 0.2), rng.random(2)) for _ in range(4)]
    return [*waves, waves[0], *circles, *rng.random((3, 2, 2))]


def test_nested_circles_give_rings_with_one_hole_each():
    found = faces([circle(0.1), circle(0.2), circle(0.4)], REACH)
    assert [len(face.rings) for face in found] == [1, 2, 2, 2]
    exact = np.diff([0, 0.01 * np.pi, 0.04 * np.pi, 0.16 * np.pi, 1])
    assert [face.area for face in found] == pytest.approx(exact, rel=0.02)
    assert all(signed_area(hole) < 0 for face in found for hole in face.rings[1:])


@pytest.mark.parametrize("swapped", [1, -1])
@pytest.mark.parametrize("slope", [0, 1e-4, 0.3])
def test_a_gap_is_closed_only_if_it_is_small(slope, swapped):
    def line(gap, height):
        halves = np.array([[0, 0.5], [0.5 + gap, 1]])
        return np.stack([halves, height + slope * halves], axis=-1)[..., ::swapped]

    for height in np.linspace(0.3, 0.3 + 3 * REACH, 7):
        assert len(areas(line(1.9 * REACH, height))) == 2
        assert len(areas(line(4 * REACH, height))) == 1


def test_without_curves_the_square_is_one_face():
    assert areas([]) == pytest.approx([1], abs=8 * REACH)


@pytest.mark.parametrize("seed", range(6))
def test_the_faces_are_shapelys(seed):
    curves = random_curves(np.random.default_rng(seed))
    seams = shapely.union_all(shapely.buffer(list(map(shapely.LineString, curves)), REACH))
    truth = shapely.get_parts(shapely.box(REACH, REACH, 1 - REACH, 1 - REACH) - seams)
    found = [face for face in faces(curves, REACH) if face.area > 1e-6]
    circles = [face.inscribed_circle(REACH / 4) for face in found]
    homes = [shapely.contains_xy(truth, *centre).argmax() for centre, _ in circles]
    radii = shapely.length(shapely.maximum_inscribed_circle(truth, REACH / 10))
    assert set(np.flatnonzero(radii > 6 * REACH)) <= set(homes)
    for face, (_, radius), home in zip(found, circles, homes, strict=True):
        if radius > 3 * REACH:
            assert radius == pytest.approx(radii[home], rel=0.02, abs=2 * REACH)
            assert face.area == pytest.approx(truth[home].area, abs=REACH * truth[home].length)


def test_depths_squares_and_neighbours_are_shapelys():
    rng = np.random.default_rng(7)
    found = sorted(faces(random_curves(rng), REACH), key=lambda face: -face.area)[:8]
    points = rng.random((60, 2))
    for face in [*found, Polygon([circle(0.4), circle(0.1)[::-1]])]:
        shape = as_shapely(face)
        signs = np.where(shapely.contains_xy(shape, *points.T), 1, -1)
        distances = shapely.distance(shape.boundary, shapely.points(points))
        assert face.depths(points) == pytest.approx(signs * distances, abs=1e-12)
        for point in points:
            square = shapely.box(*point - 0.03, *point + 0.03)
            assert face.holds_square(point, 0.06) == shape.contains(square)
    for k, first in enumerate(found):
        for second in found[:k]:
            apart = as_shapely(first).distance(as_shapely(second))
            assert first.is_within(1.01 * apart, second)
            assert not first.is_within(0.99 * apart, second)
