"""The core's reference cases on the static site's own runtime, where SciPy is absent."""

import re
from pathlib import Path

import pytest

from pages.hosts.static import runtime
from pages.hosts.static.archives import read_folder, unzipped, zipped
from pages.hosts.static.bytecode import run_in_pyodide
from pages.hosts.static.downloads import fetched
from pages.hosts.static.packages import WHEELS
from tests.servers import program
from tests.support import ROOT

TOOLS = ("pytest", "_pytest", "pluggy", "iniconfig", "packaging", "pygments", "mpmath")


@pytest.mark.slow
def test_the_reference_cases_pass_with_the_same_tolerances(tmp_path):
    program(["npm"], "LIBRATION_NPM")
    tests = read_folder(ROOT, "tests/core/*.py")
    tests = {name: text for name, text in tests.items() if b"mark.reference" in text}
    tests |= read_folder(ROOT, "pyproject.toml", "tests/support.py", "tests/data/*.json")
    tools = read_folder(Path(pytest.__file__).parents[1], "py.py", *(f"{n}/**/*.py" for n in TOOLS))
    numpy = unzipped(fetched(next(wheel for wheel in WHEELS if wheel.name == "numpy")))
    tools |= {name: data for name, data in numpy.items() if name.startswith("numpy/testing/")}
    files = {
        "main.py": Path(__file__).with_name("pyodide_main.py").read_bytes(),
        "libraries.zip": runtime.runtime_files()["libraries.zip"],
        "app.zip": runtime.app_archive(),
        "tests.zip": zipped(tests | tools),
    }
    run = run_in_pyodide(tmp_path, files)
    output = (run.stdout + run.stderr).decode()
    assert run.returncode == 0, output
    assert int(re.search(r"(\d+) passed", output)[1]) > 400
    assert "skipped" not in output
