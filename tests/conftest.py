import os
import sys
from collections import Counter

import pytest

# Before NumPy loads: the tests already fill both cores, and idle BLAS threads spin.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(params=[pytest.param("compiled", marks=pytest.mark.slow), "plain"])
def either_integrator(request, monkeypatch):
    """Run a test with heyoka and without."""
    from libration_core.potentials.point_sources import compiled

    if request.param == "compiled" and not compiled.IS_AVAILABLE:
        assert not os.environ.get("CI") or sys.platform != "linux"
        pytest.skip("needs heyoka")
    monkeypatch.setattr(compiled, "IS_AVAILABLE", request.param == "compiled")


@pytest.hookimpl(tryfirst=True)  # before -m chooses among them
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker("slow")
    # Files with a large share of slow tests start first, so that no worker is left alone with one.
    every = Counter(item.path for item in items)
    slow = Counter(item.path for item in items if item.get_closest_marker("slow"))
    items.sort(key=lambda item: -slow[item.path] / every[item.path])
