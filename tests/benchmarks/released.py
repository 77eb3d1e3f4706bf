"""The releases, to run beside this code."""

import io
import subprocess
import sys
import tarfile
import time
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from tests.servers import process_serving
from tests.support import ROOT

FIRST, LAST = "c5ede65", "9ee473f"
_PAPERS = (
    "precessing",
    "dumbbell",
    "photogravitational",
    "deltoid",
    "satellite",
    "satellite-coupled",
)
ROUTES_OF = {FIRST: _PAPERS, LAST: (*_PAPERS, "masses")}
_WARM_UP = 8  # s, for the workers to import


@contextmanager
def released_files(commit=FIRST):
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
        yield folder


@contextmanager
def released(commit=FIRST):
    command = sys.executable, "app.py"
    with (
        released_files(commit) as folder,
        process_serving(command, cwd=folder, workers=None) as serving,
    ):
        time.sleep(_WARM_UP * (commit != FIRST))  # the first has no workers
        yield serving


@contextmanager
def plain_command(**environment):
    with process_serving(workers=None, **environment) as serving:
        time.sleep(_WARM_UP)
        yield serving
