"""What the controls do to a view."""

from collections.abc import Sequence

from .errors import InputError
from .keys import bare
from .links import read_link, reconcile, write_link
from .messages import MAX_LINK_LENGTH, Edit, Move, Open, Slide, Type
from .page import M, Page
from .view import View

_TOO_LONG = (
    f"That would take the link past {MAX_LINK_LENGTH} characters. Remove some orbits or the ghost."
)


def apply_edits(page: Page[M], view: View[M], edits: Sequence[Edit]) -> View[M]:
    """A refused edit leaves a notice, and changes nothing."""
    for edit in edits:
        try:
            edited = _applied(page, view, edit)
        except InputError as error:
            view = view.refusing(error)
            continue
        for feature in page.features:
            edited = feature.follow(view, edited, edit)
        edited = reconcile(page, edited)
        view = edited if len(write_link(edited)) <= MAX_LINK_LENGTH else view.noting(_TOO_LONG)
    return view


def _applied(page: Page[M], view: View[M], edit: Edit) -> View[M]:
    for feature in page.features:
        view, edit = feature.converted(view, edit)
    controls = (*view.controls.values(), *(own for own in page.controls.values() if own.row))
    control = next((control for control in controls if edit.key in control.keys), None)
    match edit:
        case Open(_, link):
            opened = read_link(page, link)
            if opened.notices:
                raise InputError(" ".join(opened.notices))
            return opened.noting(*view.notices)
        case Type(key, text) | Move(key, text) if control:
            name, _, value = text.partition("=")  # as a constant is copied out of a program
            key, text = (bare(name), value) if value and bare(name) in control.keys else (key, text)
            return view.with_given(control, control.read(key, text))
        case Slide(_, position) if control:
            return view.with_given(control, control.slide(position))
        case Type(key, text) if option := view.options.get(key):
            cleared = view.reset(key, *option.clears)
            return cleared.entering(option, text) if text.strip() else cleared
    for feature in page.features:
        if edited := feature.edit(page, view, edit):
            return edited
    raise InputError("This page has no such control.")
