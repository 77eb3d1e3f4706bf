"""Reading and writing the query of a link. The format is described in docs/links.md."""

from __future__ import annotations

from collections import defaultdict
from typing import TYPE_CHECKING
from urllib.parse import parse_qsl, urlencode

from libration_core.reading import read_number

from ..text import quoted
from .dials import Dial, Given
from .errors import InputError
from .view import View

if TYPE_CHECKING:
    from ..page import Page

MAX_LINK_LENGTH = 4000
_COULD_BE_RADIANS = 1.571


def write_link(view: View) -> str:
    pairs = [(given.key, given.text) for given in view.given.values()]
    options = view.page.options
    pairs += [(key, options[key].write(view[key])) for key in options if key in view.settings]
    return urlencode(pairs, safe=",:/")


def read_link(page: Page, query: str) -> tuple[View, list[str]]:
    """The view, and a sentence for each key that fell back to its default or needs a notice."""
    problems = []
    if len(query) > MAX_LINK_LENGTH:
        problems.append(f"The link is longer than {MAX_LINK_LENGTH} characters, so it is not used.")
        query = ""
    texts = defaultdict(list)
    for key, text in parse_qsl(query.removeprefix("?"), keep_blank_values=True):
        texts[key.strip().lower()].append(text)

    given = {}
    for dial in page.dials.values():
        given[dial.name] = dial.default
        try:
            for key, text in _single(texts, dial.keys):
                given[dial.name] = dial.read(key, text)
                problems += _radian_notice(dial, given[dial.name], text)
        except InputError as error:
            problems.append(f"{error} Showing the default, {dial.key} = {dial.default.text}.")

    settings = {}
    for option in page.options.values():
        try:
            for _, text in _single(texts, (option.key,)):
                settings[option.key] = option.read(text)
        except InputError as error:
            problems.append(f"{error} Showing the default.")

    view, misfits = reconcile(View(page, given, {}).with_settings(settings))
    return view, problems + misfits


def reconcile(view: View) -> tuple[View, list[str]]:
    """Drop the settings that do not fit the rest of the view, and say why."""
    misfits = view.page.misfits(view)
    if view["point"] is not None and not view.selected:
        labels = {item.label.lower(): item.label for item in view.equilibria}
        label = labels.get(view["point"].lower())
        if label is None and view["point"]:
            misfits["point"] = f"There is no equilibrium {quoted(view['point'])} (point) here."
        view = view.with_settings({"point": label})
    return view.with_settings(dict.fromkeys(misfits)), list(dict.fromkeys(misfits.values()))


def _single(texts: dict[str, list[str]], keys: tuple[str, ...]) -> list[tuple[str, str]]:
    """The one value given under any of these keys, if there is one."""
    found = [(key, text) for key in keys for text in texts[key.lower()]]
    named = list(dict.fromkeys(key for key, _ in found))
    if len(named) > 1:
        raise InputError(f"The link gives both {' and '.join(named)}: keep one of them.")
    if len(found) > 1:
        raise InputError(f"The link gives {named[0]} more than once: keep one value.")
    return found


def _radian_notice(dial: Dial, given: Given, text: str) -> list[str]:
    if given.unit != "deg" or read_number(text).unit or not 0 < given.number <= _COULD_BE_RADIANS:
        return []
    number = given.text.removesuffix("deg")
    return [f"{dial.key} = {number} was read as degrees. For radians, write {number}rad."]
