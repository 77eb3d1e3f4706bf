"""Controls, as plain HTML that `assets/explorer.js` brings to life through data attributes.

Dash has no native input element, and its slider is too slow for a drag, so the script puts
a real `<input>` into each element that has `data-input`.
"""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from dash import html
from dash.development.base_component import Component

from .state.dials import SLIDER_STEPS
from .state.options import Choice


def attributes(**values: Any) -> dict[str, Any]:
    """Hyphenated HTML attributes from keyword arguments: `data_key` gives "data-key"."""
    return {name.replace("_", "-"): value for name, value in values.items()}


def box(key: str, name: str) -> Component:
    return html.Span(**attributes(data_input="text", data_key=key, data_name=name))


def field(key: str, caption: str, unit: str = "") -> Component:
    """A caption and a text box."""
    name = f"{caption}, {unit}" if unit else caption
    row = html.Div([html.Span(name), box(key, name)], className="row")
    return html.Div(row, className="field", **attributes(data_param=key))


def slider(key: str, caption: str, *beside: Component) -> Component:
    """A caption, a text box and a slider."""
    play = action("", "play", f"Play {caption}", "tool play", aria_pressed="false")
    track = attributes(data_input="range", data_key=key, data_name=caption, data_steps=SLIDER_STEPS)
    return html.Div(
        [
            html.Div([html.Span(caption), *beside, box(key, caption)], className="row"),
            html.Div([play, html.Span(html.Span(className="ticks"), **track)], className="track"),
        ],
        className="control",
        **attributes(data_param=key),
    )


def menu(option: Choice, empty: str | None = None) -> Component:
    """A choice. `empty` is the caption for having made none."""
    choices = ({"": empty} if empty else {}) | dict(option.choices)
    return html.Select(
        [html.Option(caption, value=value) for value, caption in choices.items()],
        **attributes(data_key=option.key, aria_label=option.title),
    )


def jump_menu(caption: str, links: Mapping[str, str], kind: str, **more: Any) -> Component:
    """A menu whose entries "open" a link, or "set" just the keys in it."""
    entries = [html.Option(text, value=query) for text, query in links.items()]
    return html.Select(
        [html.Option(caption, value=""), *entries],
        **attributes(data_jump=kind, aria_label=caption),
        **more,
    )


def button(caption: str, sets: Mapping[str, str], name: str, **more: Any) -> Component:
    """A small button that sets link keys."""
    data = attributes(data_set=urlencode(sets))
    return html.Button(caption, title=name, className="tool", **data, **more)


def action(caption: str, does: str, name: str, className: str = "tool", **more: Any) -> Component:
    """A button for one of the script's own actions."""
    data = attributes(data_action=does, aria_label=name, **more)
    return html.Button(caption, title=name, className=className, **data)


def fold(caption: str, *contents: Component, **more: Any) -> Component:
    """Controls that stay out of the way until they are asked for."""
    return html.Details([html.Summary(caption), *contents], className="fold", **more)


def toggle(caption: str, key: str, value: str, name: str, className: str = "tool") -> Component:
    """A button that sets a link key, or clears it if it is set."""
    return action(caption, "toggle", name, className, data_toggle=key, data_value=value)
