"""The body of a callback is input like any other, so its shape and size are checked first."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from .page import Page
from .state.edits import KINDS, Edit
from .state.errors import InputError
from .state.links import MAX_LINK_LENGTH

MAX_EDITS = 16
_LARGEST = 1e12


class Request(NamedTuple):
    page: Page
    link: str
    edits: list[Edit]
    glance: bool
    text: str
    """What to export, or the address to share."""


def read_request(body: dict[str, Any], pages: Mapping[str, Page]) -> Request:
    route, link, edits = body.get("route"), body.get("link"), body.get("edits", [])
    if not isinstance(route, str) or route not in pages:
        raise InputError("The request names no page.")
    if not isinstance(link, str):
        raise InputError("The request has no link.")
    if not isinstance(edits, list) or len(edits) > MAX_EDITS:
        raise InputError(f"A request holds a list of at most {MAX_EDITS} edits.")
    if not _fits(text := body.get("text", ""), 0):
        raise InputError(f"A request's text is at most {MAX_LINK_LENGTH} characters.")
    return Request(pages[route], link, list(map(_edit, edits)), body.get("glance") is True, text)


def _edit(edit: Any) -> Edit:
    match edit:
        case [str(kind), str(key), value] if kind in KINDS and _fits(value, KINDS[kind].numbers):
            return Edit(kind, key, value)
    raise InputError(f"An edit is malformed, or longer than {MAX_LINK_LENGTH} characters.")


def _fits(value: Any, numbers: int) -> bool:
    if numbers == 0:
        return isinstance(value, str) and len(value) <= MAX_LINK_LENGTH
    values = [value] if numbers == 1 else value
    return (
        isinstance(values, list)
        and len(values) == numbers
        and all(type(v) in (int, float) and abs(v) < _LARGEST and math.isfinite(v) for v in values)
    )
