"""Calling an LMS's services with an access token."""

import hashlib
import time
import uuid
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Final
from urllib.parse import urljoin

from django.core.cache import cache
from pydantic import Field, ValidationError
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from requests.utils import parse_header_links

from grader.lms import outbound
from grader.lms.delivery import outcomes
from grader.lms.delivery.outcomes import Ending, Outcome
from grader.lms.lti import addresses, keys
from grader.lms.lti.claims import Loose
from grader.lms.models import Platform

SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
RESULT_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/result.readonly"
LINE_ITEM_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

NOT_SERVED = Outcome(
    Ending.PERMANENT, "Whoever registered the LMS is no longer an instructor of this course."
)


class NoToken(outbound.Failure):
    """Nothing else was sent. It may well pass: the LMS may only have failed to fetch our keys."""

    def __init__(self, platform: Platform, cause: outbound.Failure) -> None:
        refusal = cause if isinstance(cause, outbound.Rejected) else None
        self.status = refusal.status if refusal else None
        self.scope_refused = refusal is not None and b"invalid_scope" in refusal.response.content
        super().__init__(" ".join(filter(None, (self._advice(platform), f"No access token: {cause}"))))
        ending = Ending.SUSPENDED if platform.shares_key else Ending.OUTAGE
        self.outcome = replace(outcomes.of_failure(cause), ending=ending, message=str(self))

    def _advice(self, platform: Platform) -> str:
        key_set = addresses.for_registration(keys.own_set(platform))["key_set"]
        if self.scope_refused:
            return "The LMS does not let Nerode use this service. Its administrator can turn it on."
        if self.status and platform.shares_key:
            return f"This waits until the LMS's administrator enters Nerode's new key set, {key_set}."
        if self.status == 404 and not platform.is_canvas:
            return (
                f"Moodle answers so when it cannot fetch {key_set}. By default it calls no private address, "
                "and no port but 80 and 443. Its administrator can allow Nerode's under HTTP security. "
                "If that is not it, check the registration's access token URL."
            )
        if self.status in (400, 401):
            return f"Check that the tool is turned on in the LMS, and that its public key set is {key_set}."
        return ""


def outcome_of(failure: outbound.Failure) -> Outcome:
    return failure.outcome if isinstance(failure, NoToken) else outcomes.of_failure(failure)


class _Token(Loose):
    access_token: str
    expires_in: float = Field(300, allow_inf_nan=False)


class Connector(ServiceConnector):
    """The library's connector on our guarded session.

    It asks for tokens itself: the library's cache would share them among the registrations of one issuer.
    """

    def __init__(self, platform: Platform, session: outbound.Session) -> None:
        self.platform, self.session, self.registration = platform, session, keys.registration(platform)
        super().__init__(self.registration, session)

    def cache_key(self, scopes: Sequence[str]) -> str:
        platform = self.platform
        parts = (
            platform.own_keys_id,
            platform.issuer,
            platform.client_id,
            platform.token_url,
            sorted(scopes),
        )
        return "lti-token-" + hashlib.sha256(repr(parts).encode()).hexdigest()

    def get_access_token(self, scopes: Sequence[str]) -> str:
        return str(cache.get(self.cache_key(scopes)) or self.new_token(scopes))

    def new_token(self, scopes: Sequence[str]) -> str:
        request = {
            "grant_type": "client_credentials",
            "client_assertion_type": "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
            "client_assertion": self._assertion(),
            "scope": " ".join(scopes),
        }
        try:
            token = _Token.model_validate_json(self.session.post(self.platform.token_url, request).content)
        except outbound.Failure as failure:
            raise NoToken(self.platform, failure) from None
        except ValidationError:
            raise NoToken(self.platform, outbound.Failure("The LMS's answer held none.")) from None
        _note_key_accepted(self.platform)
        cache.set(self.cache_key(scopes), token.access_token, min(token.expires_in or 300, 3600) - 30)
        return token.access_token

    def _assertion(self) -> str:
        client_id, now = self.platform.client_id, int(time.time())
        claims: dict[str, str | int] = {
            "iss": client_id,
            "sub": client_id,
            "aud": self.platform.audience,
            "iat": now - 5,
            "exp": now + 60,
            "jti": str(uuid.uuid4()),
        }
        private_key, key_id = self.registration.get_tool_private_key(), self.registration.get_kid()
        assert private_key and key_id
        return self.encode_jwt(claims, private_key, {"kid": key_id})

    def make_service_request(
        self, scopes: Sequence[str], url: str, **options: Any
    ) -> TServiceConnectorResponse:
        """An LMS can withdraw a token early, so a 401 gets one more try with a new one."""
        try:
            return super().make_service_request(scopes, url, **options)
        except outbound.Rejected as rejection:
            if rejection.status != 401 or not cache.delete(self.cache_key(scopes)):
                raise
        return super().make_service_request(scopes, url, **options)


def read_page(platform: Platform, scope: str, url: str, media_type: str) -> tuple[Any, str]:
    """The JSON at the address, and the address of the next page if there is one."""
    with outbound.Session() as session:
        answer = Connector(platform, session).make_service_request(
            [scope], url, accept=media_type, case_insensitive_headers=True
        )
    # The library sees only a quoted rel, and would take the first page for the whole.
    links = parse_header_links(answer["headers"].get("Link", ""))
    following = (link["url"] for link in links if "next" in link.get("rel", "").lower().split())
    return answer["body"], next((urljoin(url, address) for address in following), "")


def check_key(platform: Platform) -> None:
    """Raises NoToken unless the LMS accepts our signature. It looks at that before it looks at the scope."""
    try:
        with outbound.Session() as session:
            Connector(platform, session).new_token([SCORE_SCOPE])
    except NoToken as failure:
        if not failure.scope_refused:
            raise
        _note_key_accepted(platform)


def _note_key_accepted(platform: Platform) -> None:
    if platform.shares_key:
        platform.shares_key = False
        platform.save(update_fields=["shares_key"])
