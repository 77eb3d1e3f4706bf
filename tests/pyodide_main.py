"""Runs the reference cases inside Pyodide. `test_under_pyodide.py` prepares the archives."""

import os
import sys
import zipfile
from bisect import bisect_left
from pathlib import Path
from types import ModuleType, SimpleNamespace

for archive in Path().glob("*.zip"):
    zipfile.ZipFile(archive).extractall("/tests")
os.chdir("/tests")
sys.path.insert(0, "/tests")

import numpy as np  # noqa: E402
import pytest  # noqa: E402

from libration_core.numerics import backend, integration  # noqa: E402


class Absent(ModuleType):
    """Lets a test file import a package that only its other tests use."""

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *_, **__: pytest.fail(f"{self.__name__} is not there")


def solve_ivp(rates, span, start, method, dense_output, rtol, atol):
    """The direct integration that checks periodic orbits, which are found by collocation."""
    steps = list(integration.steps(rates, np.array(start, float), span, (rtol, atol)))

    def states_at(times):
        if np.ndim(times):
            return np.transpose([states_at(time) for time in times])
        return steps[bisect_left(steps[:-1], times, key=lambda step: step.end)].interpolant(times)

    return SimpleNamespace(sol=states_at)


assert sys.platform == "emscripten"
assert not backend.HAS_SCIPY
for part in (
    "",
    ".integrate",
    ".linalg",
    ".optimize",
    ".special",
    ".spatial",
    ".spatial.transform",
):
    sys.modules[f"scipy{part}"] = Absent(f"scipy{part}")
sys.modules["scipy.integrate"].solve_ivp = solve_ivp
flags = "-q -m reference -o addopts= -p no:faulthandler --capture=sys --tb=short"
assert pytest.main([*flags.split(), "tests/core"]) == 0
