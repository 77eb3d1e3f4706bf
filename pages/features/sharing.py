"""A QR code for a link, and advice on who can open it."""

import os
from urllib.parse import urlsplit

from htpy import Node, button, code, div, p
from msgspec import Struct

from libration_core import Model

from ..engine import widgets
from ..engine.addresses import LOOPBACK_ONLY, is_loopback, public_site
from ..engine.errors import InputError
from ..engine.host import current_host
from ..engine.links import write_link
from ..engine.messages import Reply
from ..engine.page import AnyPage, Channel, Parts, Viewport
from ..engine.view import View
from ..state.arrangement import with_panels_named
from ..state.tours.lessons import step_link

_PRIVATE = (
    "Others cannot open this link: the server listens on this computer only. To serve a class, "
    "start it with “libration --host 0.0.0.0”, and open it by this computer's network address."
)
_LOCAL_NAME = (
    "Others cannot open this link, because its address means “this computer”. Open the page by "
    "this computer's network address, and share it from there."
)
_UNPUBLISHED = (
    "Others cannot open this link, because its address means “this computer”. Publish the site's "
    "folder on a web host, and share it from there."
)
_HOW_TO_PUBLISH = (
    "For a link that opens anywhere, write the app as plain files with “libration --site FOLDER”, "
    "publish them, and start the server with “--public URL”."
)


class Code(Struct):
    image: str


class Sharing(Channel[Model]):
    name = script = "sharing"

    def parts(self, page: AnyPage) -> Parts:
        status, link = p("#share-status", role="status"), code("#share-link")
        step = button("#share-step.tool", data_action="copyStep")["Copy as a tour step"]
        contents = [status, link, div("#share-notes"), _reach(), div("#share-code"), step]
        share = widgets.action("Share", "share", "Share", ".button.primary")
        return {"actions": [share, div("#share.card.sheet", hidden=True)[contents]]}

    def answer(self, view: View[Model], viewport: Viewport, text: str) -> Reply:
        import segno  # only now, since a browser would wait for it at every start

        try:
            host = urlsplit(text).hostname or ""
        except ValueError:
            raise InputError("That is not a link.") from None
        notes: list[str] = []
        link = f"/{viewport.page.route}?{step_link(write_link(with_panels_named(view)))}"
        step = f'[[step]]\nlink = "{link}"\nnotice = ""\ntry = ""\n'
        reply = Reply(texts={"share-notes": notes}, properties={"share-step": {"value": step}})
        if is_loopback(host):
            on_a_server = _PRIVATE if os.environ.get(LOOPBACK_ONLY) else _LOCAL_NAME
            is_site = current_host().is_static or (public_site() and text.startswith(public_site()))
            notes.append(_UNPUBLISHED if is_site else on_a_server)
        try:
            image = segno.make(text, micro=False).svg_data_uri(light="#fff", omitsize=True)
            reply.own["code"] = Code(image)
        except segno.DataOverflowError:
            notes.append("This link is too long for a QR code.")
        return reply


def _reach() -> Node:
    """On a server, offer the public site, or say how to get one."""
    if current_host().is_static:
        return None
    if not (site := public_site()):
        return p("#share-advice.note")[_HOW_TO_PUBLISH]
    choices = [("The public site", site), ("This server", "")]
    return div("#share-sites.row", role="group", aria_label="Where the link opens")[
        (
            button(".tab", data_action="share", data_site=address, aria_pressed="false")[caption]
            for caption, address in choices
        )
    ]
