"""One frame: everything on a page that follows the hand."""

from libration_core import Model

from .links import write_link
from .messages import Reply
from .page import Sight
from .view import View

INCOMPLETE = (
    "The solver's completeness check failed at these values, so an equilibrium may be missing "
    "or counted twice."
)


def frame(view: View[Model], sight: Sight) -> Reply:
    reply = Reply(link=write_link(view), problems=[*view.notices, *view.remarks])
    reply.offer = view.offer
    if not view.equilibria.complete:
        reply.problems.append(INCOMPLETE)
    for key, option in view.options.items():
        value = view[option]
        reply.fields[key] = "" if value is None else option.write(value)
    for key, dial in view.dials.items():
        reply.fields |= dial.fields(view.given[dial.name])
        reply.sliders[key] = dial.position(view.given[dial.name])
    for feature in sight.page.features:
        feature.frame(view, sight, reply)
        if not sight.glance:
            feature.rest(view, sight, reply)
    for panel in sight.panels:
        panel.draw(view, sight, reply)
    reply.jobs = {name: each.subject(view, sight) for name, each in sight.page.channels.items()}
    return reply
