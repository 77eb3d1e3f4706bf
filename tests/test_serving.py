"""Real servers: refusals, compression, and workers that share a Redis that can fail."""

import gzip
import json
import os
import re
import signal
import sys
import zlib
from contextlib import closing
from pathlib import Path
from urllib.parse import urljoin

import pytest

from app import server
from pages.engine import jobs
from pages.server import cache, scripts
from tests.pages.support import ask
from tests.servers import Client, gunicorn, redis_server

CALLBACK = "/_dash-update-component"


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        (b"x" * 64_001, {}, 413),
        (gzip.compress(b"0" * 10**7), {"Content-Encoding": "gzip"}, 415),
        (b"{", {}, 400),
        (b"[" * 50_000, {}, 400),
        (b"[]", {}, 400),
        (json.dumps({"output": "nothing.data", "outputs": {}, "inputs": []}), {}, 400),
        (json.dumps({"output": "frame-reply.data", "outputs": {}, "inputs": []}), {}, 400),
        (json.dumps({"output": "frame-reply.data", "outputs": {}, "inputs": [{}]}), {}, 400),
    ],
    ids=range(8),
)
def test_an_odd_callback_is_refused(body, headers, status):
    response = server.test_client().post(
        CALLBACK, data=body, headers=headers, content_type="application/json"
    )
    assert response.status_code == status


def test_scripts_are_compressed_and_cached():
    for path in (scripts.PLOTLY, f"{scripts.FOLDER}/engine/graphs.js"):
        response = server.test_client().get(path, headers={"Accept-Encoding": "gzip, deflate"})
        assert response.content_encoding in ("gzip", "deflate")
        assert b"Plotly" in zlib.decompress(response.data, wbits=47)  # reads either
        assert response.cache_control.max_age > 10**7


def test_an_upgrade_cannot_mix_modules():
    client = server.test_client()
    index = client.get("/dumbbell").text
    assert "assets/engine" not in index
    assert client.get("/scripts/0123456789ab/engine/graphs.js").status_code == 404
    for name, content in scripts.MODULES.items():
        assert f"{scripts.FOLDER}/{name}" in index
        # Relative imports stay within the folder that is named after every module's content.
        for target in re.findall(rb'^import (?:.* from )?"(.*)";', content, re.MULTILINE):
            assert urljoin(name, target.decode()) in scripts.MODULES


def test_the_local_cache_forgets_what_was_used_longest_ago(monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 25)
    store = cache.BoundedCache()
    for key in "abac":
        store.get(key) or store.set(key, bytes(10))
    assert [key for key in "abc" if store.get(key)] == ["a", "c"]


def test_jobs_wait_their_turn_but_frames_do_not():
    with server.app_context(), jobs._turns, jobs._turns:
        assert ask("dumbbell", "mu=0.123", channel="diagram")["busy"]
        assert ask("dumbbell", "mu=0.123")["own"]["table"]["rows"]


@pytest.mark.skipif(sys.platform != "linux", reason="finds gunicorn's workers in /proc")
def test_a_drag_outlives_a_frozen_redis_a_dead_one_and_a_killed_worker():
    import redis

    from libration_core import __version__

    with (
        redis_server() as (store, url),
        gunicorn(2, url) as (master, address),
        closing(Client(address)) as client,
    ):
        link, positions = "beta=0.25&point=L4&range=0,0.5", iter(range(300, 800, 10))

        def drag():
            nonlocal link
            for _ in range(2):
                reply = client.ask(
                    "frame", "photogravitational", link, edits=[["slide", "mu", next(positions)]]
                )
                assert reply["link"] != link
                link = reply["link"]
                while (paths := client.ask("diagram", "photogravitational", link))["more"]:
                    pass
                assert paths["graphs"]["diagram"]["layers"]["paths"]
                assert {"beta=0.25", "point=L4"} <= set(link.split("&"))

        drag()
        shared = redis.from_url(url).keys()
        assert len(shared) == 2
        assert all(__version__.encode() in key for key in shared)
        store.send_signal(signal.SIGSTOP)
        drag()
        store.kill()
        drag()
        for worker in Path(f"/proc/{master.pid}/task/{master.pid}/children").read_text().split():
            os.kill(int(worker), signal.SIGKILL)
        drag()
