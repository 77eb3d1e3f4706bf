"""The `libration` command and the wheel that carries it."""

import re
import socket
import subprocess
from urllib.request import urlopen

import pytest

import libration_core as lc
from tests.servers import FROM_CHECKOUT, FROM_WHEEL, copy_of_the_project, install, running


def run(*arguments):
    return subprocess.run([*FROM_CHECKOUT, *arguments], capture_output=True, text=True, timeout=120)


@pytest.mark.slow
def test_version():
    assert run("--version").stdout.strip() == f"libration {lc.__version__}"


@pytest.mark.slow
def test_a_taken_port_gets_a_plain_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("--no-browser", "--port", str(port))
    assert result.returncode == 1
    assert (
        result.stderr == f"libration: port {port} is already in use. Choose another with --port.\n"
    )


@pytest.mark.slow
def test_the_wheel_holds_the_whole_app_and_nothing_else(tmp_path):
    source, site = copy_of_the_project(tmp_path), tmp_path / "site"
    packed = install(source, site)

    def files(folder):
        found = (path for path in (source / folder).rglob("*") if path.is_file())
        return {path.relative_to(source).as_posix() for path in found}

    inside = {"app.py"} | files("pages") | files("assets")
    assert packed == files("libration_core") | {f"libration_app/{name}" for name in inside}

    with running(FROM_WHEEL, cwd=tmp_path, PYTHONPATH=str(site)) as address:
        assert address.startswith("http://127.0.0.1:")
        index = urlopen(address + "dumbbell").read().decode()
        resources = re.findall(r'(?:src|href)="([^"]+)"', index)
        assert any("engine/start.js" in resource for resource in resources)
        for resource in resources:
            assert resource.startswith("/"), "the app must work offline"
            assert urlopen(address + resource[1:]).read()
