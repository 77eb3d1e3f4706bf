"""Archives as dictionaries from a path to its content."""

import hashlib
import io
import tarfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

Files = dict[str, bytes]


def unzipped(data: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {
            each.filename: archive.read(each) for each in archive.infolist() if not each.is_dir()
        }


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Leave out all dates, so that the same files give the same archive."""
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED, 9)
    return data.getvalue()


def from_npm(data: bytes) -> Files:
    with tarfile.open(fileobj=io.BytesIO(data)) as archive:
        members = ((each.name, archive.extractfile(each)) for each in archive)
        return {name.removeprefix("package/"): file.read() for name, file in members if file}


def read_folder(folder: Path, *patterns: str) -> Files:
    paths = (path for pattern in patterns for path in folder.glob(pattern))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def within(folder: str, files: Mapping[str, bytes]) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def digest(files: Mapping[str, bytes]) -> str:
    """Return a short name that changes with any path or content."""
    hashes = sorted((name, hashlib.sha256(data).hexdigest()) for name, data in files.items())
    return hashlib.sha256(repr(hashes).encode()).hexdigest()[:12]
