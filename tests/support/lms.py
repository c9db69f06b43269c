"""An LMS on loopback: the independent lti1p3platform, with the rules of Canvas or Moodle added.

The library signs launches, issues and checks tokens, and reads deep linking responses. It leaves scores and
paging to its user, so those follow what Canvas's and Moodle's own source does.
"""

import html
import json
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.serialization import load_pem_private_key
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link
from lti1p3platform.service_connector import NamesRoleProvisioningService
from pylti1p3.dynamic_registration import generate_key_pair

from grader.lms.lti import addresses, keys
from grader.lms.models import Platform
from tests.support.receiver import Receiver

VOCABULARY = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, INSTRUCTOR = f"{VOCABULARY}membership#Learner", f"{VOCABULARY}membership#Instructor"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"
AGS_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"


@cache
def key_pair(name):
    return generate_key_pair(2048)


@dataclass
class Person:
    subject: str
    name: str = ""
    roles: list = field(default_factory=lambda: [LEARNER])
    email: str = ""
    number: str = ""
    edits: bool = True
    """Moodle launches a teacher who does not as an instructor, and lists them as a learner."""
    enrolled: bool = True
    """Moodle launches an administrator who is not as an instructor, and leaves them off the roster."""


@dataclass
class Cell:
    """One student's place in one gradebook column."""

    score: tuple | None = None
    stamp: datetime = datetime(2000, 1, 1, tzinfo=UTC)
    attempts: int = 0
    progress: str = ""
    comment: str | None = None
    locked: bool = False
    overridden: bool = False
    """By an edit or an import in Moodle's gradebook. It then shows `entered`, whatever score comes."""
    entered: float | None = None


class _Request(Request):
    def build_metadata(self, request):
        return {"method": "GET", "form_data": {}, **request}


class _Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, registration):
        self._registration = registration

    def get_registration_by_params(self):
        return self._registration


class _Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class _Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        return launch_data


class _Roster(NamesRoleProvisioningService):
    def get_context_by_id(self):
        return Context("course", "", "")

    def get_member_data_page(self, limit, page=1, **_):
        start = (page - 1) * limit
        return {"content": self.members[start : start + limit], "has_next": start + limit < len(self.members)}


def _json(body, status=200, **headers):
    return status, {"Content-Type": "application/json", **headers}, json.dumps(body).encode()


def _moodles_refusal(status, reason):
    return (status, reason), {}, b"[]"


def _page(body):
    head = '<!doctype html><html lang="en"><title>Sample LMS</title><link rel="icon" href="data:,">'
    return 200, {"Content-Type": "text/html; charset=utf-8"}, (head + body).encode()


def _posting(action, fields, target="_self"):
    inputs = "".join(
        f'<input type="hidden" name="{name}" value="{html.escape(fields[name])}">' for name in fields
    )
    form = f'<form method="post" action="{html.escape(action)}" target="{target}">{inputs}</form>'
    return f"{form}<script>document.forms[0].submit()</script>"


FRAME = '<iframe name="tool" title="Tool" width="1100" height="900" src="{}"></iframe>'


