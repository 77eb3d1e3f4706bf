"""The licences of the third-party files in a site."""

import json
from importlib.metadata import distribution

from .archives import Files, from_npm, unzipped, within
from .downloads import fetched
from .packages import LICENCE_TEXTS, PYODIDE, PYTHON, WHEELS

_OF_PYODIDE = ("MPL-2.0", "Python-2.0.1", "MIT")
_NOTICE = """This site holds copies of the following software. The folders here have their licences.

{pyodide}, under MPL-2.0. Its source is at https://github.com/pyodide/pyodide. It contains:
    CPython {python} and the libraries that come with it, under Python-2.0.1
        (Copyright Python Software Foundation; https://docs.python.org/3/license.html);
    the runtime of Emscripten, under MIT (Copyright the Emscripten authors).
plotly.js, from plotly {plotly}
{wheels}

Their Python files have been compiled, and files that the site does not use have been left out.
"""


def licence_files() -> Files:
    texts, plotly = from_npm(fetched(LICENCE_TEXTS)), distribution("plotly")
    wheels = "\n".join(map(str, WHEELS))
    notice = _NOTICE.format(pyodide=PYODIDE, python=PYTHON, plotly=plotly.version, wheels=wheels)
    files = {
        "README.txt": notice,
        "plotly/LICENSE.txt": plotly.read_text("licenses/LICENSE.txt") or "",
    }
    for name in _OF_PYODIDE:
        files[f"pyodide/{name}.txt"] = json.loads(texts[f"licenses/{name}.json"])["licenseText"]
    licences = {name: text.encode() for name, text in files.items()}
    for wheel in WHEELS:
        found = (
            (name.partition(".dist-info/")[2], data)
            for name, data in unzipped(fetched(wheel)).items()
        )
        own = {
            name.removeprefix("licenses/"): data for name, data in found if "licen" in name.lower()
        }
        licences |= within(wheel.name, own)
    return licences
