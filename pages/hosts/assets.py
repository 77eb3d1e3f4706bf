"""The scripts and styles that both hosts serve.

The scripts are read once, in case an upgrade replaces the files while a server runs.
"""

from importlib.resources import files
from pathlib import Path

import plotly

FOLDER = Path(__file__).parents[2] / "assets"
MODULES = {p.relative_to(FOLDER).as_posix(): p.read_bytes() for p in sorted(FOLDER.rglob("*.js"))}
WATCHDOG = MODULES.pop("watchdog.js").decode()
"""This script goes into the page itself, since it speaks up when the others cannot."""
PLOTLY = f"plotly-{plotly.__version__}.min.js"


def plotly_script() -> bytes:
    """Return the copy in the Python package, so that the app works offline."""
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
