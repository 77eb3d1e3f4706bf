"""An orbit and a section with heyoka, beside the last release and beside heyoka alone."""

import json
import subprocess
import sys

import numpy as np

import libration_core as lc
from libration_core.motion.sections import rising_states
from tests.benchmarks.periodic import seconds
from tests.benchmarks.released import LAST, released_files
from tests.benchmarks.tables import headings, row

_MODEL, _CROSSINGS = lc.Photogravitational(), 150
_PLACES = np.column_stack([np.linspace(-0.7, 0.75, 36), np.zeros(36)])
_STARTS = rising_states(_MODEL, 3.2, 0, _PLACES).tolist()
_CALLS = {
    "an orbit beside L4, to t = 1000": "lc.orbit(lc.Photogravitational(), [0.5, 0.86, 0, 0], 1000)",
    "a section, 36 × 150": f"lc.section(lc.Photogravitational(), {_STARTS}, {_CROSSINGS})",
}
_TIMED = """
import sys, timeit, libration_core as lc
print([min(timeit.repeat(call, number=1, repeat=3, globals={"lc": lc})) for call in sys.argv[1:]])
"""


def timed_in(folder):
    command = [sys.executable, "-c", _TIMED, *_CALLS.values()]
    return json.loads(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)


def bare_section():
    """Time heyoka alone on the same orbits, with the same crossings and the same surfaces."""
    import heyoka

    x, y, z, vx, vy, vz = state = heyoka.make_vars("x", "y", "z", "vx", "vy", "vz")
    mu, found = _MODEL.mu, []
    near, far = ((x - at) ** 2 + y**2 + z**2 for at in (-mu, 1 - mu))
    first, second = (1 - mu) * near**-1.5, mu * far**-1.5
    rates = [vx, vy, vz, x + 2 * vy - first * (x + mu) - second * (x - 1 + mu)]
    rates += [y - 2 * vx - (first + second) * y, -(first + second) * z]

    def note(integrator, _):
        found.append(integrator.state.copy())
        return len(found) <= _CROSSINGS  # the start is one of them

    events = [heyoka.t_event(y, callback=note, direction=heyoka.event_direction.positive)]
    events += [heyoka.t_event(q - 1e-4 * m ** (2 / 3)) for q, m in ((near, 1 - mu), (far, mu))]
    integrator = heyoka.taylor_adaptive(
        list(zip(state, rates, strict=True)), [0.0] * 6, t_events=events
    )

    def run():
        for start in _STARTS:
            integrator.time, integrator.state[:], found[:] = 0, start, []
            integrator.reset_cooldowns()
            integrator.propagate_until(1e4)

    return seconds(run)


def report():
    with released_files(LAST) as folder:
        before = timed_in(folder)
    now = timed_in(None)
    headings("What", "Seconds", f"Times as fast as {LAST}")
    for name, old, new in zip(_CALLS, before, now, strict=True):
        row(name, new, old / new)
    print(f"\nThe section takes {now[1] / bare_section():.2f} times as long as with heyoka alone.")
