"""Reading a shape file by its content: rows of `v` and `f`, or two tables under their counts."""

import codecs
import math
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from ..text import quoted
from .meshes import MAX_FACES, TOO_MANY_FACES, fans

MAX_BYTES = 80_000_000
_FACE_ROW = re.compile(r"^[ \t]*f[ \t]", re.MULTILINE | re.IGNORECASE)
_VERTEX_ROW = re.compile(r"^[ \t]*v[ \t]", re.MULTILINE | re.IGNORECASE)
_FORMS = "give rows of v and f, as in an OBJ file, or both tables under the numbers of their rows"

Tables = tuple[list[list[float]], list[tuple[int, int, int]]]
"""The vertices, and the triangles with indices from 0."""


class _Row(NamedTuple):
    line: int
    words: list[str]

    def fault(self, cause: str) -> ValueError:
        return ValueError(f"line {self.line} {cause}")

    def place(self, first: int) -> list[float]:
        """Return the three numbers from this word on. Fortran may write D for an exponent."""
        if len(words := self.words[first : first + 3]) < 3:
            raise self.fault("has a vertex with fewer than three coordinates")
        try:
            numbers = [float(word.lower().replace("d", "e").replace("_", "?")) for word in words]
        except ValueError:
            raise self.fault(f"has {quoted(' '.join(words))} in place of three numbers") from None
        if not all(map(math.isfinite, numbers)):
            raise self.fault("has a coordinate that is not a finite number")
        return numbers

    def indices(self, first: int) -> list[int]:
        """Return the corners from this word on, without the numbers of textures and normals."""
        if len(words := self.words[first:]) < 3:
            raise self.fault("has a face with fewer than three corners")
        try:
            return [int(word.partition("/")[0]) for word in words]
        except ValueError:
            raise self.fault(f"has {quoted(' '.join(words))} in place of vertex numbers") from None


def tables_in(path: Path) -> Tables:
    """Read a file, or raise a `ValueError` that names the line and the fault."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"it has more than {MAX_BYTES // 10**6} MB, which is the limit")
    with path.open("rb") as file:
        text = _decoded(file.read(MAX_BYTES))
    if next(islice(_FACE_ROW.finditer(text), MAX_FACES, None), None):
        raise ValueError(TOO_MANY_FACES)
    vertices, polygons = (_tagged if _VERTEX_ROW.search(text) else _counted)(_rows(text))
    if not polygons:
        raise ValueError("it has no faces")
    # An index that counted back is kept as a negative one, from the end of all vertices.
    base = 0 if any(0 in corners for _, corners in polygons) else 1
    for line, corners in polygons:
        if max(corners) - base >= len(vertices) or min(corners) < -len(vertices):
            raise ValueError(
                f"line {line} names a vertex beyond the {len(vertices)} that there are"
            )
    return vertices, fans(
        [k - base if k >= 0 else k + len(vertices) for k in corners] for _, corners in polygons
    )


_Polygons = list[tuple[int, list[int]]]
"""Each face's line in the file, and its corners as they are written."""


def _decoded(content: bytes) -> str:
    """Only comments and names can be other than ASCII, so their encoding does not matter."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        text = content.removeprefix(codecs.BOM_UTF8).decode("utf-8", "replace")
    text = text.rstrip("\0\x1a \r\n")
    if "\0" in text:
        raise ValueError(f"it is not a text file: {_FORMS}")
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("−", "-")


def _rows(text: str) -> Iterator[_Row]:
    carried: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        content = line.partition("#")[0].rstrip()
        carried += content.removesuffix("\\").split()
        if carried and not content.endswith("\\"):
            yield _Row(number, carried)
            carried = []


def _tagged(rows: Iterator[_Row]) -> tuple[list[list[float]], _Polygons]:
    vertices: list[list[float]] = []
    faces: list[tuple[int, list[int], int]] = []
    for row in rows:
        if (tag := row.words[0].lower()) == "v":
            vertices.append(row.place(1))
        elif tag == "f":
            faces.append((row.line, row.indices(1), len(vertices)))
    count = len(vertices)
    return vertices, [
        (line, [k if k >= 0 else k + so_far - count for k in corners])
        for line, corners, so_far in faces
    ]


def _counted(rows: Iterator[_Row]) -> tuple[list[list[float]], _Polygons]:
    """The number of faces stands beside that of the vertices, under it, or over its own table."""
    if (header := next(rows, None)) is None:
        raise ValueError("it has no vertices and no faces")
    counts = _counts(header)
    if len(counts) == 1 and (second := next(rows, None)):
        if len(second.words) == 1:
            counts += _counts(second)
        else:
            rows = chain([second], rows)
    if max(counts[1:], default=counts[0] / 3) > MAX_FACES:
        raise ValueError(TOO_MANY_FACES)
    vertices = [row.place(_row_numbers(row)) for row in _table(rows, counts[0], "vertices")]
    if len(counts) == 1:
        counts += _counts(next(_table(rows, 1, "rows with the number of faces")))
    faces = [(row.line, row.indices(_row_numbers(row))) for row in _table(rows, counts[1], "faces")]
    if extra := next(rows, None):
        raise extra.fault(f"comes after the {counts[1]} faces that were announced")
    return vertices, faces


def _counts(row: _Row) -> list[int]:
    if len(row.words) > 2 or not all(re.fullmatch(r"\d{1,12}", word) for word in row.words):
        raise row.fault(f"has {quoted(' '.join(row.words))}, which is no known form: {_FORMS}")
    return list(map(int, row.words))


def _table(rows: Iterator[_Row], count: int, what: str) -> Iterator[_Row]:
    for found in range(count):
        if (row := next(rows, None)) is None:
            raise ValueError(f"it ends after {found} of {count} {what}")
        yield row


def _row_numbers(row: _Row) -> int:
    """Return 1 if the row starts with its own number, and otherwise 0."""
    if len(row.words) not in (3, 4):
        raise row.fault(f"has {len(row.words)} entries, in place of three and perhaps a row number")
    return len(row.words) - 3
