"""Dash's HTML components as one piece of HTML.

Dash revisits every mounted component whenever a store changes, which for the explorer's few
hundred elements costs more than drawing a frame. None of them has a callback, so they are
mounted as one. Only the fixed skeleton comes this way, and never anything from a request.
"""

from html import escape
from typing import Any

from dash.development.base_component import Component

_NAMES = {"className": "class", "tabIndex": "tabindex"}


def markup(node: Any) -> str:
    if isinstance(node, list | tuple):
        return "".join(map(markup, node))
    if not isinstance(node, Component):
        return "" if node is None else escape(str(node))
    described = node.to_plotly_json()
    tag, properties = described["type"].lower(), described["props"]
    children = markup(properties.pop("children", None))
    attributes = "".join(
        f' {_NAMES.get(name, name)}="{escape(_text(value))}"'
        for name, value in properties.items()
        if value is not None and value is not False
    )
    return f"<{tag}{attributes}>{children}</{tag}>"


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return ";".join(f"{name}:{setting}" for name, setting in value.items())
    return str(value)
