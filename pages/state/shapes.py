"""The shapes that a link can name: a synthetic one, and the files of the user's own folder."""

import os
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from libration_core import Shape
from libration_core.shapes.shape import digest_of
from libration_core.text import enumerated, quoted

from ..engine.errors import InputError
from ..engine.view import View

SHAPES = "LIBRATION_SHAPES"
"""The variable of the environment that names the folder."""
SYNTHETIC = "synthetic"
SHAPE, HASH, UNIT, ALIGNED = KEYS = ("shape", "hash", "unit", "aligned")
MAX_FILES = 200
_HASH_LENGTH = 8
# Labels, materials and notes come with shapes, and are not meant as such.
_COMPANIONS = (".lbl", ".xml", ".mtl", ".md", ".pdf", ".html", ".png", ".jpg", ".jpeg", ".toml")


class Chosen(NamedTuple):
    """A shape by its name, and how its file is to be taken."""

    name: str
    in_metres: bool = False
    is_aligned: bool = False

    @property
    def shape(self) -> Shape:
        return _shape(self)

    @property
    def hash(self) -> str:
        """It depends on the numbers in the file, and not on how they are written or taken."""
        return digest_of(Chosen(self.name).shape)[:_HASH_LENGTH]

    @property
    def definition(self) -> tuple[tuple[str, str], ...]:
        ways = [(UNIT, "m")] * self.in_metres + [(ALIGNED, "on")] * self.is_aligned
        return (SHAPE, self.name), (HASH, self.hash), *ways

    @property
    def code(self) -> str:
        """Python that gives the same shape, beside its file."""
        read = f"read({self.name!r}, unit={'m' if self.in_metres else 'km'!r})"
        source = "synthetic()" if self.name == SYNTHETIC else read
        return f"lc.Shape.{source}{'.aligned()' * self.is_aligned}"


def chosen_in(view: View[Any]) -> Chosen | None:
    texts = dict(view.definition)
    return Chosen(texts[SHAPE], UNIT in texts, ALIGNED in texts) if SHAPE in texts else None


@cache
def shape_files() -> dict[str, Path]:
    """Return the files by their names. They are read only when they are wanted."""
    return {path.name: path for path in _candidates()[:MAX_FILES]}


def full_name(text: str) -> str:
    """Return the name that a text stands for, in any case and with or without its suffix."""
    names, wanted = [SYNTHETIC, *shape_files()], text.strip()
    for form in (str, str.lower, lambda name: Path(name).stem.lower()):
        if len(found := [name for name in names if form(name) in (wanted, wanted.lower())]) == 1:
            return found[0]
    raise InputError(
        f"The shape {quoted(text)} is not here, where there is only {enumerated(names)}. Whoever "
        "has its file can add it, by starting Libration with --shapes FOLDER."
    )


@cache
def _faults() -> dict[str, str]:
    """Return a sentence for each file that cannot be used, by its name."""
    found = {}
    for name in shape_files():
        try:
            _shape(Chosen(name))
        except InputError as error:
            found[name] = str(error)
    return found


def usable_files() -> dict[str, Path]:
    return {name: path for name, path in shape_files().items() if name not in _faults()}


def problems() -> list[str]:
    folder = os.environ.get(SHAPES)
    if folder and not _candidates():
        return [f"There is no shape file in {folder}."]
    beyond = f"Only the first {MAX_FILES} shape files are used."
    return [*_faults().values(), *[beyond] * (len(_candidates()) > MAX_FILES)]


def _candidates() -> list[Path]:
    paths = Path(folder).glob("*") if (folder := os.environ.get(SHAPES)) else ()
    return sorted(
        path
        for path in paths
        if path.is_file()
        and path.name.isprintable()
        and not path.name.lower().startswith(
            (".", "~", "readme", "licen", "thumbs.db", "desktop.ini")
        )
        and path.suffix.lower() not in _COMPANIONS
        and path.name != SYNTHETIC
    )


@lru_cache(maxsize=8)
def _shape(chosen: Chosen) -> Shape:
    if chosen.is_aligned:
        return _shape(chosen._replace(is_aligned=False)).aligned()
    if chosen.name == SYNTHETIC:
        return Shape.synthetic()
    try:
        return Shape.read(shape_files()[chosen.name], "m" if chosen.in_metres else "km")
    except ValueError as error:
        raise InputError(f"{error}.") from None
    except OSError as error:
        raise InputError(f"{chosen.name} cannot be read: {error.strerror}.") from None
