"""Run Libration from a clone, on a machine that has only Python.

    python3 scripts/run.py [flags]          serves the app
    python3 scripts/run.py test [flags]     runs the tests with pytest
    python3 scripts/run.py install GROUP    only installs a dependency group of pyproject.toml

Each installs what it needs into the folder .venv, and only when pyproject.toml has changed. The
system's own Python is left alone, as Debian and Homebrew require.
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"Libration needs Python 3.11 or later, and this is {sys.version.split()[0]}.")

import tomllib

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
_NO_PIP = (
    "This Python has neither pip nor ensurepip, so nothing can be installed. "
    "On Debian or Ubuntu, run: sudo apt install python3-venv"
)


def main(arguments: list[str]) -> int:
    if arguments[:1] == ["install"] and len(arguments) == 2:
        install(arguments[1])
        return 0
    is_test = arguments[:1] == ["test"]
    install("test" if is_test else "")
    command = ["-m", "pytest", *arguments[1:]] if is_test else [str(ROOT / "app.py"), *arguments]
    if is_test:
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), *command])
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the program that is started
    return subprocess.call([PYTHON, *command])


def install(group: str) -> None:
    """Install the project, with a dependency group if one is named, unless that has been done."""
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    groups = tomllib.loads(project)["dependency-groups"]
    if group and group not in groups:
        sys.exit(f"There is no group {group}. Use one of: {', '.join(groups)}.")
    done = ENVIRONMENT / f"installed-{group or 'app'}"
    version = hashlib.sha256(f"{ROOT}{project}".encode()).hexdigest()
    if PYTHON.exists() and done.exists() and done.read_text() == version:
        return
    print(f"Installing into {ENVIRONMENT}. The first time, this takes a minute or two.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, clear=True, symlinks=os.name != "nt")
    wanted = ["--editable", str(ROOT), *groups.get(group, [])]
    if subprocess.call([*_pip(), "install", "--quiet", "--disable-pip-version-check", *wanted]):
        sys.exit("The installation failed. It needs a network, and pip has said more above.")
    done.write_text(version)


def _pip() -> list[str]:
    """Return a pip for the environment. Debian ships ensurepip and pip as separate packages."""
    own, outer = [str(PYTHON), "-m", "pip"], [sys.executable, "-m", "pip", "--python", str(PYTHON)]
    if _works([*own, "--version"]) or _works([str(PYTHON), "-m", "ensurepip"]):
        return own
    return outer if _works([*outer, "--version"]) else sys.exit(_NO_PIP)


def _works(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
