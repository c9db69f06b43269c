"""The guard meets only a fake resolver and servers that these tests start on loopback."""

import datetime
import gzip
import ssl
import threading

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from pylti1p3.service_connector import ServiceConnector
from requests import Session
from requests.adapters import HTTPAdapter

from grader.lms import outbound
from grader.lms.lti.services import Connector
from tests.support.receiver import Receiver


def fetch(url, **options):
    with outbound.Session(**options) as session:
        return session.get(url)


@pytest.fixture
def names(monkeypatch):
    """Every name is this machine. The list holds each look-up."""
    asked = []
    monkeypatch.setattr(outbound, "resolve", lambda host, port: asked.append(host) or ["127.0.0.1"])
    return asked


@pytest.mark.parametrize(
    "address",
    [
        "127.0.0.1",
        "10.1.2.3",
        "172.16.0.1",
        "192.168.1.1",
        "169.254.1.1",
        "100.64.0.1",
        "0.0.0.0",
        "224.0.0.1",
        "240.0.0.1",
        "::",
        "::1",
        "fe80::1",
        "fec0::1",
        "fd00::1",
        "ff02::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
    ],
)
def test_these_addresses_are_not_public(address):
    assert not outbound.is_public(address)


@pytest.mark.parametrize("address", ["93.184.216.34", "2606:2800:220:1::1", "64:ff9b::5db8:d822"])
def test_these_addresses_are_public(address):
    assert outbound.is_public(address)


def test_a_name_that_resolves_to_a_private_address_is_refused_without_connecting(receiver, names):
    with pytest.raises(outbound.Forbidden, match="private network"):
        fetch(f"https://lms.example:{receiver.port}/")
    assert names == ["lms.example"]
    assert receiver.received == []


def test_one_private_address_among_public_ones_is_enough_to_refuse(monkeypatch):
    monkeypatch.setattr(outbound, "resolve", lambda host, port: ["93.184.216.34", "127.0.0.1"])
    monkeypatch.setattr(outbound.socket.socket, "connect", lambda *args: pytest.fail("It connected."))
    with pytest.raises(outbound.Forbidden):
        fetch("https://lms.example/")


def test_the_connection_goes_to_the_address_that_was_checked(receiver, names, settings):
    settings.NERODE_OUTBOUND_ALLOWED_HOSTS = ["LMS.example"]
    fetch(f"http://lms.example:{receiver.port}/")
    assert names == ["lms.example"]
    assert receiver.received[0].headers["Host"] == f"lms.example:{receiver.port}"
    assert receiver.received[0].headers["User-Agent"].startswith("Nerode/")


def test_allowing_one_port_does_not_allow_another(receiver):
    with Receiver() as other, pytest.raises(outbound.Forbidden):
        fetch(other.url)


@pytest.mark.parametrize(
    "url", ["", "ftp://lms.example/", "https://", "https://[", "https://a:b/", "http://lms.example/"]
)
def test_what_is_not_an_https_address_is_refused(url, names):
    with pytest.raises(outbound.Forbidden):
        fetch(url)
    assert names == []


def test_a_redirect_is_a_failure_and_is_not_followed(receiver):
    receiver.answers = [(307, {"Location": "/elsewhere"}, b"")]
    with pytest.raises(outbound.Rejected, match="Redirects are not followed"):
        fetch(receiver.url)
    assert len(receiver.received) == 1


def test_a_proxy_in_the_environment_is_not_used(receiver, monkeypatch):
    with Receiver() as proxy:
        monkeypatch.setenv("HTTP_PROXY", f"http://{proxy.host}")
        monkeypatch.setenv("NO_PROXY", "")
        fetch(receiver.url)
    assert [request.path for request in receiver.received] == ["/hook"]


def dripping(receiver, opening):
    def answer(handler):
        handler.wfile.write(opening)
        while not receiver.closing.wait(0.01):
            handler.wfile.write(b"x")

    return answer


