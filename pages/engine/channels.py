"""The Dash callbacks, one for each channel. `channel.js` posts to them."""

from collections.abc import Callable, Iterable
from functools import partial

from dash import Dash, Input, Output

from ..server.workers import workers
from .answers import FRAME
from .jobs import Turn
from .traffic import right_of_way, turn_for_a_job

Respond = Callable[[str, object, Turn], tuple[str, float]]
"""Gives the reply on a channel, and the seconds worked on a job. A worker finds it by its name."""


def call(respond: Respond, channel: str, body: object) -> str:
    if channel == FRAME:
        with right_of_way():
            return workers.call(respond, channel, body, Turn())[0]
    with turn_for_a_job(isinstance(body, dict) and body.get("glance") is True) as turn:
        reply, turn.worked = workers.call(respond, channel, body, turn)
        return reply


def register_channels(app: Dash, names: Iterable[str], respond: Respond) -> None:
    for name in sorted({FRAME, *names}):
        ask, reply = Input(f"{name}-ask", "data"), Output(f"{name}-reply", "data")
        app.callback(reply, ask, prevent_initial_call=True)(partial(call, respond, name))
