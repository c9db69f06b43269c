"""The signature: HMAC-SHA256 of the id, the time and the body, joined by full stops."""

import base64
import hmac
import time
from collections.abc import Mapping

from grader.lms.models import Signer

TOLERANCE_SECONDS = 300


class BadSignature(Exception):
    """`str()` is for whoever wrote the sender."""


def _signatures(signer: Signer, message_id: str, timestamp: str, body: bytes) -> list[str]:
    signed = f"{message_id}.{timestamp}.".encode() + body
    keys = (base64.b64decode(secret.removeprefix("whsec_")) for secret in signer.secrets_in_use())
    return ["v1," + base64.b64encode(hmac.digest(key, signed, "sha256")).decode() for key in keys]


def headers_for(signer: Signer, message_id: str, body: bytes) -> dict[str, str]:
    timestamp = str(int(time.time()))
    return {
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": " ".join(_signatures(signer, message_id, timestamp, body)),
    }


def verify(signer: Signer, headers: Mapping[str, str], body: bytes) -> str:
    """The message's id, if one of the signer's secrets signed it just now."""
    message_id, timestamp, given = (
        headers.get(f"webhook-{name}", "") for name in ("id", "timestamp", "signature")
    )
    if not (message_id and timestamp and given):
        raise BadSignature("Send the headers webhook-id, webhook-timestamp and webhook-signature.")
    if (
        not (timestamp.isdecimal() and len(timestamp) < 15)
        or abs(time.time() - int(timestamp)) > TOLERANCE_SECONDS
    ):
        raise BadSignature("webhook-timestamp must be the Unix time in seconds, within 5 minutes of ours.")
    expected = _signatures(signer, message_id, timestamp, body)
    if not any(
        hmac.compare_digest(ours.encode(), theirs.encode()) for ours in expected for theirs in given.split()
    ):
        raise BadSignature("The signature does not match.")
    return message_id