@pytest.mark.parametrize("opening", [b"", b"HTTP/1.1 200 OK\r\nSlow: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_an_answer_that_drips_for_ever_is_cut_off(receiver, monkeypatch, opening):
    monkeypatch.setattr(outbound, "SECONDS", 0.3)
    receiver.answers = [dripping(receiver, opening)]
    with pytest.raises(outbound.Unreachable):
        fetch(receiver.url)


def test_a_body_that_is_not_needed_is_not_waited_for(receiver):
    receiver.answers = [dripping(receiver, b"HTTP/1.1 200 OK\r\n\r\n")]
    assert fetch(receiver.url, needs_body=False).status_code == 200


def test_a_look_up_that_hangs_is_abandoned(monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(outbound, "SECONDS", 0.2)
    monkeypatch.setattr(outbound, "resolve", lambda host, port: released.wait() and [])
    with pytest.raises(outbound.Unreachable):
        fetch("https://lms.example/")
    released.set()


@pytest.mark.parametrize("packed", [False, True])
def test_an_answer_over_the_size_limit_is_refused(receiver, packed):
    body = b"0" * (outbound.MAX_BYTES + 1)
    receiver.answers = [
        (200, {"Content-Encoding": "gzip"}, gzip.compress(body)) if packed else (200, {}, body)
    ]
    with pytest.raises(outbound.Unreachable, match="over the limit"):
        fetch(receiver.url)


@pytest.fixture
def secure_receiver(tmp_path, settings, names):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=lms.example")
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(days=1)
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
        .add_extension(x509.SubjectAlternativeName([x509.DNSName("lms.example")]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    (tmp_path / "lms.pem").write_bytes(private + certificate.public_bytes(pem))
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "lms.pem")
    settings.NERODE_OUTBOUND_ALLOWED_HOSTS = ["lms.example", "other.example"]
    with Receiver(context) as server:
        yield server


def test_the_certificate_is_checked_against_the_name(secure_receiver, tmp_path, monkeypatch):
    with pytest.raises(outbound.Unreachable, match="certificate"):
        fetch(f"https://lms.example:{secure_receiver.port}/")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "lms.pem"))
    secure_receiver.answers = [(200, {}, b"hello")]
    assert fetch(f"https://lms.example:{secure_receiver.port}/").text == "hello"
    with pytest.raises(outbound.Unreachable, match="certificate"):
        fetch(f"https://other.example:{secure_receiver.port}/")


def test_a_drip_over_tls_is_cut_off_too(secure_receiver, tmp_path, monkeypatch):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "lms.pem"))
    monkeypatch.setattr(outbound, "SECONDS", 0.5)
    secure_receiver.answers = [dripping(secure_receiver, b"HTTP/1.1 200 OK\r\n\r\n")]
    with pytest.raises(outbound.Unreachable):
        fetch(f"https://lms.example:{secure_receiver.port}/")


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [(outbound._Adapter, HTTPAdapter), (outbound.Session, Session), (Connector, ServiceConnector)],
)
def test_only_public_methods_are_overridden_and_each_still_exists(ours, theirs):
    overridden = {name for name in vars(ours) if hasattr(theirs, name) and not name.startswith("__")}
    assert (
        overridden
        == {
            HTTPAdapter: {"send"},
            Session: {"get_adapter", "prepare_request"},
            ServiceConnector: {"get_access_token", "make_service_request"},
        }[theirs]
    )


def test_no_library_is_left_to_look_the_name_up_again(secure_receiver, tmp_path, monkeypatch):
    asked, look_up = [], outbound.socket.getaddrinfo

    def only_loopback(host, *arguments):
        asked.append(host)
        return look_up("127.0.0.1", *arguments)

    monkeypatch.setattr(outbound.socket, "getaddrinfo", only_loopback)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "lms.pem"))
    fetch(f"https://lms.example:{secure_receiver.port}/")
    assert asked == ["127.0.0.1"]
