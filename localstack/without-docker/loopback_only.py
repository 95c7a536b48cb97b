"""Keeps this Python process from looking up, calling or listening to any other machine."""

import ipaddress
import socket
import sys

LOOKUPS = {"socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"}
CALLS = {"socket.connect", "socket.sendto", "socket.sendmsg"}
LOOPBACK = {socket.AF_INET: "127.0.0.1", socket.AF_INET6: "::1"}

_bind = socket.socket.bind


def enforce() -> None:
    sys.addaudithook(_check)
    socket.socket.bind = _bind_to_loopback


def _bind_to_loopback(self: socket.socket, address: tuple | str) -> None:
    # For IPv4, LocalStack ignores the host of GATEWAY_LISTEN and listens on every address.
    if self.family in LOOPBACK and address[0] in ("", "0.0.0.0", "::"):
        address = (LOOPBACK[self.family], *address[1:])
    _bind(self, address)


def _check(event: str, arguments: tuple) -> None:
    if event in LOOKUPS:
        host = arguments[0]
    elif event in CALLS and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    else:
        return
    if host is not None and not _is_loopback(host.decode() if isinstance(host, bytes) else host):
        message = f"Kept on this machine: {event} for {host}"
        # LocalStack swallows many errors. It tries s3.localhost at every start, and does well without it.
        if host != "s3.localhost":
            print(message, file=sys.stderr, flush=True)
        raise PermissionError(message)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
