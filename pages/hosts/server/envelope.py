"""Dash's wire format, as the server knows it. The browser's side is `assets/hosts/server.js`."""

from typing import Any

from dash import Dash
from flask import abort, request


def check_callback(app: Dash) -> None:
    """Dash trusts the envelope of a callback, and would answer a wrong one with a traceback."""
    if not (request.path.endswith("/_dash-update-component") and request.method == "POST"):
        return
    if request.content_encoding:
        abort(415, "Send the body as it is: a packed one could be of any size.")
    try:
        body = request.get_json()
        callback = app.callback_map[body["output"]]
        outputs = body.get("outputs", [])
        outputs = outputs if body["output"].startswith("..") else [outputs]
        given = body["inputs"], body.get("state", [])
        inputs = {f"{each['id']}.{each['property']}" for each in callback["inputs"]}
        sound = (
            all(map(_fits, given, (callback["inputs"], callback["state"])))
            and (callback.get("no_output") or _fits(outputs, _declared(body["output"])))
            and all(
                name in inputs or name.startswith("{") for name in body.get("changedPropIds", [])
            )
        )
    except (AttributeError, LookupError, TypeError, ValueError, RecursionError):
        sound = False
    if not sound:
        abort(400, "This is not a request that a page of Libration makes.")


def _declared(outputs: str) -> list[dict[str, str]]:
    names = (name.rpartition(".") for name in outputs.strip(".").split("..."))
    return [{"id": id, "property": property} for id, _, property in names]


def _fits(given: list[Any], declared: list[dict[str, str]]) -> bool:
    """Tell whether the ids agree.

    An id that is a pattern can stand for any number of components.
    """
    return all(
        ours["id"].startswith("{")
        or (theirs["id"], theirs["property"].split("@")[0])
        == (ours["id"], ours["property"].split("@")[0])
        for theirs, ours in zip(given, declared, strict=True)
    )
