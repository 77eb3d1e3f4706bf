"""Real servers for tests, on loopback."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.support import ROOT

FROM_CHECKOUT = (sys.executable, str(ROOT / "app.py"))


def program(names, setting):
    """The path of a program that some tests need. Without it they skip, except in CI."""
    path = os.environ.get(setting) or next(filter(None, map(shutil.which, names)), None)
    if path is None:
        reason = f"none of {', '.join(names)} is on PATH, and {setting} is not set"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return path


@contextmanager
def running(command=FROM_CHECKOUT, port=0, cwd=None, **environment):
    """Serve the app and yield its address, which ends in a slash."""
    arguments = [*command, "--no-browser", "--port", str(port)]
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, text=True, cwd=cwd, env=os.environ | environment
    ) as process:
        try:
            yield re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.kill()
