"""Every request that we make to another server.

The addresses come from instructors and from other systems, so none is trusted. We resolve the name ourselves,
check what it resolves to, and connect to that very address. One clock covers everything from the look-up to
the last byte, the answer has a size limit, and no redirect is followed.
"""

import contextlib
import io
import ipaddress
import os
import queue
import socket
import ssl
import threading
import time
from collections.abc import Iterator
from http.client import HTTPException, responses
from typing import Any
from urllib.parse import urlsplit

import certifi
import requests
import urllib3
from django.conf import settings
from requests.adapters import HTTPAdapter
from urllib3.connection import HTTPConnection, HTTPSConnection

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
        if words.startswith("<") or words in ("", "[]", "{}"):  # Moodle gives its reason in the status line.
            words = "" if response.reason == responses.get(self.status) else response.reason or ""
        self.excerpt = "".join(filter(str.isprintable, words))[:300]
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
    """One connection for each request. urllib3 is given the checked address, and the name only for TLS."""

    def __init__(self, seconds: float, needs_body: bool) -> None:
        super().__init__()
        self.deadline = time.monotonic() + seconds
        self.needs_body = needs_body

    def time_left(self, host: str) -> float:
        if (left := self.deadline - time.monotonic()) <= 0:
            raise Unreachable(f"{host} took too long to answer.")
        return left

    def connect(self, host: str, port: int, *, secure: bool) -> HTTPConnection:
        addresses = _resolve_within(host, port, self.time_left(host))
        for address in addresses:
            _check_address(host, port, address)
        for address in addresses:
            seconds = min(_CONNECT_SECONDS, self.time_left(host) / 2)  # Once for TCP, and once for TLS.
            if secure:
                connection: HTTPConnection = HTTPSConnection(
                    address, port, timeout=seconds, server_hostname=host, **_authorities()
                )
            else:
                connection = HTTPConnection(address, port, timeout=seconds)
            try:
                connection.connect()
                return connection
            except (ssl.SSLError, ValueError, urllib3.exceptions.SSLError):
                connection.close()
                raise Unreachable(f"No secure connection to {host}. Check its certificate.") from None
            except (OSError, urllib3.exceptions.HTTPError):
                connection.close()
        raise Unreachable(f"Could not connect to {host}.")

    def send(self, request: requests.PreparedRequest, *args: Any, **kwargs: Any) -> requests.Response:
        host, port = check_url(request.url or "")
        parts = urlsplit(request.url or "")
        headers: Any = {"Host": parts.netloc.rpartition("@")[2], **request.headers}
        with contextlib.closing(self.connect(host, port, secure=parts.scheme == "https")) as connection:
            connection.timeout = seconds = self.time_left(host)
            try:
                with _cut_after(seconds, connection):
                    connection.request(
                        request.method or "GET",
                        request.path_url,
                        request.body,
                        headers,
                        preload_content=False,
                    )
                    with self.build_response(request, connection.getresponse()) as response:
                        content = self.read(response)
            except (OSError, ValueError, HTTPException, urllib3.exceptions.HTTPError):
                self.time_left(host)
                raise Unreachable(f"{host} broke off, or did not answer in HTTP.") from None
        self.time_left(host)  # A connection that was cut can look like one that ended.
        response.raw = io.BytesIO(content)
        if not _succeeded(response):
            raise Rejected(response)
        if len(content) > MAX_BYTES:
            raise Unreachable(f"The answer from {host} is over the limit of {MAX_BYTES / 1e6:g} MB.")
        return response

    def read(self, response: requests.Response) -> bytes:
        if _succeeded(response) and not self.needs_body:
            return b""
        return response.raw.read(MAX_BYTES + 1 if _succeeded(response) else 2000, decode_content=True)


def _succeeded(response: requests.Response) -> bool:
    return 200 <= response.status_code < 300


def _authorities() -> dict[str, Any]:
    path = os.environ.get("REQUESTS_CA_BUNDLE") or certifi.where()
    return {"ca_cert_dir" if os.path.isdir(path) else "ca_certs": path}


@contextlib.contextmanager
def _cut_after(seconds: float, connection: HTTPConnection) -> Iterator[None]:
    """The answer takes the socket over, so the watchdog keeps a handle of its own on the same connection."""
    with socket.socket(fileno=socket.dup(connection.sock.fileno())) as handle:
        watchdog = threading.Timer(seconds, _cut, [handle])
        watchdog.start()
        try:
            yield
        finally:
            watchdog.cancel()
            watchdog.join()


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
