"""Our key set. A new key is published before it signs, and an old one stays published after it stops."""

from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from grader.lms.models import Platform, ToolKey

NOTICE = timedelta(days=1)
GRACE = timedelta(days=7)


def _add_key(signs_from: datetime) -> ToolKey:
    private_pem, public_pem = generate_key_pair(2048)
    return ToolKey.objects.create(private_pem=private_pem, public_pem=public_pem, signs_from=signs_from)


def _in_use_at(moment: datetime) -> ToolKey | None:
    return ToolKey.objects.filter(signs_from__lte=moment).order_by("signs_from", "pk").last()


def signing_key() -> ToolKey:
    return _in_use_at(timezone.now()) or _add_key(timezone.now())


def key_set() -> dict[str, object]:
    signing_key()
    keys = ToolKey.objects.order_by("signs_from")
    if oldest := _in_use_at(timezone.now() - GRACE):
        keys = keys.filter(signs_from__gte=oldest.signs_from)
    return {"keys": [Registration.get_jwk(key.public_pem) for key in keys]}


@transaction.atomic
def rotate(*, at_once: bool = False) -> ToolKey:
    """`at_once` is for a key that has leaked: the others are withdrawn now."""
    if at_once:
        ToolKey.objects.all().delete()
    return _add_key(timezone.now() + (timedelta(0) if at_once else NOTICE))


def registration(platform: Platform) -> Registration:
    """The platform and our signing key, in the form that the library takes."""
    key = signing_key()
    described = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    described.set_auth_token_url(platform.token_url).set_auth_audience(platform.token_audience)
    return described.set_tool_private_key(key.private_pem).set_tool_public_key(key.public_pem)
