"""Replies that are computed in advance, so that a page has its picture before its solver starts."""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import urlencode

import numpy as np
from msgspec import to_builtins

from ...engine.answers import FRAME, answer
from ...engine.host import Host
from ...engine.links import read_link, write_link
from ...engine.messages import Reply
from ...engine.page import AnyPage, Article
from ...routes import HOME, ROUTES
from ...state.arrangement import MAPS, SMALL_PANELS, is_named
from ...state.tours.files import shelf
from ...state.tours.position import STEP, shows_only_its_panels, step_of

_HOST = Host(prefix="../", is_static=True)
_USUAL_SIZE = (420, 320)
_GRID_BITS = 13  # so a vertex moves by under a tenth of a pixel


class Wanted(NamedTuple):
    route: str
    keys: tuple[str, ...]
    """The links that open one state, or the name of a part of an article."""


def wanted() -> Iterator[Wanted]:
    """Yield each page's default state, presets and tours' steps, and each article's parts."""
    for route, page in ROUTES.items():
        if isinstance(page, Article):
            yield from (Wanted(route, (text,)) for text in page.fixed_requests())
            continue
        states: dict[str, list[str]] = {}
        for link in ("", *page.presets.values(), *_tour_links(route)):
            states.setdefault(write_link(read_link(page, link)), []).append(link)
        yield from (Wanted(route, (*links, written)) for written, links in states.items())


def _tour_links(route: str) -> Iterator[str]:
    """Yield the links of a page's steps, and on the front page the short ones that lead on."""
    for tour in shelf().tours.values():
        for number, step in enumerate(tour.steps, 1):
            if step.route == route:
                yield tour.link(number)
            if route in (step.route, HOME):
                yield urlencode({"tour": tour.name, "step": number})
        if route in (tour.route, HOME):
            yield urlencode({"tour": tour.name})


def replies(what: Wanted) -> bytes:
    """Return a JSON list: an article's part, or a state's frame and any finished jobs."""
    page, key = ROUTES[what.route], what.keys[0]
    if isinstance(page, Article):
        found = [_finished(page.route, {"route": page.route, "link": "", "text": key})]
    else:
        found = _of_a_state(page, key)
    if any(reply["error"] for reply in found):
        found = []  # the page then asks its own solver, and shows the error
    return json.dumps(found, ensure_ascii=False, separators=(",", ":")).encode()


def _of_a_state(page: AnyPage, link: str) -> list[dict[str, Any]]:
    view = read_link(page, link)
    usual = () if shows_only_its_panels(view) else (*MAPS, *SMALL_PANELS)
    sizes = {
        name: panel.usual_size or _USUAL_SIZE
        for name, panel in page.panels.items()
        if is_named(view, name) or name in usual
    }
    request = {"route": page.route, "link": link, "sight": sizes}
    frame = _finished(FRAME, request | {"first": True})
    if (step := step_of(view)) and step.route != page.route:
        return [to_builtins(Reply(own={"tour": frame["own"]["tour"]}))]  # which sends the page on
    if int(view[STEP] or 1) > 1:  # the jobs of every step would double the build
        return [frame]
    jobs = [name for name, subject in frame["jobs"].items() if subject]
    return [frame, *(_finished(name, request) for name in jobs)]


def _finished(channel: str, request: dict[str, Any]) -> dict[str, Any]:
    while True:
        text = answer(_HOST, ROUTES, channel, request)
        reply: dict[str, Any] = json.loads(text, object_hook=_with_a_coarser_field)
        if not reply["more"]:
            return reply


def _with_a_coarser_field(part: dict[str, Any]) -> dict[str, Any]:
    """Drop the digits of a figure's bands that no screen shows, so that a host can compress them.

    The bands are half of all the bytes. They end at the window, so their span sets the precision.
    """
    traces = part["layers"].get("field", []) if "layers" in part else []
    for array in (trace[name] for trace in traces for name in "xy"):
        if isinstance(array, dict):
            values = np.frombuffer(b64decode(array["bdata"]), array["dtype"])
            if len(finite := values[np.isfinite(values)]) and (span := np.ptp(finite)):
                step = 2.0 ** (np.floor(np.log2(span)) - _GRID_BITS)
                array["bdata"] = b64encode((np.round(values / step) * step).tobytes()).decode()
    return part
