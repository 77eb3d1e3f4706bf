"""What the browser needs to run the engine: Pyodide, the libraries, and our own Python files."""

import json
import re
import sys
from contextlib import suppress
from pathlib import Path

import libration_core

from ...state import shapes
from ...state.tours.files import lesson_files
from .archives import Files, digest, from_npm, read_folder, unzipped, within, zipped
from .browser import OWN_LESSONS, OWN_SHAPES
from .bytecode import NoCompiler, compiled
from .downloads import cache_folder, fetched, keep
from .packages import PYODIDE, WHEELS

_PAGES = Path(__file__).parents[2]
# These serve terminals, processes, tests, some protocols, and encodings that we never read.
_UNUSED_STANDARD = re.compile(
    r"(_pyrepl|dbm|multiprocessing|unittest|wsgiref|xmlrpc)/"
    r"|(_pyio|bdb|doctest|ftplib|imaplib|mailbox|optparse|pdb|pickletools|pydoc|smtplib)\.py"
    r"|encodings/(big5|cp\d{3,4}(?<!437)|euc|gb|iso|koi|mac|shift).*"
)
_UNUSED_IN_WHEELS = re.compile(
    r".*(\.dist-info/|/tests/|/_examples/|_tests\.cpython|linux-gnu\.so$)"
    r"|numpy/(f2py|fft|testing|_pyinstaller)/"
    r"|.*(?<!\.py)(?<!\.so)$"
)


def runtime_files() -> Files:
    """Return Pyodide and the libraries, which change only with their pinned versions."""
    pyodide = from_npm(fetched(PYODIDE))
    standard = _without(_UNUSED_STANDARD, unzipped(pyodide["python_stdlib.zip"]))
    lock = json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}}
    return {
        # Not every host knows that a .mjs file is a script.
        "pyodide.js": pyodide["pyodide.mjs"],
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide.asm.wasm": pyodide["pyodide.asm.wasm"],
        "lock.json": json.dumps(lock).encode(),
        "python_stdlib.zip": _archive("standard", standard, optimize=2),
        "libraries.zip": _archive("libraries", _library_files(), optimize=2),
    }


def _library_files() -> Files:
    wheels = [unzipped(fetched(wheel)) for wheel in WHEELS]
    return _without(_UNUSED_IN_WHEELS, {n: data for wheel in wheels for n, data in wheel.items()})


def app_archive() -> bytes:
    """Return the core and the pages, with the lessons and the shapes that are in use."""
    core = read_folder(Path(libration_core.__file__).parent, "**/*.py")
    pages = read_folder(_PAGES, "**/*.py", "lessons/*.toml")
    pages = {name: data for name, data in pages.items() if not name.startswith("hosts/server/")}
    own_lessons = {path.name: path.read_bytes() for path in lesson_files()}
    files = within("libration_core", core) | within("pages", pages)
    own_shapes = {name: path.read_bytes() for name, path in shapes.usable_files().items()}
    files |= within(OWN_LESSONS, own_lessons) | within(OWN_SHAPES, own_shapes)
    return _archive("app", files, optimize=0)


def _without(unused: re.Pattern[str], files: Files) -> Files:
    return {name: data for name, data in files.items() if not unused.match(name)}


def _archive(name: str, files: Files, optimize: int) -> bytes:
    """Compile and pack the files, unless the last build has done so."""
    kept = cache_folder() / f"{name}-{PYODIDE.version}-{optimize}-{digest(files)}.zip"
    with suppress(FileNotFoundError):
        return kept.read_bytes()
    try:
        archive = zipped(compiled(files, optimize=optimize))
    except NoCompiler as cause:
        note = f"libration: {cause}, so “{name}” is not compiled, and pages will start more slowly."
        print(note, file=sys.stderr)
        return zipped(files)
    for older in cache_folder().glob(f"{name}-*.zip"):
        older.unlink(missing_ok=True)
    keep(kept, archive)
    return archive
