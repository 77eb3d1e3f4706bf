"""Lesson files: those in `pages/lessons/`, and a teacher's own. A bad one spoils no other."""

import codecs
import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .lessons import Tour, parse_tour

LESSONS = "LIBRATION_LESSONS"
"""The variable of the environment that names a teacher's folder of lesson files."""
MAX_BYTES = 200_000
_BUILT_IN = Path(__file__).parents[2] / "lessons"
_ENDING = re.compile(r"\.toml(\.txt)?$", re.IGNORECASE)  # Notepad adds the .txt unasked


class Shelf(NamedTuple):
    tours: dict[str, Tour]
    problems: list[str]
    """A sentence for each file that was left out."""


@cache
def shelf() -> Shelf:
    own = os.environ.get(LESSONS)
    return read_folders([_BUILT_IN, *([Path(own)] if own else [])])


def lesson_files() -> list[Path]:
    """Return the files that a teacher's own tours have come from."""
    own, used = os.environ.get(LESSONS), {tour.file for tour in shelf().tours.values()}
    return [path for path in _candidates(Path(own)) if path.name in used] if own else []


def tours_of(route: str) -> list[Tour]:
    """Return the tours that begin on a page."""
    return [tour for tour in shelf().tours.values() if tour.route == route]


def read_folders(folders: list[Path]) -> Shelf:
    tours: dict[str, Tour] = {}
    problems = [f"There is no folder of lessons at {f}." for f in folders if not f.is_dir()]
    for path in (path for folder in folders for path in _candidates(folder)):
        try:
            if not _ENDING.search(path.name):
                raise ValueError("its name does not end in .toml. Rename it")
            tour = read_tour(path)
            for other in tours.values():
                if other.name.lower() == tour.name.lower():
                    raise ValueError(f"{other.file} also names the tour {tour.name}. Rename one")
            tours[tour.name] = tour
        except (OSError, ValueError, RecursionError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            problems.append(f"The lesson file {path.name} is left out: {cause}.")
    return Shelf(tours, problems)


def _candidates(folder: Path) -> list[Path]:
    paths = (path for path in folder.glob("*") if not path.name.startswith((".", "~")))
    return sorted(filter(_is_meant_as_a_lesson, paths), key=_in_order)


def _is_meant_as_a_lesson(path: Path) -> bool:
    """Go by the name, or for a text file that an editor has named, by whether it has a step."""
    if path.suffix.lower() != ".txt" or _ENDING.search(path.name):
        return bool(_ENDING.search(path.name))
    with suppress(OSError), path.open("rb") as file:
        return b"[[step" in file.read(MAX_BYTES).replace(b"\0", b"")
    return False


def read_tour(path: Path) -> Tour:
    """Read one file. A `ValueError` says what is wrong with it."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError(f"it is larger than {MAX_BYTES:,} bytes")
    if not (name := _ENDING.sub("", path.name).split("-", 1)[-1].strip()):
        raise ValueError("its name ends where the tour's name should begin")
    return parse_tour(_decoded(data), name, path.name)


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif 0 in data[:2]:  # TOML starts with an ASCII letter or sign, whose other byte is 0
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    else:
        encoding = "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ValueError(f"line {line} is not {encoding.upper()}. Save it as UTF-8") from None
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))


def _in_order(path: Path) -> tuple[float, str]:
    number = re.match("[0-9]+", path.name)
    return int(number[0]) if number else float("inf"), path.name.lower()
