"""Controls, as plain HTML that `controls.js` brings to life through data attributes.

They are native inputs, because Dash's slider is too slow for a drag and snaps typed values.
"""

from collections.abc import Mapping
from urllib.parse import urlencode

from htpy import Attribute, Node, button, details, div, input, label, option, select, span, summary

from .controls import SLIDER_STEPS, ParameterControl
from .options import AnyOption, Choice


def box(key: str, name: str) -> Node:
    return input(type="text", data_key=key, aria_label=name, autocomplete="off", spellcheck="false")


def field(key: str, caption: str, unit: str = "") -> Node:
    """Return a caption and a text box."""
    name = f"{caption}, {unit}" if unit else caption
    return div(".field", data_param=key)[div(".row")[span[name], box(key, name)]]


def slider(key: str, caption: str, beside: Node = None) -> Node:
    """Return a caption, a text box and a slider."""
    play = action("", "play", f"Play {caption}", ".tool.play", aria_pressed="false")
    track = input(type="range", max=SLIDER_STEPS, data_key=key, aria_label=caption)
    return div(".control", data_param=key)[
        div(".row")[span[caption], beside, box(key, caption)],
        div(".track")[span[track, span(".ticks")], play],
    ]


def control(control: ParameterControl) -> Node:
    return slider(control.key, control.caption)


def second_box(control: ParameterControl) -> Node:
    """Return the box for the model's own parameter, if the slider shows another in its place."""
    return control.relation and field(control.name, control.relation)


def checkbox(caption: str, key: str, value: str = "on") -> Node:
    """Return a box that sets a key to a value, and clears it when it is unticked."""
    return label[input(type="checkbox", data_key=key, value=value), caption]


def menu(choice: AnyOption, empty: str = "") -> Node:
    """`empty` is the caption for having made no choice."""
    assert isinstance(choice, Choice)
    captions = {"": empty, **choice.choices} if empty else choice.choices
    entries = [option(value=value)[caption] for value, caption in captions.items()]
    return select(data_key=choice.key, aria_label=choice.title)[entries]


def jump_menu(caption: str, links: Mapping[str, str], kind: str, id: str | None = None) -> Node:
    """Return a menu whose entries "open" a link, or "set" just the keys in it."""
    entries = [option(value=query)[text] for text, query in {caption: "", **links}.items()]
    return select(id=id, data_jump=kind, aria_label=caption)[entries]


def setter(caption: str, sets: Mapping[str, str], name: str, kind: str = ".tool") -> Node:
    """Return a button that sets link keys. `kind` is its id and classes."""
    return button(kind, title=name, data_action="set", value=urlencode(sets))[caption]


def toggle(caption: str, key: str, value: str, name: str, kind: str = ".tool") -> Node:
    """Return a button that sets a link key, or clears it if it is set."""
    return action(caption, "toggle", name, kind, data_toggle=key, value=value)


def action(caption: str, does: str, name: str, kind: str = ".tool", **more: Attribute) -> Node:
    """Return a button for one of the scripts' own actions."""
    return button(kind, title=name, aria_label=name, data_action=does, **more)[caption]


def fold(caption: str, *contents: Node, id: str | None = None) -> Node:
    """Controls that stay out of the way until they are asked for."""
    return details(".fold", id=id)[summary[caption], contents]


def drop_down(caption: str, contents: Node, kind: str = "") -> Node:
    """Return a button, and the list that `menus.js` opens under it. `kind` is an id or a class."""
    opener = button(aria_expanded="false")[caption]
    return div(f"{kind}.drop-down")[opener, div(".card")[contents]]


def note(text: str) -> Node:
    return div(".note")[text]


def footnote(panel: str) -> Node:
    return div(f"#{panel}-note.note.foot")


def alert(buttons: Node = None) -> Node:
    """Return where `problems.js` writes."""
    return div(".problems")[div("#problems", role="alert"), buttons]
