"""The OpenID Connect login, and the checks on the token that ends it.

The library keeps nonces in a cache and lets them be reused, and is lax about audience and expiry. So state
and nonce are rows here, PyJWT checks the signature and the registered claims, and the library the message.
"""

import contextlib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import jwt
from django.db.models import Q
from django.utils import timezone
from pydantic import ValidationError
from pylti1p3.exception import LtiException
from pylti1p3.message_validators.deep_link import DeepLinkMessageValidator
from pylti1p3.message_validators.resource_message import ResourceMessageValidator

from grader.lms import outbound
from grader.lms.lti import addresses
from grader.lms.lti.claims import Launch, tidy
from grader.lms.models import Handshake, Invitation, Platform

LOGIN_PARAMETERS = ("iss", "client_id", "login_hint", "lti_message_hint")
LIFETIME = timedelta(minutes=15)
_SECOND_CLICK = timedelta(seconds=10)
_LONGEST_LOGIN = 5000
_CLOCK_LEEWAY = timedelta(seconds=60)
_KEYS_FRESH = timedelta(hours=1)
_KEYS_USABLE = timedelta(days=1)
_REFETCH_GAP = timedelta(seconds=5)
_USED = "This launch has expired, or has already been used. Open the activity again from your course."


class Refused(Exception):
    """`str()` is for the person who followed the link."""


def platform_for(login: Mapping[str, str], name: str) -> Platform:
    """`name` is from a registration's own login address, and blank at the common one."""
    if not (login.get("iss") and login.get("login_hint")):
        raise Refused("This address is for an LMS to call. Open Nerode from your course there.")
    if sum(map(len, login.values())) > _LONGEST_LOGIN:
        raise Refused(f"The LMS's login request is over the limit of {_LONGEST_LOGIN} characters.")
    issuer, client_id = tidy(login["iss"]), tidy(login.get("client_id", ""))
    at_this_address = Q(own_keys__name=name) if name else Q(own_login_only=False)
    platforms = Platform.objects.filter(at_this_address, issuer=issuer)
    found = list((platforms.filter(client_id=client_id) if client_id else platforms)[:2])
    if len(found) != 1:
        raise Refused("This LMS is not registered with Nerode under that issuer and client ID.")
    return found[0]


def begin(platform: Platform, login: Mapping[str, str]) -> tuple[Handshake, str]:
    """The new handshake, and the platform's address to send the browser to."""
    handshake = Handshake.objects.create(platform=platform, login=login, expires_at=timezone.now() + LIFETIME)
    request = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": addresses.ours("lms:launch"),
        "state": handshake.state,
        "nonce": handshake.nonce,
        **{name: login[name] for name in ("login_hint", "lti_message_hint") if name in login},
    }
    return handshake, addresses.with_query(platform.login_url, request)


def complete(state: str, id_token: str) -> Handshake:
    """Verify the token and keep its claims. Of any number of calls with one state, one succeeds."""
    unused = Handshake.objects.filter(state=tidy(state), claims__isnull=True, expires_at__gt=timezone.now())
    handshake = unused.select_related("platform").first()
    if handshake is None:
        raise Refused(_USED)
    claims = _verified(handshake.platform, id_token)
    if claims["nonce"] != handshake.nonce:
        raise Refused("The launch answers a different login (its nonce does not match).")
    _check_message(handshake.platform, claims)
    if not unused.update(claims=claims, expires_at=timezone.now() + LIFETIME):
        raise Refused(_USED)
    return handshake


def completed(ticket: str) -> Handshake:
    verified = Handshake.objects.filter(claims__isnull=False, expires_at__gt=timezone.now())
    handshake = verified.select_related("platform__owner").filter(ticket=tidy(ticket)).first()
    if handshake is None:
        raise Refused(_USED)
    return handshake


def use_up(handshake: Handshake, *, by_a_button: bool) -> None:
    """A browser drops the first reply of a double click, so a button leaves it a moment to enter again."""
    row = Handshake.objects.filter(pk=handshake.pk)
    if by_a_button:
        soon = timezone.now() + _SECOND_CLICK
        row.filter(expires_at__gt=soon).update(expires_at=soon)
    elif not row.delete()[0]:
        raise Refused(_USED)


