"""Still pictures of live views. The browser asks again until a picture is finished."""

import json
from collections.abc import Mapping
from typing import Any

from dash import Dash
from flask import Response, abort, jsonify

from ..engine.answers import FRAME
from ..server.channels import call
from ..server.responses import respond
from .content import Picture

FOLDER = "papers-picture"
_SIZE = (420, 320)


def next_step(picture: Picture) -> dict[str, Any]:
    """Return one frame, and one bounded step of the job that the live view would run."""
    link, panel = picture
    request = {"route": link.route, "link": link.query, "sight": {panel: _SIZE}}
    job = "regimes" if panel == "regimes" else "diagram"
    work = json.loads(call(respond, job, request))
    step = {name: work[name] for name in ("more", "busy", "error")}
    if panel not in work["graphs"]:
        return step
    frame = json.loads(call(respond, FRAME, request))
    if frame["error"]:
        return step | {"error": frame["error"]}
    parts = frame["graphs"][panel], work["graphs"][panel]
    return step | {
        "layers": parts[0]["layers"] | parts[1]["layers"],
        "layout": parts[1].get("layout") or parts[0]["layout"],
        "swatches": work["swatches"].get(f"{job}-key", []),
        "notes": frame["problems"] + work["texts"].get(f"{job}-note", []),
    }


def add_route(app: Dash, pictures: Mapping[str, Picture]) -> None:
    finished: dict[str, dict[str, Any]] = {}

    def papers_picture(name: str) -> Response:
        if name not in pictures:
            abort(404)
        step = finished.get(name) or next_step(pictures[name])
        if not (step["more"] or step["error"]):
            finished[name] = step
        response = jsonify(step)
        response.cache_control.no_store = True
        return response

    rule = f"{app.config.routes_pathname_prefix}{FOLDER}/<name>"
    app.server.add_url_rule(rule, view_func=papers_picture)