class SampleLms(Receiver):
    """`rules` is "canvas" or "moodle". `faults` maps a path's last part to the answers it gives first."""

    def __init__(self, rules, tool_url, client_id="sample-client"):
        super().__init__()
        self.rules, self.tool_url, self.client_id = rules, tool_url, client_id
        self.origin = f"http://{self.host}"
        self.issuer = "https://canvas.instructure.com" if rules == "canvas" else self.origin
        self.registration = (
            Registration().set_iss(self.issuer).set_client_id(client_id).set_deployment_id("7")
        )
        self.registration.set_oidc_login_url(f"{tool_url}/lti/login/").set_launch_url(
            f"{tool_url}/lti/launch/"
        )
        self.registration.set_deeplink_launch_url(f"{tool_url}/lti/launch/")
        self.use_key("platform")
        self.configuration = _Configuration(registration=self.registration)
        self.people, self.launches, self.gradebook, self.faults = {}, {}, {}, {}
        self.chosen, self.described, self.tokens = None, None, set()
        self.allowed_attempts, self.concluded = None, False
        self.maximum, self.pass_fail, self.refused_scopes, self.blocks_the_tool = 10, False, set(), False
        self.offers_a_roster = True
        self.fetch = None
        """How to get the tool's key set where no server of ours is running."""

    def trust(self, login_url, key_set_url):
        """What the LMS's administrator enters."""
        self.registration.set_oidc_login_url(login_url).set_tool_key_set_url(key_set_url)
        self.registration.set_tool_key_set(self.fetch(key_set_url) if self.fetch else None)

    def use_key(self, name):
        """The library would parse the private key twice for each signature, which is slow."""
        private, public = key_pair(name)
        parsed = load_pem_private_key(private.encode(), None, unsafe_skip_rsa_key_validation=True)
        self.registration.set_platform_private_key(parsed).set_platform_public_key(public)
        self.registration.get_kid = lambda: Registration.get_jwk(public)["kid"]

    def register(self, owner, shares_key=False):
        """With `shares_key`, as the upgrade leaves an LMS that the first release registered."""
        platform = Platform.objects.create(
            shares_key=shares_key,
            owner=owner,
            name=self.rules.capitalize(),
            issuer=self.issuer,
            client_id=self.client_id,
            login_url=f"{self.origin}/authorize",
            token_url=f"{self.origin}/token",
            key_set_url=f"{self.origin}/keys",
            deployments=["7"],
            origins=[self.origin],
        )
        ours = addresses.for_registration(keys.own_set(platform))
        if shares_key:
            self.registration.set_tool_key_set({"keys": [Registration.get_jwk(key_pair("shared")[1])]})
        else:
            self.trust(ours["login"], ours["key_set"])
        return platform

    def score(self, person, link="1"):
        return self.gradebook.get((link, person.subject), Cell()).score

    def shown(self, person, link="1"):
        """The points in the gradebook, on the column's own scale."""
        return self._shown(self.gradebook.get((link, person.subject), Cell()))

    def _shown(self, cell):
        if cell.overridden or cell.score is None:
            return cell.entered
        given, out_of = cell.score
        if self.pass_fail:
            return self.maximum if given > 0 else 0
        points = round(given * self.maximum / out_of, 5)
        return points if self.rules == "canvas" else min(points, self.maximum)

    def enter(self, person, points, link="1"):
        """A teacher types a grade into the gradebook."""
        cell = self.gradebook.setdefault((link, person.subject), Cell())
        cell.score, cell.entered, cell.overridden = None, points, self.rules == "moodle"

    def requests_to(self, name):
        return [request for request in self.received if urlsplit(request.path).path.endswith(f"/{name}")]

    def login_url(self, person, **launch):
        """Where the LMS sends a browser to begin. The options are those of `authorize`."""
        self.people[person.subject] = person
        hint = f"{len(self.received)}-{len(self.launches)}"
        self.launches[hint] = launch
        login = _Login(None, self.configuration)
        login.set_lti_message_hint(hint)
        return login.initiate_login(person.subject)

    def course_page(self, person, **launch):
        return f"{self.origin}/course?{urlencode({'login': self.login_url(person, **launch)})}"

    def authorize(self, query):
        """The fields that the browser posts to the tool. Each login is answered only once."""
        assert query["redirect_uri"] == f"{self.tool_url}/lti/launch/"
        assert (query["response_type"], query["response_mode"], query["prompt"]) == (
            "id_token",
            "form_post",
            "none",
        )
        hint = query["lti_message_hint"]
        options, self.launches[hint] = self.launches[hint], None
        if options is None:
            return {"state": query["state"], "error": "launch_no_longer_valid"}
        return self._sign(query, self.people[query["login_hint"]], **options)

    def _sign(
        self,
        query,
        person,
        course="c1",
        link="1",
        target="",
        graded=True,
        deep_link=False,
        switched_role=False,
    ):
        launch = _Launch(_Request({"get_data": query}), self.configuration)
        launch.set_user_data(
            person.subject, [LEARNER] if switched_role else person.roles, person.name, person.email
        )
        launch.set_launch_context_claim(course, context_title="Theory of Computation")
        launch.set_extra_claims({f"{CLAIM}lis": {"person_sourcedid": person.number or None}})
        launch.set_custom_parameters_claim({"nerode_target": target, "lms_id": "$Canvas.user.id"})
        if self.offers_a_roster:
            launch.set_nrps(f"{self.origin}/{course}/members")
        if deep_link:
            launch.set_dl(f"{self.origin}/chosen", extra_data="opaque" if self.rules == "canvas" else None)
        else:
            suffix = "?type_id=7" if self.rules == "moodle" else ""
            launch.set_resource_link_claim(link, title=f"Homework {link}")
            launch.set_ags(f"{self.origin}/items{suffix}", graded and f"{self.origin}/items/{link}{suffix}")
        fields = launch.lti_launch()
        return {"state": fields["state"], "id_token": fields["id_token"]}

    def usual_answer(self, handler):
        request, address = handler.received, urlsplit(handler.path)
        *request.parents, name = address.path.split("/")
        request.query, request.form = dict(parse_qsl(address.query)), dict(parse_qsl(request.body.decode()))
        if self.faults.get(name) and (fault := self.faults[name].pop(0)):
            return fault(handler) if callable(fault) else fault
        return getattr(self, "serve_item" if request.parents[-1] == "items" else f"serve_{name}")(request)

    def serve_course(self, request):
        if "frame" in request.query:
            return _page(FRAME.format(html.escape(request.query["frame"])))
        action, _, query = request.query["login"].partition("?")
        return _page(FRAME.format("about:blank") + _posting(action, dict(parse_qsl(query)), "tool"))

    def serve_authorize(self, request):
        return _page(_posting(request.query["redirect_uri"], self.authorize(request.query)))

    def serve_keys(self, request):
        return _json(self.configuration.get_jwks())

    def serve_chosen(self, request):
        if jwt.decode(request.form["JWT"], options={"verify_signature": False}).get("sub") != self.client_id:
            return _page("<h1>Blackboard requires sub</h1>")
        self.chosen = self.configuration.validate_deeplinking_resp(request.form)
        maxima = [item["lineItem"]["scoreMaximum"] for item in self.chosen if "lineItem" in item]
        if self.rules == "moodle" and not all(maximum in range(1, 101) for maximum in maxima):
            return _page("<h1>Invalid grade value</h1>")
        return _page("<h1>Added to the course</h1>")

    def serve_configuration(self, request):
        endpoints = {"authorization_endpoint": "authorize", "token_endpoint": "token", "jwks_uri": "keys"}
        endpoints["registration_endpoint"] = "registrations"
        offered = {"issuer": self.issuer, **{name: f"{self.origin}/{endpoints[name]}" for name in endpoints}}
        return _json(offered | ({"authorization_server": self.host} if self.rules == "canvas" else {}))

    def serve_registrations(self, request):
        if request.headers.get("Authorization") != "Bearer sample-token":
            return _json({"error": "invalid_token"}, 401)
        self.described = request.json
        if not self.fetch:
            self.trust(self.described["initiate_login_uri"], self.described["jwks_uri"])
        return _json({"client_id": self.client_id, TOOL: {**request.json[TOOL], "deployment_id": 7}})

    def serve_token(self, request):
        if self.blocks_the_tool:  # Moodle will not fetch a key set from a private address.
            return 404, {}, b"<!DOCTYPE html><title>Error</title>"
        assertion = jwt.decode(request.form["client_assertion"], options={"verify_signature": False})
        if (assertion["iss"], assertion["sub"], assertion["aud"]) != (
            *[self.client_id] * 2,
            f"{self.origin}/token",
        ):
            return _json({"error": "invalid_client"}, 400)
        try:
            answer = self.configuration.get_access_token(request.form)
        except Exception:  # The library raises several kinds for a key that it does not have.
            return _json({"error": "invalid_signature"}, 400)
        if request.form["scope"] in self.refused_scopes:
            return _json({"error": "invalid_scope"}, 400)
        self.tokens.add(answer["access_token"])
        return _json(answer)

    def serve_members(self, request):
        short = self.rules == "moodle"
        query = {
            "limit": min(int(request.query["limit"]), 1000 if short else 50),
            "page": int(request.query.get("page", 1)),
        }
        url = f"{self.origin}/{request.parents[-1]}/members"
        roster = _Roster(_Request({"get_data": query, "headers": request.headers}), self.configuration, url)
        roster.members = [
            {
                "user_id": person.subject,
                "name": html.escape(person.name, quote=False) if short else person.name,
                "email": person.email,
                "lis_person_sourcedid": person.number,
                "roles": [
                    role.rpartition("#")[2] if short else role
                    for role in (person.roles if person.edits else [LEARNER])
                ],
            }
            for person in self.people.values()
            if TEST_USER not in person.roles and person.enrolled and not self.concluded
        ]
        answer = roster.handle_resp(roster.handle_get_members)
        following = answer.result.pop("next", None)
        return _json(
            answer.result, answer.code, **({"Link": generate_next_link(following)} if following else {})
        )

    def _allows(self, request, *scopes):
        token = request.headers["Authorization"].removeprefix("Bearer ")
        return token in self.tokens and any(self.configuration.validate_token(token, [s]) for s in scopes)

    def serve_item(self, request):
        if not self._allows(request, f"{AGS_SCOPE}lineitem", f"{AGS_SCOPE}lineitem.readonly"):
            return 401
        return _json({"scoreMaximum": self.maximum, "label": "Homework"})

    def serve_results(self, request):
        """Moodle reports what its gradebook shows. Canvas reports the last score, or a later edit."""
        if not self._allows(request, f"{AGS_SCOPE}result.readonly"):
            return 401
        if request.headers["Accept"] != "application/vnd.ims.lis.v2.resultcontainer+json":
            return 400
        canvas, results = self.rules == "canvas", []
        for (link, subject), cell in self.gradebook.items():
            points, maximum = cell.score if canvas and cell.score else (self._shown(cell), self.maximum)
            if link == request.parents[-1]:
                graded = {} if points is None else {"resultScore": points, "resultMaximum": maximum}
                results.append({"userId": subject, **graded})
        if not canvas:
            return _json(results) if request.query == {"type_id": "7"} else 404
        limit, page = min(int(request.query.get("limit", 10)), 50), int(request.query.get("page", 1))
        following = {"Link": f'<results?limit={limit}&page={page + 1}>; rel="next"'}
        return _json(
            results[(page - 1) * limit : page * limit], **(following if page * limit < len(results) else {})
        )

    def serve_scores(self, request):
        canvas, score = self.rules == "canvas", request.json
        if not self._allows(request, f"{AGS_SCOPE}score"):
            return _json({"error": "Invalid token"}, 401)
        if request.headers["Content-Type"] != "application/vnd.ims.lis.v1.score+json":
            return 415
        if not score.keys() >= {"userId", "timestamp", "activityProgress", "gradingProgress"}:
            return 400
        if not canvas and request.query != {"type_id": "7"}:
            return 404
        if self.concluded:
            return _json({"errors": {"message": "This course has concluded."}}, 422)
        person = self.people.get(score["userId"])
        if person is None or LEARNER not in person.roles or TEST_USER in person.roles:
            if not canvas:
                return _moodles_refusal(400, "Incorrect score received")
            return _json({"errors": "User not found in course or is not a student"}, 422)
        if canvas and "scoreGiven" in score and not score.get("scoreMaximum"):
            return 422
        now, stamp = datetime.now(UTC), datetime.fromisoformat(score["timestamp"])
        submitted_at = score.get("submission", {}).get("submittedAt")
        if submitted_at and datetime.fromisoformat(submitted_at) > now + timedelta(minutes=1):
            return 400
        cell = self.gradebook.setdefault((request.parents[-1], person.subject), Cell())
        if canvas and stamp < cell.stamp:
            return _json({"errors": "Provided timestamp is before last updated timestamp"}, 400)
        if not canvas and int(stamp.timestamp()) <= int(cell.stamp.timestamp()):
            return _moodles_refusal(409, "Refusing score with an earlier timestamp")
        if cell.locked:
            return _moodles_refusal(500, "Internal Server Error")
        is_new = score.get(CANVAS_SUBMISSION, {}).get("new_submission", True)
        if canvas and is_new and cell.attempts == self.allowed_attempts:
            return _json(
                {"errors": {"message": "The maximum number of allowed attempts has been reached"}}, 422
            )
        keeping = ("FullyGraded", "PendingManual") if canvas else ("FullyGraded",)
        kept = score["gradingProgress"] in keeping and "scoreGiven" in score
        cell.progress, cell.comment = score["gradingProgress"], score.get("comment")
        cell.score, cell.stamp = (score["scoreGiven"], score.get("scoreMaximum", 1)) if kept else None, stamp
        cell.attempts += is_new
        if not cell.overridden:
            cell.entered = None
        return _json({"resultUrl": f"{self.origin}/results"}) if canvas else 200
