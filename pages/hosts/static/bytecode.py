"""Compiling Python files ahead, which a browser would otherwise do at every start.

Only the browser's own version of Python can do that, so Pyodide is run with Node.
"""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from .archives import Files, from_npm, unzipped, within, zipped
from .downloads import fetched
from .packages import PYODIDE

_RUNNER = Path(__file__).with_name("run_in_pyodide.mjs")
_PATIENCE = 600  # s
_COMPILE = """
import importlib.util, marshal, zipfile

header = importlib.util.MAGIC_NUMBER + bytes(12)  # there is no source to compare a date with
with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("compiled.zip", "w") as compiled:
    for name in sources.namelist():
        code = compile(sources.read(name), name, "exec", dont_inherit=True, optimize={optimize})
        compiled.writestr(name + "c", header + marshal.dumps(code))
"""


class NoCompiler(Exception):
    """Node is missing, or cannot run Pyodide."""


def compiled(files: Files, *, optimize: int) -> Files:
    """Return the files with bytecode in place of each module. `optimize` is as for `compile`."""
    sources = {name: data for name, data in files.items() if name.endswith(".py")}
    script = _COMPILE.format(optimize=optimize).encode()
    with TemporaryDirectory() as folder:
        run = run_in_pyodide(Path(folder), {"main.py": script, "sources.zip": zipped(sources)})
        if run.returncode or not (result := Path(folder, "compiled.zip")).is_file():
            raise NoCompiler("this version of Node.js cannot run Pyodide")
        modules = unzipped(result.read_bytes())
    return {name: data for name, data in files.items() if name not in sources} | modules


def run_in_pyodide(folder: Path, files: Files) -> subprocess.CompletedProcess[bytes]:
    """Write the files into the folder, and run its main.py there."""
    if not (node := shutil.which("node")):
        raise NoCompiler("Node.js is not installed")
    for name, data in (files | within("pyodide", from_npm(fetched(PYODIDE)))).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    try:
        return subprocess.run([node, _RUNNER], cwd=folder, capture_output=True, timeout=_PATIENCE)
    except (OSError, subprocess.TimeoutExpired):
        raise NoCompiler("Node.js does not run") from None
