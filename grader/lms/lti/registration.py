"""Telling an LMS about us: Canvas's JSON configuration, and Dynamic Registration."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import IntegrityError, transaction
from django.templatetags.static import static
from pydantic import AliasPath, Field, ValidationError

from grader.lms import outbound
from grader.lms.lti import addresses, services
from grader.lms.lti.claims import Identifier, Loose, Text, Url
from grader.lms.models import Invitation, KeySet, Platform
from grader.lms.models.lti import CANVAS_ISSUERS

DESCRIPTION = "Automata homework, graded at once."
_TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_PLATFORM = "https://purl.imsglobal.org/spec/lti-platform-configuration"
_CANVAS_PLACEMENTS = ["assignment_selection", "link_selection"]
_CANVAS_FIELDS = {"lms_id": "$Canvas.user.id", "lms_login": "$Canvas.user.loginId"}
_SCOPES = [services.SCORE_SCOPE, services.LINE_ITEM_SCOPE, services.RESULT_SCOPE, services.ROSTER_SCOPE]


class NotRegistered(Exception):
    """`str()` is for the LMS's administrator."""


def settle_login(platform: Platform) -> None:
    """Call it before saving. Raises NotRegistered if its owner has registered the very same LMS already.

    Anyone can name any issuer and client ID. A latecomer takes nothing from the first, and the first keeps
    nobody out, since every registration has a login address of its own.
    """
    alike = Platform.objects.filter(issuer=platform.issuer, client_id=platform.client_id)
    alike = alike.exclude(pk=platform.pk)
    if alike.filter(owner=platform.owner, token_url=platform.token_url).exists():
        raise NotRegistered("A registration of this LMS with this client ID already exists.")
    platform.own_login_only = alike.filter(own_login_only=False).exists()


def canvas_configuration(key_set: KeySet) -> dict[str, object]:
    ours = addresses.for_registration(key_set)
    launch = ours["launch"]
    placements = [
        {
            "placement": placement,
            "message_type": "LtiDeepLinkingRequest",
            "target_link_uri": launch,
            "selection_width": 800,
            "selection_height": 600,
        }
        for placement in _CANVAS_PLACEMENTS
    ]
    return {
        "title": "Nerode",
        "description": DESCRIPTION,
        "oidc_initiation_url": ours["login"],
        "target_link_uri": launch,
        "public_jwk_url": ours["key_set"],
        "scopes": _SCOPES,
        "custom_fields": _CANVAS_FIELDS,
        "extensions": [
            {
                "platform": "canvas.instructure.com",
                "domain": urlsplit(settings.NERODE_URL).netloc,
                "privacy_level": "public",
                "settings": {"text": "Nerode", "icon_url": _icon(), "placements": placements},
            }
        ],
    }


def _icon() -> str:
    return settings.NERODE_URL + static("nerode/icon.svg")


def _description(key_set: KeySet, canvas: bool) -> dict[str, object]:
    ours = addresses.for_registration(key_set)
    launch = ours["launch"]
    message: dict[str, object] = {
        "type": "LtiDeepLinkingRequest",
        "target_link_uri": launch,
        "label": "Nerode",
    }
    tool = {
        "domain": urlsplit(settings.NERODE_URL).netloc,
        "description": DESCRIPTION,
        "target_link_uri": launch,
        "claims": ["iss", "sub", "name", "given_name", "family_name", "email"],
        "custom_parameters": _CANVAS_FIELDS if canvas else {"lms_login": "$User.username"},
        "messages": [message],
    }
    if canvas:
        message["placements"] = [f"https://canvas.instructure.com/lti/{name}" for name in _CANVAS_PLACEMENTS]
        tool["https://canvas.instructure.com/lti/privacy_level"] = "public"
    return {
        "application_type": "web",
        "client_name": "Nerode",
        "logo_uri": _icon(),
        "response_types": ["id_token"],
        "grant_types": ["implicit", "client_credentials"],
        "token_endpoint_auth_method": "private_key_jwt",
        "initiate_login_uri": ours["login"],
        "redirect_uris": [launch],
        "jwks_uri": ours["key_set"],
        "scope": " ".join(_SCOPES),
        _TOOL: tool,
    }


class _Configuration(Loose):
    issuer: Identifier
    authorization_endpoint: Url
    token_endpoint: Url
    jwks_uri: Url
    registration_endpoint: Url
    authorization_server: Url = ""
    product: Text = Field("", validation_alias=AliasPath(_PLATFORM, "product_family_code"))


class _Receipt(Loose):
    client_id: Identifier
    deployment_id: Identifier | None = None
    tool_deployment_id: Identifier | None = Field(None, validation_alias=AliasPath(_TOOL, "deployment_id"))


def register(invitation: Invitation, configuration_url: str, token: str, frame_origin: str) -> Platform:
    """Read the platform's configuration, describe ourselves to it, and use the invitation up."""
    key_set = KeySet.objects.create()
    try:
        return _register(invitation, key_set, configuration_url, token, frame_origin)
    except NotRegistered:
        key_set.delete()
        raise


def _register(
    invitation: Invitation, key_set: KeySet, configuration_url: str, token: str, frame_origin: str
) -> Platform:
    site = addresses.origin(configuration_url)
    headers = {"Accept": "application/json", **({"Authorization": f"Bearer {token}"} if token else {})}
    try:
        with outbound.Session() as session:
            offered = _Configuration.model_validate_json(
                session.get(configuration_url, headers=headers).content
            )
            _check(offered, site)
            canvas = offered.issuer in CANVAS_ISSUERS or offered.product == "canvas"
            description: Any = _description(key_set, canvas)
            answer = session.post(offered.registration_endpoint, json=description, headers=headers)
            receipt = _Receipt.model_validate_json(answer.content)
    except outbound.Failure as failure:
        raise NotRegistered(str(failure)) from None
    except ValidationError as error:
        missing = " ".join(map(str, error.errors()[0]["loc"])) or "JSON"
        raise NotRegistered(f"The LMS's answer has no usable {missing}.") from None
    deployment = receipt.tool_deployment_id or receipt.deployment_id
    try:
        with transaction.atomic():
            if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
                raise NotRegistered("This registration address has just been used.")
            platform = Platform(
                own_keys=key_set,
                owner=invitation.owner,
                name=urlsplit(frame_origin or site).netloc[:100],
                issuer=offered.issuer,
                client_id=receipt.client_id,
                login_url=offered.authorization_endpoint,
                token_url=offered.token_endpoint,
                token_audience="" if canvas else offered.authorization_server,
                key_set_url=offered.jwks_uri,
                deployments=[deployment] if deployment else [],
                origins=[frame_origin or site],
            )
            settle_login(platform)
            platform.save()
    except IntegrityError:
        raise NotRegistered("An LMS with this issuer and client ID has just been registered.") from None
    return platform


def _check(offered: _Configuration, site: str) -> None:
    """Every Canvas has the same issuer, whatever its own address."""
    if not site or (addresses.origin(offered.issuer) != site and offered.issuer not in CANVAS_ISSUERS):
        raise NotRegistered("The configuration is not on the site of the issuer that it names.")
    for url in (offered.authorization_endpoint, offered.token_endpoint, offered.jwks_uri):
        outbound.check_url(url)
