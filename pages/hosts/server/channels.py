"""The Dash callbacks, one for each channel. `assets/hosts/server.js` posts to them."""

import pickle
from collections.abc import Callable, Iterable
from functools import partial

from dash import Dash, Input, Output

from ...engine.answers import BUSY, FRAME
from ...engine.jobs import Turn
from .cache import BoundedCache, store
from .traffic import has_room_to_wait, is_crowded, right_of_way, turn_for_a_job
from .workers import workers

Respond = Callable[[str, object, Turn], tuple[str, Turn]]
"""A function that gives the reply on a channel, and the turn as it was used.

A worker finds it by its name.
"""
_notes = BoundedCache(size=2**18, lifetime=60)  # of the latest frames, by their links


def call(respond: Respond, channel: str, body: object) -> str:
    if channel == FRAME:
        return _frame(respond, body)
    preview, first = (isinstance(body, dict) and bool(body.get(key)) for key in ("glance", "first"))
    if preview and is_crowded():
        return BUSY

    def attempt(wait: bool) -> tuple[str, bool]:
        """Return the reply, and whether the request lacked a turn."""
        with turn_for_a_job(wait=wait, first=first, preview=preview) as turn:
            if wait and not turn.seconds:
                return BUSY, True
            reply, used = workers.call(respond, channel, body, turn)
            turn.worked = used.worked
            return reply, not turn.seconds

    # A finished job needs no turn. For the others, waiting here costs less than asking again.
    reply, lacked_a_turn = attempt(wait=False)
    if reply == BUSY and lacked_a_turn and not preview and has_room_to_wait():
        reply, _ = attempt(wait=True)
    return reply


def _frame(respond: Respond, body: object) -> str:
    """Return a frame.

    A request that has come before needs no worker, since the state that it leads to is known.
    """
    asked = repr(body)
    if (subject := store.get("states", asked)) and (made := store.get("frames", subject.decode())):
        return made.decode()
    link = body.get("link") if isinstance(body, dict) else None
    notes = isinstance(link, str) and _notes.get(link)
    recalled = pickle.loads(notes) if notes else {}
    with right_of_way():
        reply, used = workers.call(respond, FRAME, body, Turn(recalled=recalled))
    if used.frame:
        _notes.set(used.link, pickle.dumps(used.noted))
        store.set("frames", used.frame, reply.encode())
        store.set("states", asked, used.frame.encode())
    return reply


def register_channels(app: Dash, names: Iterable[str], respond: Respond) -> None:
    for name in sorted({FRAME, *names}):
        ask, reply = Input(f"{name}-ask", "data"), Output(f"{name}-reply", "data")
        app.callback(reply, ask, prevent_initial_call=True)(partial(call, respond, name))
