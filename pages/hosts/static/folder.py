"""Writing a site into a folder without harming anything else that is there.

A manifest lists what a build has written, with hashes, so the next build knows its own files.
"""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from .archives import Files
from .errors import BuildError

MANIFEST = "libration-site.json"
# Those of Git, of GitHub Pages and of file managers. They are left alone.
_BYSTANDERS = (".git", "CNAME", ".DS_Store", "Thumbs.db", "desktop.ini")
_UNFINISHED = ".libration-unfinished"
_MOST_NAMED = 3


def own_files(folder: Path) -> Files:
    """Return what an earlier build has left in the folder, and refuse one that holds more."""
    if not folder.exists():
        return {}
    if not folder.is_dir():
        raise BuildError(f"{folder} is a file. Name a new or empty folder for the site.")
    listed, own, others = _listed(folder), {}, []
    for path in _paths(folder):
        name = path.relative_to(folder).as_posix()
        is_plain = name in listed and path.is_file() and not path.is_symlink()
        if is_plain and _hash(data := path.read_bytes()) in listed[name]:
            own[name] = data
        elif not (name == MANIFEST and listed):
            others.append(name)
        if len(others) > _MOST_NAMED:
            others[-1] = "…"
            break
    if others:
        raise BuildError(
            f"{folder} holds files that Libration did not write, or that have been changed: "
            f"{', '.join(others)}. Nothing has been written. Name a new or empty folder."
        )
    return own


def replace_site(folder: Path, files: Files) -> None:
    """The pages come last, so that a host that serves the folder meanwhile has all they need."""
    old = own_files(folder)
    folder.mkdir(parents=True, exist_ok=True)
    _write_manifest(folder, old, files)  # so that the next build can mend an interrupted one
    for name in sorted(files, key=lambda name: name.endswith(".html")):
        if old.get(name) != files[name]:
            _write(folder, name, files[name])
    for name in old.keys() - files.keys():
        (folder / name).unlink()
        with suppress(OSError):  # which ends it at the first folder that is not empty
            os.removedirs((folder / name).parent)
    _write_manifest(folder, files)


def _paths(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name in _BYSTANDERS or path.name == _UNFINISHED:
            continue
        yield from _paths(path) if path.is_dir() and not path.is_symlink() else [path]


def _listed(folder: Path) -> dict[str, list[str]]:
    try:
        files = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {name: list(hashes) for name, hashes in files.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def _write_manifest(folder: Path, *versions: Files) -> None:
    hashes: dict[str, list[str]] = {}
    for name, data in (item for files in versions for item in sorted(files.items())):
        hashes.setdefault(name, []).append(_hash(data))
    _write(folder, MANIFEST, json.dumps({"files": hashes}, indent=0).encode())


def _write(folder: Path, name: str, data: bytes) -> None:
    """A file appears whole or not at all."""
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / _UNFINISHED).write_bytes(data)
    (folder / _UNFINISHED).replace(folder / name)


def _hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
