"""A QR code for a link, and a warning if only this computer can open it."""

import ipaddress
from typing import Any
from urllib.parse import urlsplit

import segno
from flask import current_app

from .state.errors import InputError

LOOPBACK_ONLY = "LIBRATION_LOOPBACK_ONLY"
"""The key in Flask's config by which the command says how it listens."""
_PRIVATE = (
    "Others cannot open this link: the server listens on this computer only. To serve a class, "
    "start it with “libration --host 0.0.0.0”, and open it by this computer's network address."
)
_LOCAL_NAME = (
    "Others cannot open this link, because its address means “this computer”. Open the page by "
    "this computer's network address, and share it from there."
)


def share_reply(address: str) -> dict[str, Any]:
    try:
        host = urlsplit(address).hostname or ""
    except ValueError:
        raise InputError("That is not a link.") from None
    notes = []
    if is_loopback(host):
        notes.append(_PRIVATE if current_app.config.get(LOOPBACK_ONLY, True) else _LOCAL_NAME)
    try:
        code = segno.make(address, micro=False).svg_data_uri(light="#fff", omitsize=True)
    except segno.DataOverflowError:
        code = None
        notes.append("This link is too long for a QR code.")
    return {"code": code, "texts": {"share-notes": notes}}


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
