"""The text of a lesson file as a tour, with what is wrong with it in plain words."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple
from urllib.parse import quote

from libration_core import MODELS
from libration_core.text import quoted

MAX_STEPS = 100
NOT_A_STEPS_OWN = frozenset(("tour", "step", "present", "embed"))
_TOUR_KEYS = ("title", "summary", "route", "picture", "step")
_STEP_KEYS = ("link", "notice", "try", "claims")
_HEADING = re.compile(r"(?im)^[ \t]*\[\[[ \t]*(steps?)[ \t]*\]\]")
# In double quotes, TOML turns the first letter of these LaTeX commands into a control character.
_ESCAPES = {"\t": "t", "\b": "b", "\f": "f", "\r": "r", "\n": "n"}
_SWALLOWED = re.compile(r"[\t\b\f\r][a-z]+|\n(?:u|abla|eq)\b")
_BROKEN_QUOTES = re.compile(r'\s*\w+\s*=\s*"(?!"")(?:[^"“”]*$|[^"]*"[^"]*")')
_NO_LATEX = "The words are plain text, so write a symbol such as ϑ or μ itself"


class Step(NamedTuple):
    route: str
    link: str
    notice: str
    attempt: str
    claims: Mapping[str, Any]
    """What the words assert, in a form that the tests check against the solver."""


class Tour(NamedTuple):
    name: str
    file: str
    title: str
    summary: str
    steps: list[Step]
    slips: list[str]
    """A sentence for each thing in the file that was mended or is not used."""
    picture: int = 1
    """The step whose first panel stands for the tour in the gallery."""

    @property
    def route(self) -> str:
        """The page on which the tour begins."""
        return self.steps[0].route

    def link(self, number: int) -> str:
        """Return the query of a step, counted from 1."""
        return f"{self.steps[number - 1].link}&tour={quote(self.name)}&step={number}"


def parse_tour(text: str, name: str, file: str) -> Tour:
    """Make a tour of the text of a file. A `ValueError` says why that cannot be done."""
    slips = [
        f"step {number}: Its heading is [[{heading}]]. Write [[step]]."
        for number, heading in enumerate(_HEADING.findall(text), 1)
        if heading != "step"
    ]
    whole = _parsed(text := _HEADING.sub("[[step]]", text))
    title, summary = (_words(whole, key, "it") for key in ("title", "summary"))
    route = _route(_words(whole, "route", "it"), "its route") if "route" in whole else ""
    tables = whole.get("step")
    if not (tables and isinstance(tables, list) and all(isinstance(t, dict) for t in tables)):
        raise ValueError("it has no steps. Begin each with the line [[step]]")
    if len(tables) > MAX_STEPS:
        raise ValueError(f"it has {len(tables)} steps, and a tour can have {MAX_STEPS}")

    slips += _unused_parts(whole, text)
    title, summary = (
        _with_backslashes(words, text, "its head", slips) for words in (title, summary)
    )
    steps = []
    for number, table in enumerate(tables, 1):
        where = f"step {number}"
        slips += [
            f"{where}: {quoted(key)} is not used. A step has link, notice and try."
            for key in table
            if key not in _STEP_KEYS
        ]
        page, query = _address(_words(table, "link", where), route, where)
        notice, attempt = (
            _with_backslashes(_words({"try": ""} | table, key, where), text, where, slips)
            for key in ("notice", "try")
        )
        if not notice.strip():
            slips.append(f"{where}: Its notice is empty, so the step has no words.")
        steps.append(Step(page, query, notice, attempt, table.get("claims", {})))
    picture = whole.get("picture", 1)
    if type(picture) is not int or not 1 <= picture <= len(steps):
        slips.append(f"its head: Its picture is not the number of a step, from 1 to {len(steps)}.")
        picture = 1
    return Tour(name, file, title, summary, steps, slips, picture)


def step_link(query: str) -> str:
    """Return the query without the keys that belong to the tour or to the screen."""
    pairs = query.split("&")
    return "&".join(p for p in pairs if p.partition("=")[0].lower() not in NOT_A_STEPS_OWN)


def _parsed(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        lines, named = text.split("\n"), re.search(r"at line (\d+)", str(error))
        number = int(named[1]) if named else len(lines)
        where = f"{_step_at(text, sum(len(line) + 1 for line in lines[:number]))}, line {number}"
        if "\\" in lines[number - 1] and re.search("Unescaped|hex value", str(error)):
            raise ValueError(f"{where} has a backslash in double quotes. {_NO_LATEX}") from None
        cause = str(error).partition(" (at ")[0].lower()
        cause = "it has a no-break space" if "\xa0" in lines[number - 1] else cause
        advice = 'Write each entry once, as name = "text", with straight quotes'
        if _BROKEN_QUOTES.match(lines[number - 1]):
            advice = 'Put words that have a " or a line break between three quotes, """like this"""'
        raise ValueError(f"{where} cannot be read ({cause}). {advice}") from None


def _step_at(text: str, position: int) -> str:
    count = len(_HEADING.findall(text, 0, position))
    return f"step {count}" if count else "its head"


def _words(table: Mapping[str, Any], key: str, where: str) -> str:
    if key not in table:
        raise ValueError(f'{where} has no {key}. Add the line {key} = "…"')
    if not isinstance(words := table[key], str):
        raise ValueError(f"{where} has a {key} that is not text. Put it in quotes")
    return words


def _route(text: str, subject: str) -> str:
    if (route := text.strip(" /").lower()) not in MODELS:
        raise ValueError(f"{subject} {quoted(route)} is none of {', '.join(MODELS)}")
    return route


def _address(link: str, route: str, where: str) -> tuple[str, str]:
    """Return the page and the query of a step. Without a page of its own it is on `route`."""
    address, _, query = link.strip().rpartition("?")
    if not (page := address.rsplit("/", 1)[-1] or route):
        raise ValueError(f'{where} names no page. Add a line such as route = "dumbbell" at the top')
    return _route(page, f"{where} links to a page, but"), step_link(query)


def _unused_parts(whole: Mapping[str, Any], text: str) -> Iterator[str]:
    for key in (key for key in whole if key not in _TOUR_KEYS):
        if heading := re.search(rf"(?m)^[ \t]*\[+[ \t]*{re.escape(key)}\b", text):
            where = _step_at(text, heading.start())
            yield f"after {where}: The part headed {quoted(key)} is left out. Write [[step]]."
        else:
            advice = "A tour has title, summary, route and picture."
            yield f"its head: {quoted(key)} is not used. {advice}"


def _with_backslashes(words: str, text: str, where: str, slips: list[str]) -> str:
    """Put back the backslashes that TOML has swallowed, and add a slip for each."""

    def typed(match: re.Match[str]) -> str:
        command = f"\\{_ESCAPES[match[0][0]]}{match[0][1:]}"
        if command not in text:
            return match[0]
        slips.append(f"{where}: {quoted(command)} is shown as it stands. {_NO_LATEX}.")
        return command

    return _SWALLOWED.sub(typed, words)
