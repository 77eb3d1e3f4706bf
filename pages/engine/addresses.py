"""Whether others can open an address."""

import ipaddress

LOOPBACK_ONLY = "LIBRATION_LOOPBACK_ONLY"
"""The variable of the environment by which the command says how it listens."""


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
