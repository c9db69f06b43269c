"""Every request that we make to another server.

The addresses come from instructors and from other systems, so none is trusted. We resolve the name ourselves,
check what it resolves to, and connect to that very address. One clock covers everything from the look-up to
the last byte, the answer has a size limit, and no redirect is followed.
"""

import contextlib
import ipaddress
import os
import queue
import socket
import threading
import time
from typing import Any
from urllib.parse import urlsplit

import requests
import urllib3
from django.conf import settings
from requests.adapters import HTTPAdapter

import automata

SECONDS = 15.0
MAX_BYTES = 5_000_000
_CONNECT_SECONDS = 5.0
_CARRIES_IPV4 = ipaddress.ip_network("64:ff9b::/96")
_GLOBAL_IPV6 = ipaddress.ip_network("2000::/3")


class Failure(Exception):
    """`str()` is for staff. It never holds a URL's path or query, which can be a secret."""


class Forbidden(Failure):
    """We will not go there."""


class Unreachable(Failure):
    """There was no whole answer. The request may or may not have had its effect."""


class Rejected(Failure):
    """The answer's status was not 2xx."""

    def __init__(self, response: requests.Response) -> None:
        self.response = response
        self.status = response.status_code
        words = " ".join(response.content[:1000].decode(errors="replace").split())
        self.excerpt = "" if words.startswith("<") else "".join(filter(str.isprintable, words))[:300]
        detail = "Redirects are not followed." if 300 <= self.status < 400 else self.excerpt
        super().__init__(f"{urlsplit(response.url).hostname} answered {self.status}. {detail}".strip())


def check_url(url: str) -> tuple[str, int]:
    """The host and port of a URL that we would try. What its name resolves to is checked on connecting."""
    try:
        parts = urlsplit(url)
        host, port = parts.hostname, parts.port or (443 if parts.scheme == "https" else 80)
    except ValueError as error:
        raise Forbidden("This is not a web address.") from error
    if parts.scheme not in ("http", "https") or not host or not url.isprintable() or " " in url:
        raise Forbidden("This is not a web address. It must begin with https://.")
    if parts.scheme == "http" and not _allowed_by_operator(host, port):
        raise Forbidden(f"Use https, unless the operator lists {host} in NERODE_OUTBOUND_ALLOWED_HOSTS.")
    with contextlib.suppress(ValueError):  # A name, not an address.
        _check_address(host, port, str(ipaddress.ip_address(host)))
    return host, port


def _allowed_by_operator(host: str, port: int) -> bool:
    allowed = {entry.strip().lower() for entry in settings.NERODE_OUTBOUND_ALLOWED_HOSTS}
    bracketed = f"[{host}]" if ":" in host else host
    return not allowed.isdisjoint((host, bracketed, f"{bracketed}:{port}"))


def is_public(text: str) -> bool:
    address = ipaddress.ip_address(text)
    if isinstance(address, ipaddress.IPv6Address):
        if address in _CARRIES_IPV4:
            address = ipaddress.IPv4Address(address.packed[-4:])
        elif address not in _GLOBAL_IPV6 or address.sixtofour or address.teredo:
            return False
    return address.is_global and not address.is_multicast


def _check_address(host: str, port: int, address: str) -> None:
    if not is_public(address) and not _allowed_by_operator(host, port):
        raise Forbidden(
            f"{host} is on a private network. The operator can list it in NERODE_OUTBOUND_ALLOWED_HOSTS."
        )


def resolve(host: str, port: int) -> list[str]:
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(address[0]) for *_, address in found))


def _resolve_within(host: str, port: int, seconds: float) -> list[str]:
    """The system's resolver takes no time limit, so it gets a thread that we can walk away from."""
    answers: queue.SimpleQueue[list[str]] = queue.SimpleQueue()

    def look_up() -> None:
        try:
            answers.put(resolve(host, port))
        except (OSError, UnicodeError):
            answers.put([])

    threading.Thread(target=look_up, daemon=True).start()
    with contextlib.suppress(queue.Empty):
        if addresses := answers.get(timeout=seconds):
            return addresses
    raise Unreachable(f"The name {host} could not be looked up.")


