"""One frame: everything on a page that follows a drag."""

from libration_core import Model

from .links import write_link
from .messages import Reply
from .page import Viewport
from .view import View

INCOMPLETE = (
    "The solver's completeness check failed at these values, so an equilibrium may be missing "
    "or counted twice."
)


def figures(view: View[Model], viewport: Viewport) -> Reply:
    """Return a frame's link, its problems and its panels, without the words around them."""
    reply = _link_and_problems(view)
    for panel in viewport.panels:
        panel.draw(view, viewport, reply)
    return reply


def frame(view: View[Model], viewport: Viewport) -> Reply:
    reply = _link_and_problems(view)
    for key, option in view.options.items():
        value = view[option]
        reply.fields[key] = "" if value is None else option.write(value)
    for key, control in view.controls.items():
        reply.fields |= control.fields(view.given[control.name])
        reply.sliders[key] = control.position(view.given[control.name])
    for feature in viewport.page.features:
        feature.frame(view, viewport, reply)
        if not viewport.preview:
            feature.rest(view, viewport, reply)
    for panel in viewport.panels:
        panel.draw(view, viewport, reply)
    reply.jobs = {
        name: each.subject(view, viewport) for name, each in viewport.page.channels.items()
    }
    return reply


def _link_and_problems(view: View[Model]) -> Reply:
    reply = Reply(link=write_link(view), problems=[*view.notices, *view.remarks])
    reply.offer, reply.mistake = view.offer, view.mistake
    if not view.equilibria.complete:
        reply.problems.append(INCOMPLETE)
    return reply
