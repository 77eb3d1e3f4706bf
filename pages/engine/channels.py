"""The Dash callbacks. Each channel is a store that asks and a store that replies."""

import logging
from collections.abc import Mapping
from functools import partial

import msgspec
import numpy as np
from dash import Dash, Input, Output

from ..server.scripts import RELEASE
from .edits import apply_edits
from .errors import InputError
from .frames import frame
from .jobs import Busy, right_of_way
from .links import read_link
from .messages import Reply, Request
from .page import AnyPage, Sight

FRAME = "frame"
_FAILED = "The server could not compute this view, so the picture is out of date."
_ENCODER = msgspec.json.Encoder(enc_hook=np.generic.item)


def answer(channel: str, pages: Mapping[str, AnyPage], body: object) -> str:
    """Always a reply, since the browser sends nothing more until it has one.

    It is JSON text, because Dash walks through every value of a structure, on both ends.
    """
    ticket = body.get("ticket") if isinstance(body, dict) else None

    def encoded(reply: Reply) -> str:
        reply.ticket = ticket if isinstance(ticket, int) else None
        return _ENCODER.encode(reply).decode()

    try:
        return encoded(_reply(channel, pages, msgspec.convert(body, Request)))
    except Busy:
        return encoded(Reply(busy=True, more=True))
    except msgspec.ValidationError as error:
        return encoded(Reply(error=f"The request is malformed: {error}."))
    except InputError as error:
        return encoded(Reply(error=str(error)))
    except Exception:
        logging.getLogger(__name__).exception("The %s callback failed", channel)
        return encoded(Reply(error=_FAILED))


def _reply(channel: str, pages: Mapping[str, AnyPage], request: Request) -> Reply:
    if request.release not in (None, RELEASE):
        raise InputError("Libration has been updated. Reload the page: its link keeps your state.")
    page = pages.get(request.route)
    if page is None or channel not in (FRAME, *page.channels):
        raise InputError("The request names no page that can answer it.")
    panels = {
        page.panels[name]: size for name, size in request.sight.items() if name in page.panels
    }
    sight = Sight(page, panels, request.glance, request.first)
    if channel != FRAME:
        return page.channels[channel].answer(read_link(page, request.link), sight, request.text)
    with right_of_way():
        return frame(apply_edits(page, read_link(page, request.link), request.edits), sight)


def register_channels(app: Dash, pages: Mapping[str, AnyPage]) -> None:
    for name in sorted({FRAME}.union(*(page.channels for page in pages.values()))):
        ask, reply = Input(f"{name}-ask", "data"), Output(f"{name}-reply", "data")
        app.callback(reply, ask, prevent_initial_call=True)(partial(answer, name, pages))
        app.clientside_callback(
            f"detail => {{ dispatchEvent(new CustomEvent('{name}-reply', {{ detail }})); }}",
            Input(f"{name}-reply", "data"),
            prevent_initial_call=True,
        )