def _verified(platform: Platform, id_token: str) -> dict[str, Any]:
    try:
        header = jwt.get_unverified_header(id_token)
        if header.get("alg") not in ("RS256", "RS384", "RS512"):
            raise Refused("The launch is not signed with an RSA key.")
        claims = jwt.decode(
            id_token,
            _public_key(platform, header.get("kid", "")),
            algorithms=[header["alg"]],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=_CLOCK_LEEWAY,
            options={"require": ["exp", "iat", "nonce"], "verify_sub": False},
        )
    except (jwt.PyJWTError, ValueError, TypeError) as error:
        raise Refused(f"The launch could not be verified: {tidy(str(error))[:200]}.") from None
    several_audiences = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    if (several_audiences or "azp" in claims) and claims.get("azp") != platform.client_id:
        raise Refused("The launch was made for another tool (its azp is not our client ID).")
    return claims


def _public_key(platform: Platform, key_id: str) -> Any:
    """The stored key set is fetched again when it is old or lacks the key, and outlasts a short outage."""

    def stored() -> Any:
        with contextlib.suppress(jwt.PyJWTError, KeyError, TypeError, AttributeError):
            return jwt.PyJWKSet.from_dict(platform.key_set)[key_id].key
        return None

    now = timezone.now()
    age = now - platform.key_set_fetched_at if platform.key_set_fetched_at else timedelta.max
    if age > (_KEYS_FRESH if stored() else _REFETCH_GAP):
        try:
            with outbound.Session() as session:
                platform.key_set = {"keys": session.get(platform.key_set_url).json()["keys"]}
        except (outbound.Failure, ValueError, KeyError, TypeError) as error:
            if not stored() or age > _KEYS_USABLE:
                reason = (
                    error
                    if isinstance(error, outbound.Forbidden | outbound.Unreachable)
                    else "It gave no key set."
                )
                raise Refused(f"Nerode could not fetch the LMS's keys. {reason}") from None
        else:
            Platform.objects.filter(pk=platform.pk).update(key_set=platform.key_set, key_set_fetched_at=now)
    if key := stored():
        return key
    raise Refused("The launch is signed with a key that the LMS does not publish.")


def _check_message(platform: Platform, claims: dict[str, Any]) -> None:
    try:
        launch = Launch.model_validate(claims)
        validator = DeepLinkMessageValidator() if launch.is_deep_linking else ResourceMessageValidator()
        if not validator.can_validate(claims):
            raise Refused("Nerode takes only resource link and deep linking launches.")
        validator.validate(claims)
    except ValidationError as error:
        claim = " ".join(map(str, error.errors()[0]["loc"]))
        raise Refused(f"The launch's claim {claim} is missing or malformed.") from None
    except (LtiException, AttributeError) as error:
        raise Refused(f"The launch is incomplete: {error}.") from None
    if launch.deployment not in platform.deployments:
        Platform.objects.filter(pk=platform.pk).update(refused_deployment=launch.deployment)
        raise Refused(
            f"The deployment {launch.deployment} is not registered. "
            "Whoever registered this LMS with Nerode can accept it on the registration's page."
        )
    if not launch.context_id:
        raise Refused("Open Nerode from inside a course.")
    if launch.role is None:
        raise Refused(
            "Your LMS does not list you as a student, a TA or an instructor of this course. "
            "If the course has ended, sign in to Nerode itself to see your work."
        )
    if launch.is_deep_linking and not addresses.origin(launch.return_url):
        raise Refused("The launch has no web address to return the choice to.")


def delete_expired() -> None:
    """Launches that were never finished, and registration links that were never used."""
    for model in (Handshake, Invitation):
        expired = model.objects.filter(expires_at__lt=timezone.now())
        if expired.exists():  # A read first: on SQLite even a DELETE of no rows waits for the write lock.
            expired.delete()
