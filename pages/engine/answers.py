"""The reply to a request, as JSON text: Dash would walk through every value of a structure."""

import logging
from collections.abc import Mapping
from contextvars import copy_context
from dataclasses import replace

import msgspec

from libration_core import ParameterError

from .edits import apply_edits
from .encoding import encode
from .errors import InputError
from .frames import figures, frame
from .host import Host, current_host, hosted_by
from .jobs import TURN, Busy, Turn
from .links import read_link, write_link
from .messages import Reply, Request
from .page import AnyPage, Article, Viewport

Pages = Mapping[str, AnyPage | Article]
FRAME = "frame"
_FAILED = "This view could not be computed, so the picture is out of date."
_NO_MEMORY = "There is not enough memory to compute this, so the picture is out of date."
BUSY = encode(Reply(busy=True, more=True)).decode()


def answer(host: Host, pages: Pages, channel: str, body: object, turn: Turn | None = None) -> str:
    """Return a reply whatever happens, since the browser sends nothing more until it has one."""
    try:
        request = msgspec.convert(body, Request)
        turn = turn or Turn()
        turn.seen = request.progress
        with hosted_by(host):
            context = copy_context()
        context.run(TURN.set, turn)
        return context.run(_reply, channel, pages, request).decode()
    except Busy:
        return BUSY
    except msgspec.ValidationError as error:
        failure = Reply(error=f"The request is malformed: {error}.")
    except (InputError, ParameterError) as error:
        failure = Reply(error=str(error))
    except MemoryError:
        failure = Reply(error=_NO_MEMORY)
    except Exception:
        logging.getLogger(__name__).exception("The %s callback failed", channel)
        failure = Reply(error=_FAILED)
    failure.error = failure.error.encode(errors="replace").decode()  # it may quote broken text
    return encode(failure).decode()


def _reply(channel: str, pages: Pages, request: Request) -> bytes:
    if request.release not in (None, current_host().release):
        raise InputError("Libration has been updated. Reload the page: its link keeps your state.")
    page = pages.get(request.route)
    if isinstance(page, Article) and page.answer and channel == page.route:
        return encode(page.answer(request.text))
    if page is None or isinstance(page, Article) or channel not in (FRAME, *page.channels):
        raise InputError("The request names no page that can answer it.")
    sizes = {name: size for name, size in request.panels.items() if name in page.panels}
    panels = {page.panels[name]: size for name, size in sizes.items()}
    before = read_link(page, request.link)
    viewport = Viewport(page, panels, request.preview, request.first)
    if channel != FRAME:
        reply = page.channels[channel].answer(before, viewport, request.text)
        reply.progress = TURN.get().seen
        return encode(reply)
    view = apply_edits(page, before, request.edits)
    if request.continued:
        viewport = replace(viewport, changed_setting=view.only_change_from(before))
    # By the state that is reached, which students come to by different ways.
    told = view.notices, view.remarks, view.offer, view.mistake
    wanted = sizes, viewport.preview, viewport.first, viewport.changed_setting, request.partial
    turn, link = TURN.get(), write_link(view)
    state = repr((page.route, link, told, wanted))
    make = figures if request.partial else frame
    made = current_host().cache.frame(state) or encode(make(view, viewport))
    turn.frame, turn.link = state, link
    return made
