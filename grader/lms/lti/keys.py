"""Our keys. A new key is published before it signs, and an old one stays published after it stops.

Whoever registers an LMS chooses the client ID that we sign for, and where the signed request goes. So each
registration has a key set of its own.
"""

from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from grader.lms.models import KeySet, Platform, ToolKey
from submissions.models import User

NOTICE = timedelta(days=1)
GRACE = timedelta(days=7)


def own_set(platform: Platform) -> KeySet:
    """Made when it is first asked for."""
    if platform.own_keys is None:
        made = KeySet.objects.create()
        if not Platform.objects.filter(pk=platform.pk, own_keys=None).update(own_keys=made):
            made.delete()
        platform.own_keys = KeySet.objects.get(platform=platform)
    return platform.own_keys


def reserved_set(user: User) -> KeySet:
    """For their next registration by hand: the LMS asks for its address before it gives a client ID."""
    return KeySet.objects.get_or_create(reserved_for=user)[0]


def _keys(key_set: KeySet) -> QuerySet[ToolKey]:
    return ToolKey.objects.filter(key_set=key_set).order_by("signs_from", "pk")


def _add_key(key_set: KeySet, signs_from: datetime) -> ToolKey:
    private_pem, public_pem = generate_key_pair(2048)
    return ToolKey.objects.create(
        key_set=key_set, private_pem=private_pem, public_pem=public_pem, signs_from=signs_from
    )


def signing_key(key_set: KeySet) -> ToolKey:
    now = timezone.now()
    return _keys(key_set).filter(signs_from__lte=now).last() or _add_key(key_set, now)


def published(key_set: KeySet) -> list[object]:
    signing_key(key_set)
    keys = _keys(key_set)
    if oldest := keys.filter(signs_from__lte=timezone.now() - GRACE).last():
        keys = keys.filter(signs_from__gte=oldest.signs_from)
    return [Registration.get_jwk(key.public_pem) for key in keys]


def rotate(*, at_once: bool = False) -> datetime:
    """Every set gets a new key, and the time from which they sign is returned.

    `at_once` is for keys that have leaked: the others are withdrawn now.
    """
    signs_from = timezone.now() + (timedelta(0) if at_once else NOTICE)
    for key_set in KeySet.objects.filter(keys__isnull=False).distinct():
        new = _add_key(key_set, signs_from)
        if at_once:
            _keys(key_set).exclude(pk=new.pk).delete()
    return signs_from


def registration(platform: Platform) -> Registration:
    """The platform and our signing key, in the form that the library takes."""
    key = signing_key(own_set(platform))
    described = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    described.set_auth_token_url(platform.token_url).set_auth_audience(platform.audience)
    return described.set_tool_private_key(key.private_pem).set_tool_public_key(key.public_pem)
