"""Fetching the pinned packages through npm and pip, and keeping them for the next build."""

import hashlib
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from .errors import BuildError
from .packages import PYTHON, Package

_PATIENCE = 600  # s for one package
_SHOWN_LINES = 4  # of a tool's own complaint
_NO_NPM = (
    "npm is not installed, and the first build needs it to fetch Pyodide. Install Node.js, which "
    "brings it. On Debian or Ubuntu, run: sudo apt install npm"
)
_NO_PIP = (
    "pip is not installed, and the first build needs it to fetch NumPy and a few other wheels."
)


def cache_folder() -> Path:
    folder = user_cache_path("libration", appauthor=False)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def fetched(package: Package) -> bytes:
    """Return the package's archive, whose hash has been checked."""
    kept = (
        cache_folder() / f"{package.name}-{package.version}.{'whl' if package.platform else 'tgz'}"
    )
    if kept.is_file() and _is_pinned(data := kept.read_bytes(), package):
        return data
    command = _pip_command(package) if package.platform else _npm_command(package)
    print(f"Fetching {package}", flush=True)
    with TemporaryDirectory() as folder:
        _run(command, folder, package)
        data = b"".join(path.read_bytes() for path in Path(folder).glob(f"*{kept.suffix}"))
    if not _is_pinned(data, package):
        raise BuildError(
            f"The file that came for {package} is not the one that Libration was tested with: "
            "its hash differs. Nothing has been written."
        )
    keep(kept, data)
    return data


def keep(path: Path, data: bytes) -> None:
    """Write a file of the cache, so that another build finds it whole or not at all."""
    unfinished = path.with_name(f"{path.name}.{os.getpid()}")
    unfinished.write_bytes(data)
    unfinished.replace(path)


def _is_pinned(data: bytes, package: Package) -> bool:
    return hashlib.sha256(data).hexdigest() == package.sha256


def _npm_command(package: Package) -> list[str]:
    if not (npm := shutil.which("npm")):
        raise BuildError(_NO_NPM)
    flags = (
        "--ignore-scripts",
        "--fetch-retries=1",
        "--fetch-retry-mintimeout=1000",
        "--loglevel=error",
    )
    return [npm, "pack", *flags, f"{package.name}@{package.version}"]


def _pip_command(package: Package) -> list[str]:
    """An environment that uv or Debian's Python has made may have no pip of its own."""
    if find_spec("pip"):
        pip = [sys.executable, "-m", "pip"]
    elif outer := shutil.which("pip3") or shutil.which("pip"):
        pip = [outer]
    else:
        raise BuildError(_NO_PIP)
    flags = (
        "--quiet",
        "--disable-pip-version-check",
        "--no-deps",
        "--only-binary=:all:",
        "--retries=1",
    )
    target = f"--platform={package.platform}", f"--python-version={PYTHON}"
    return [*pip, "download", *flags, *target, f"{package.name}=={package.version}"]


def _run(command: list[str], folder: str, package: Package) -> None:
    try:
        run = subprocess.run(command, cwd=folder, capture_output=True, timeout=_PATIENCE)
        if run.returncode == 0:
            return
        complaint = run.stderr.decode(errors="replace").strip().splitlines()[:_SHOWN_LINES]
    except (OSError, subprocess.TimeoutExpired) as error:
        complaint = [str(error)]
    raise BuildError(
        f"{package} could not be fetched. The first build needs a network, so check the "
        f"connection. Nothing has been written. {'pip' if package.platform else 'npm'} said:"
        + "".join(f"\n    {line}" for line in complaint)
    )
