"""Whether SciPy is there. Under Pyodide it is not, and the methods of `without_scipy` serve."""

from importlib.util import find_spec

HAS_SCIPY = find_spec("scipy") is not None
