"""Talking to the callbacks as the browser does."""

import base64
import json
from contextlib import chdir
from tempfile import TemporaryDirectory
from urllib.parse import parse_qsl

import numpy as np

from pages.engine.answers import answer
from pages.engine.host import Host
from pages.models import PAGES
from pages.routes import ROUTES
from pages.state.tours.files import shelf

TOURS = shelf().tours
HOST = Host()


def reply_to(channel, body):
    return json.loads(answer(HOST, ROUTES, channel, body))


def ask(route, link="", *edits, channel="frame", **more):
    body = {"route": route, "link": link, "edits": [list(edit) for edit in edits], **more}
    reply = reply_to(channel, {"sight": dict.fromkeys(PAGES[route].panels)} | body)
    assert not reply["error"], reply["error"]
    return reply


def finish(route, link, channel, **more):
    """A job's last reply."""
    while (reply := ask(route, link, channel=channel, **more))["more"]:
        more["progress"] = reply["progress"]
    return reply


def keys(reply):
    return dict(parse_qsl(reply["link"]))


def labels(reply):
    return [row["label"] for row in reply["own"]["table"]["rows"]]


def trace(reply, graph, name):
    layers = reply["graphs"][graph]["layers"].values()
    return next(trace for layer in layers for trace in layer if trace.get("name") == name)


def points(trace):
    def unpack(data):
        if not isinstance(data, dict):
            return data
        return np.frombuffer(base64.b64decode(data["bdata"]), data["dtype"])

    return np.column_stack([unpack(trace["x"]), unpack(trace["y"])]).astype(float)


def run_script(text):
    """The names that a script defines. It runs in a scratch folder, since it saves figures."""
    with TemporaryDirectory() as folder, chdir(folder):
        exec(text, names := {})
    return names
