"""The Dash callbacks. Each channel is a store that asks and a store that replies."""

import json
import logging
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from dash import Dash, Input, Output

from .exporting import export_reply
from .frame import frame
from .jobs import Busy, right_of_way
from .page import Page
from .requests import Request, read_request
from .sharing import share_reply
from .state.edits import apply_edits
from .state.errors import InputError
from .state.links import read_link
from .state.view import View
from .surveying import regime_reply
from .sweeping import sweep_reply

_FAILED = "The server could not compute this view, so the picture is out of date."


def _frame(request: Request) -> dict[str, Any]:
    with right_of_way():
        view, problems = read_link(request.page, request.link)
        view, refusals = apply_edits(view, request.edits)
        return frame(view, problems + refusals, request.glance)


def _view(request: Request) -> View:
    return read_link(request.page, request.link)[0]


CHANNELS: dict[str, Callable[[Request], dict[str, Any]]] = {
    "frame": _frame,
    "sweep": lambda request: sweep_reply(_view(request), request.glance),
    "regimes": lambda request: regime_reply(_view(request), request.glance),
    "orbits": lambda request: request.page.orbit_reply(_view(request), request.glance),
    "export": lambda request: export_reply(_view(request), request.text),
    "share": lambda request: share_reply(request.text),
}


def answer(channel: str, pages: Mapping[str, Page], body: Any) -> dict[str, Any]:
    """Always a reply, since the browser sends nothing more until it has one."""
    body = body if isinstance(body, dict) else {}
    try:
        reply = CHANNELS[channel](read_request(body, pages))
    except Busy:
        reply = {"busy": True, "more": True}
    except InputError as error:
        reply = {"error": str(error)}
    except Exception:
        logging.getLogger(__name__).exception("The %s callback failed", channel)
        reply = {"error": _FAILED}
    ticket = body.get("ticket")
    return reply | {"ticket": ticket if isinstance(ticket, int) else None}


def _as_text(channel: str, pages: Mapping[str, Page], body: Any) -> str:
    """Dash walks through every value of a structured reply, on both ends, but not into a text."""
    return json.dumps(answer(channel, pages, body), separators=(",", ":"), allow_nan=False)


def register_callbacks(app: Dash, pages: Mapping[str, Page]) -> None:
    for channel in CHANNELS:
        ask, reply = Input(f"{channel}-ask", "data"), Output(f"{channel}-reply", "data")
        app.callback(reply, ask, prevent_initial_call=True)(partial(_as_text, channel, pages))
        app.clientside_callback(
            f"reply => {{ Channel.deliver('{channel}', reply); }}",
            Input(f"{channel}-reply", "data"),
            prevent_initial_call=True,
        )
    # Dash runs a callback for a newly shown page only if it has an output there.
    start = "opening => { Explorer.start(opening); return true; }"
    app.clientside_callback(start, Output("started", "data"), Input("opening", "data"))
