"""Whether others can open an address, and the public site that they can open instead."""

import ipaddress
import os
from urllib.parse import urlsplit

from .errors import InputError

LOOPBACK_ONLY = "LIBRATION_LOOPBACK_ONLY"
"""The variable of the environment by which the command says how it listens."""
PUBLIC_URL = "LIBRATION_PUBLIC_URL"
"""The variable of the environment that has the address of a published site."""
_LONGEST_URL = 200


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def public_site() -> str:
    """Return the address on which Share offers a state, or no text if there is none."""
    text = os.environ.get(PUBLIC_URL, "").strip()
    return text and site_address(text)


def site_address(text: str) -> str:
    """Return the address of a site's front page, ending in a slash."""
    text = text.strip().removesuffix("index.html")
    if fault := _fault_of(text):
        raise InputError(
            f"{text[:_LONGEST_URL]!r} {fault}. Give the address of the site's front page, "
            "such as https://example.org/libration/"
        )
    return text.rstrip("/") + "/"


def _fault_of(text: str) -> str:
    try:
        parts = urlsplit(text)
        has_host = parts.hostname and parts.port != 0
    except ValueError:
        return "has a host or port that cannot be read"
    faults = {
        f"is longer than {_LONGEST_URL} characters": len(text) > _LONGEST_URL,
        "does not begin with https:// or http://": parts.scheme not in ("https", "http"),
        "names no host": not has_host,
        "has a space in it": " " in text or not text.isprintable(),
        "has a user's name in it, which every link would give away": "@" in parts.netloc,
        "is the link of one state": "?" in text or "#" in text,
    }
    return next((fault for fault, applies in faults.items() if applies), "")
