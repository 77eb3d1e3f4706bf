"""A name for exactly the code that is running, so that nothing cached outlives it."""

import hashlib
import os
from functools import cache
from importlib.metadata import version
from pathlib import Path

import libration_core

from ...state.tours.files import LESSONS

_LIBRARIES = ("contourpy", "numpy", "scipy")
_MOST_BYTES = 1_000_000  # more than any file that is used


def _digest(paths: list[Path]) -> bytes:
    digest = hashlib.sha256()
    for path in sorted(paths):
        try:
            with path.open("rb") as file:
                digest.update(path.name.encode(errors="replace") + file.read(_MOST_BYTES))
        except OSError:
            continue  # and then nothing else can use it either
    return digest.digest()


# Read with the code itself, in case an upgrade replaces the files.
_FOLDERS = Path(libration_core.__file__).parent, Path(__file__).parents[2]
_CODE = _digest(
    [p for folder in _FOLDERS for p in folder.rglob("*") if p.suffix in (".py", ".toml")]
)


@cache
def code_version() -> str:
    """Lesson files count too, since frames quote them."""
    lessons = _digest(list(Path(own).glob("*.[tT]*"))) if (own := os.environ.get(LESSONS)) else b""
    libraries = repr([version(name) for name in _LIBRARIES]).encode()
    digest = hashlib.sha256(_CODE + lessons + libraries).hexdigest()
    return f"{libration_core.__version__}-{digest[:16]}"
