"""Meshes, and shape files as they really come."""

import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import libration_core as lc
from libration_core.shapes import files, meshes
from libration_core.shapes.shape import mesh_of
from libration_core.shapes.surface import NearestPoints, cross_section
from tests.meshes import as_obj, box, lobes_with, potato, together, torus

VERTICES, FACES = box(3, 2, 1, centre=(5, -1, 2))
OBJ = as_obj(VERTICES, FACES)


def corners_as(form):
    return "\n".join(
        re.sub(r"\d+", form, row) if row[0] == "f" else row for row in OBJ.splitlines()
    )


def counted(header, numbered=False, between="", base=1):
    def table(rows):
        return [" ".join(map(str, [k] * numbered + row)) for k, row in enumerate(rows, 1)]

    parts = [header, *table(VERTICES.tolist()), between, *table((FACES + base).tolist())]
    return "\n".join(parts)


def each_face_with_its_own_vertices():
    return "".join(as_obj(VERTICES[face], [(-4, -3, -2)]) for face in FACES)


FORMS = {
    "plain": OBJ,
    "CRLF": OBJ.replace("\n", "\r\n"),
    "CR": OBJ.replace("\n", "\r"),
    "a byte order mark": "\ufeff" + OBJ,
    "UTF-16": OBJ.encode("utf-16"),
    "a comment in Latin-1": "# Modèle © 2001\n".encode("latin-1") + OBJ.encode(),
    "comments after rows": OBJ.replace("\n", " # v 1 2 3\n"),
    "tabs and padding": OBJ.replace(" ", " \t ").replace("\n", "    \n  ") + "\x1a",
    "other rows": "mtllib a.mtl\no a\ng b\ns off\nusemtl c\nvt 0 1\nvn 0 0 1\n" + OBJ,
    "textures and normals": corners_as(r"\g<0>/1/1"),
    "normals alone": corners_as(r"\g<0>//1"),
    "indices from the end": corners_as(lambda found: str(int(found[0]) - 9)),
    "indices from 0": as_obj(VERTICES, FACES, base=0),
    "repeated vertices": each_face_with_its_own_vertices(),
    "an unused vertex": OBJ + "v 90 90 90\n",
    "inward normals": as_obj(VERTICES, FACES[:, ::-1]),
    "colours": re.sub(r"(?m)^v.*", r"\g<0> 0.5 0.5 0.5", OBJ),
    "Fortran's exponents": OBJ.replace(".0", ".0D+00"),
    "a continued row": OBJ.replace("f ", "f \\\n"),
    "counts": counted("8 12"),
    "counts and row numbers": counted("8 12", numbered=True),
    "counts and indices from 0": counted("8 12", base=0),
    "a count over each table": counted("8", numbered=True, between="12"),
    "counts on two lines": counted("8\n12"),
}
FAULTS = {
    "no vertices and no faces": "# nothing\n",
    "no faces": as_obj(VERTICES, []),
    "not closed": as_obj(VERTICES, FACES[1:]),
    "the same way": as_obj(VERTICES, [FACES[0, ::-1], *FACES[1:]]),
    "line 21 names a vertex beyond the 8": OBJ + "f 1 2 9",
    "line 21 names a vertex beyond": OBJ + "f 1 2 -9",
    "line 1 has a coordinate that is not a finite": "v nan 0 0\n" + OBJ,
    "line 1 has “1,5 0 0” in place of three numbers": "v 1,5 0 0\n" + OBJ,
    "line 21 has a face with fewer": OBJ + "f 1 2",
    "in place of vertex numbers": OBJ + "f 1 2 2.5",
    "cavity": as_obj(*together(box(3, 3, 3), (box(1, 1, 1)[0], box(1, 1, 1)[1][:, ::-1]))),
    "flat": as_obj([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2), (2, 1, 0)]),
    "ends after 12 of 13 faces": counted("8 13"),
    "comes after the 11 faces": counted("8 11"),
    "no known form": "solid cube\nfacet normal 0 0 1\n",
    "not a text file": b"PK\3\4\0\0rest",
    "more than 800,000 triangles": counted("8 900000"),
}


def read(folder, content, **options):
    path = folder / "body.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return lc.Shape.read(path, **options)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_file_gives_the_same_body(form, tmp_path):
    shape = read(tmp_path, FORMS[form])
    assert shape.volume == pytest.approx(48, rel=1e-14)
    assert shape.faces.shape == (12, 3)
    assert np.allclose(abs(shape.vertices), [(3, 2, 1)] * 8, rtol=0, atol=1e-14)


@pytest.mark.parametrize("cause", FAULTS)
def test_a_broken_file_is_refused_with_its_cause(cause, tmp_path):
    with pytest.raises(ValueError, match=f"^body.txt is not a valid shape: .*{cause}"):
        read(tmp_path, FAULTS[cause])


