"""Real servers: refusals, compression, and workers that share a Redis that can fail."""

import gzip
import json
import math
import mimetypes
import operator
import os
import re
import signal
import sys
import zlib
from contextlib import closing
from urllib.parse import urljoin

import pytest
import redis
from dash import Dash, Input, Output, State, html

from app import server
from pages.engine import addresses, answers
from pages.engine.messages import Reply
from pages.features.diagram.panel import Cursor
from pages.hosts.server import hosting, responses, scripts
from pages.hosts.server.version import code_version
from pages.models import PAGES
from tests.pages.support import ask
from tests.servers import Client, descendants, gunicorn, redis_server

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


def test_a_callback_with_a_state_is_answered():
    added = Dash(__name__)
    added.layout = html.Div()
    hosting.configure(added)
    added.callback(Output("sum", "title"), Input("a", "title"), State("b", "title"))(operator.add)
    a, b = ({"id": name, "property": "title", "value": name} for name in "ab")
    body = {"output": "sum.title", "outputs": {"id": "sum", "property": "title"}, "inputs": [a]}
    whole, lacking = (
        added.server.test_client().post(CALLBACK, json=body | more) for more in ({"state": [b]}, {})
    )
    assert (whole.json["response"]["sum"]["title"], lacking.status_code) == ("ab", 400)
    for odd in ({"changedPropIds": ["other.title"]}, {"inputs": [a | {"property": 1}]}):
        response = added.server.test_client().post(CALLBACK, json=body | {"state": [b]} | odd)
        assert response.status_code == 400


def test_a_nan_in_a_reply_is_still_json(monkeypatch):
    monkeypatch.setattr(answers, "frame", lambda *_: Reply(own={"cursor": Cursor(math.nan)}))
    text = answers.answer(
        responses.HOST, PAGES, "frame", {"route": "dumbbell", "link": "mu=0.4321"}
    )
    assert json.loads(text, parse_constant=pytest.fail)["own"]["cursor"] == {"value": None}


def test_media_types_do_not_come_from_the_registry():
    mimetypes.add_type("text/plain", ".css")
    hosting.configure(Dash(__name__))
    assert server.test_client().get("/assets/page.css").mimetype == "text/css"


def test_the_page_brings_its_first_frame_and_a_link_cannot_end_it():
    index = server.test_client().get("/dumbbell?mu=0.2&point=</script><b>").text
    frame = json.loads(re.search('id="first-frame"[^>]*>(.*?)</script>', index)[1])
    assert (frame["fields"]["mu"], list(frame["graphs"])) == ("0.2", ["map", "map-2"])
    assert "</script><b>" in frame["problems"][0]


@pytest.mark.parametrize(
    ("told", "words"), [("1", "listens on this computer only"), ("", "its address means")]
)
def test_share_blames_the_server_only_if_the_command_says_so(monkeypatch, told, words):
    monkeypatch.setenv(addresses.LOOPBACK_ONLY, told)
    reply = ask("dumbbell", channel="sharing", text="http://localhost/dumbbell")
    assert words in reply["texts"]["share-notes"][0]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="finds gunicorn's workers in /proc")
def test_a_drag_outlives_a_frozen_redis_a_dead_one_and_a_killed_worker():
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
        kinds = [key.decode().split("/")[1:3] for key in redis.from_url(url).scan_iter()]
        assert kinds.count([code_version(), "jobs"]) == kinds.count([code_version(), "frames"]) == 2
        store.send_signal(signal.SIGSTOP)
        drag()
        store.kill()
        drag()
        for worker in descendants(master.pid):
            os.kill(worker, signal.SIGKILL)
        drag()