class _Adapter(HTTPAdapter):
    """One connection for each request, opened here and handed to urllib3, which does TLS and HTTP on it."""

    def __init__(self, seconds: float, needs_body: bool) -> None:
        super().__init__()
        self.deadline = time.monotonic() + seconds
        self.needs_body = needs_body

    def time_left(self, host: str) -> float:
        if (left := self.deadline - time.monotonic()) <= 0:
            raise Unreachable(f"{host} took too long to answer.")
        return left

    def connect(self, host: str, port: int) -> socket.socket:
        addresses = _resolve_within(host, port, self.time_left(host))
        for address in addresses:
            _check_address(host, port, address)
        for address in addresses:
            with contextlib.suppress(OSError):
                return socket.create_connection((address, port), min(_CONNECT_SECONDS, self.time_left(host)))
        raise Unreachable(f"Could not connect to {host}.")

    def get_connection_with_tls_context(self, *args: Any, **kwargs: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*args, **kwargs)
        pool.ConnectionCls = type("Checked", (pool.ConnectionCls,), {"_new_conn": lambda _: self.socket})
        return pool

    def send(self, request: requests.PreparedRequest, *args: Any, **kwargs: Any) -> requests.Response:
        host, port = check_url(request.url or "")
        self.socket = self.connect(host, port)
        # TLS takes the socket over, so the watchdog keeps a handle of its own on the same connection.
        with self.socket, self.socket.dup() as handle:
            self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            seconds = self.time_left(host)
            watchdog = threading.Timer(seconds, _cut, [handle])
            watchdog.start()
            try:
                verify = os.environ.get("REQUESTS_CA_BUNDLE") or True
                with super().send(request, stream=True, timeout=seconds, verify=verify) as response:
                    self.read(response, host)
                return response
            except requests.exceptions.SSLError:
                self.time_left(host)
                raise Unreachable(f"No secure connection to {host}. Check its certificate.") from None
            except (OSError, ValueError, urllib3.exceptions.HTTPError):
                self.time_left(host)
                raise Unreachable(f"{host} broke off, or did not answer in HTTP.") from None
            finally:
                watchdog.cancel()
                watchdog.join()
                self.poolmanager.clear()

    def read(self, response: requests.Response, host: str) -> None:
        succeeded = 200 <= response.status_code < 300
        limit = MAX_BYTES if succeeded else 2000
        content = b""
        if self.needs_body or not succeeded:
            content = response.raw.read(limit + 1, decode_content=True)
        response._content = content
        self.time_left(host)  # A connection that the watchdog cut can look like one that ended.
        if not succeeded:
            raise Rejected(response)
        if len(content) > limit:
            raise Unreachable(f"The answer from {host} is over the limit of {MAX_BYTES / 1e6:g} MB.")


def _cut(connection: socket.socket) -> None:
    with contextlib.suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)


class Session(requests.Session):
    """All its requests together get `SECONDS`. Each returns a 2xx response or raises a `Failure`."""

    def __init__(self, *, needs_body: bool = True) -> None:
        super().__init__()
        self.trust_env = False  # A proxy would connect to addresses that we have not checked.
        self.headers.update({"User-Agent": f"Nerode/{automata.__version__}", "Connection": "close"})
        self.adapter = _Adapter(SECONDS, needs_body)

    def get_adapter(self, url: str) -> HTTPAdapter:
        return self.adapter

    def prepare_request(self, request: requests.Request) -> requests.PreparedRequest:
        try:
            return super().prepare_request(request)
        except (requests.RequestException, ValueError):
            raise Forbidden("The address or the credentials cannot be sent in a request.") from None
