"""A smoke test in WebKitGTK, which has Safari's engine."""

import json
import subprocess
import time
from contextlib import contextmanager, suppress
from urllib.request import Request, urlopen

from tests.servers import free_port, program, running, started


@contextmanager
def webkit():
    """Yield a function that posts a command of the WebDriver protocol to a new session."""
    driver = program(["WebKitWebDriver"], "LIBRATION_WEBKIT")
    display, port = program(["xvfb-run"], "LIBRATION_XVFB"), free_port()

    def post(path, body):
        request = Request(f"http://127.0.0.1:{port}/session{path}", json.dumps(body).encode())
        return json.load(urlopen(request, timeout=120))["value"]

    environment = {"WEBKIT_DISABLE_COMPOSITING_MODE": "1", "NO_AT_BRIDGE": "1"}
    command = [display, "--auto-servernum", driver, "--host=127.0.0.1", f"--port={port}"]
    with started(command, environment=environment, stderr=subprocess.DEVNULL):
        wait_until(lambda: urlopen(f"http://127.0.0.1:{port}/status").read())
        session = post("", {"capabilities": {}})["sessionId"]
        yield lambda path, **body: post(f"/{session}/{path}", body)


def wait_until(holds):
    deadline = time.monotonic() + 90
    while True:
        with suppress(OSError):
            if holds():
                return
        assert time.monotonic() < deadline
        time.sleep(0.2)


def test_own_masses_are_drawn_and_follow_a_slider():
    with running() as address, webkit() as command:

        def value(expression):
            script = f"const find = (s) => document.querySelector(s); return {expression};"
            return command("execute/sync", script=script, args=[])

        command("window/rect", width=1280, height=900)
        command("url", url=address + "masses?omega=1&body1=0.5,-1,0&body2=0.5,1,0&range=0.9,1.2")
        wait_until(lambda: value("!!find('#map .nsewdrag') && !!find('#diagram .nsewdrag')"))
        assert value("find('#equilibria tbody').children.length") == 3
        swept = value("[...find('[data-key=sweep]').options].map((option) => option.value)")
        assert swept == ["omega", "m1", "x1", "y1", "z1", "m2", "x2", "y2", "z2"]

        slider = value("find('[data-param=omega] input[type=range]')")
        command(f"element/{next(iter(slider.values()))}/value", text="\ue012" * 30)  # left arrows
        wait_until(lambda: value("find('#equilibria tbody').children.length") == 5)
        wait_until(lambda: value("/E5/.test(find('#map').textContent)"))
        assert value("find('[role=alert]').textContent") == ""
