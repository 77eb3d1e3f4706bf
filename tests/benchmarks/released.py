"""The first release, to run beside this code."""

import io
import subprocess
import sys
import tarfile
import time
from contextlib import contextmanager
from tempfile import TemporaryDirectory

from tests.servers import process_serving
from tests.support import ROOT

COMMIT = "c5ede65"
_WARM_UP = 8  # s, for the workers to import


@contextmanager
def released_files():
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True, check=True)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder)
        yield folder


@contextmanager
def released():
    command = sys.executable, "app.py"
    with released_files() as folder, process_serving(command, cwd=folder, workers=None) as serving:
        yield serving


@contextmanager
def plain_command():
    with process_serving(workers=None) as serving:
        time.sleep(_WARM_UP)
        yield serving
