"""Listening: the socket, the addresses that reach it, and how many browsers it can hold."""

import contextlib
import errno
import ipaddress
import socket
import sys

import ifaddr

PER_BROWSER = 6
EVERY_INTERFACE = ("0.0.0.0", "::")
_MOST = 4000
_MOST_SELECTED = 500  # Windows has only select(), which takes 512
_OTHER_FILES = 100  # the workers' pipes, the files being served, and Python's own


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            sys.exit(f"libration: port {port} is already in use. Choose another with --port.")
        sys.exit(f"libration: cannot listen on {host}, port {port}: {error.strerror}")


def capacity() -> int:
    """Return how many connections can be open, after raising the limit on files if allowed."""
    if sys.platform == "win32":
        return _MOST_SELECTED
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _MOST + _OTHER_FILES
    allowed = wanted if hard == resource.RLIM_INFINITY else min(hard, wanted)
    if soft != resource.RLIM_INFINITY and soft < allowed:
        with contextlib.suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, hard))
        allowed = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    return max(allowed - _OTHER_FILES, allowed // 2)


def network_hosts(version: int) -> list[str]:
    """Return this computer's addresses of that IP version that others may be able to reach."""
    named = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips)
    found = [ipaddress.ip_address(ip if isinstance(ip, str) else ip[0]) for ip in named]
    usable = (
        ip for ip in found if ip.version == version and not (ip.is_loopback or ip.is_link_local)
    )
    return list(dict.fromkeys(map(str, usable)))