def test_a_file_can_be_in_metres(tmp_path):
    assert read(tmp_path, OBJ, unit="m").volume == pytest.approx(48e-9, rel=1e-13)
    with pytest.raises(ValueError, match="give 'km' or 'm'"):
        read(tmp_path, OBJ, unit="miles")


def test_the_limits_are_applied_before_a_file_is_parsed(tmp_path):
    with pytest.raises(ValueError, match="more than 800,000 triangles"):
        read(tmp_path, "v not a number\n" + "f 1 2 3\n" * (meshes.MAX_FACES + 1))
    with (large := tmp_path / "large.obj").open("wb") as file:
        file.truncate(files.MAX_BYTES + 1)
    with pytest.raises(ValueError, match="more than 80 MB"):
        lc.Shape.read(large)


@pytest.mark.parametrize(
    ("vertices", "faces", "cause"),
    [
        (VERTICES, FACES + 1, "the index 8"),
        (VERTICES, FACES - 1, "the index -1"),
        (VERTICES, FACES + 0.5, "whole numbers"),
        (VERTICES, [], "no faces"),
        (VERTICES, [1, 2, 3], "rows of vertex numbers"),
        (VERTICES[:, :2], FACES, "rows of three numbers"),
        (VERTICES * np.inf, FACES, "not a finite number"),
        (VERTICES * 1e9, FACES, "km across"),
        (VERTICES, np.vstack([FACES, FACES[:1]]), "doubled"),
    ],
)
def test_broken_tables_are_refused_with_their_cause(vertices, faces, cause):
    with pytest.raises(ValueError, match=cause):
        lc.Shape(vertices, faces)


def test_several_parts_and_holes_are_valid():
    pair = lc.Shape(*together(box(1, 1, 1, (-3, 0, 0)), box(1, 1, 0.5, (3, 0, 0))))
    assert pair.volume == pytest.approx(12)
    assert pair.vertices[:, 0].min() == pytest.approx(-3)  # the centre of mass was at −1
    assert lc.Shape(*torus(96, 48)).volume == pytest.approx(1.2 * 4 * np.pi**2 * 0.49, rel=0.01)


def test_a_turned_box_is_turned_back_to_its_principal_axes():
    turn = Rotation.from_euler("xz", (14, 25), degrees=True)
    shape = lc.Shape(turn.apply(VERTICES), FACES)
    assert np.degrees(shape.tilt) == pytest.approx(14)
    assert np.allclose(shape.aligned().vertices, lc.Shape(VERTICES, FACES).vertices, atol=1e-12)
    assert shape.aligned().volume == pytest.approx(48)


def test_equal_moments_leave_the_axes_as_they_are():
    cube = lc.Shape(*box(1, 1, 1))
    assert cube.tilt == pytest.approx(0, abs=1e-12)
    assert np.allclose(cube.aligned().vertices, cube.vertices)


def test_shapes_with_the_same_numbers_are_equal_and_cannot_be_changed(tmp_path):
    shape = read(tmp_path, FORMS["CRLF"])
    assert {shape, lc.Shape(VERTICES, FACES)} == {shape}
    assert shape != lc.Shape(2 * VERTICES, FACES)
    with pytest.raises(ValueError, match="read-only"):
        shape.vertices[0] = 0


def test_a_simplified_mesh_keeps_the_volume():
    mesh = mesh_of(lc.Shape(*lobes_with(20_000)))
    rough = meshes.with_about(mesh, 700)
    assert 350 < len(rough.faces) < 1000
    assert rough.volumes.sum() == pytest.approx(mesh.volumes.sum())


def test_the_cut_through_a_ring_is_two_polygons_that_turn_opposite_ways():
    cuts = cross_section(mesh_of(lc.Shape(*torus(96, 8))), 2)
    areas = sorted(np.cross(cut[:-1], cut[1:])[:, 2].sum() / 2 for cut in cuts)
    assert areas[0] * areas[1] < 0
    assert abs(sum(areas)) == pytest.approx(1.2 * np.pi * (2.7**2 - 1.3**2), rel=0.01)


def test_the_nearest_point_of_a_surface():
    points = np.random.default_rng(0).normal(size=(200, 3)) * 3
    surface = NearestPoints(mesh_of(lc.Shape(VERTICES, FACES)))
    beyond = abs(points) - (3, 2, 1)
    truth = np.linalg.norm(beyond.clip(0), axis=1) - beyond.max(axis=1).clip(max=0)
    assert np.allclose([np.linalg.norm(surface.way_from(p)) for p in points], truth)
    lumpy = mesh_of(lc.Shape(*potato(1)))
    assert not NearestPoints(lumpy).way_from(lumpy.corners[:, 7].mean(axis=0)).round(14).any()
