"""What an LMS says about a launch or a member, checked for shape and made fit to store.

Platforms are loose with types: ids come as numbers, and a missing value as null or as PHP's empty list.
"""

from typing import Annotated, Any
from xml.sax.saxutils import unescape

from pydantic import AfterValidator, AliasPath, BaseModel, ConfigDict, Field, model_validator

from submissions.models import Role

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
_COURSE_ROLES = "http://purl.imsglobal.org/vocab/lis/v2/membership"
_TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"


def tidy(text: str) -> str:
    """One line, without what a database would refuse. A variable that the LMS left unexpanded is nothing."""
    line = "".join(c for c in " ".join(text.split()) if c.isprintable() or c in "\u200c\u200d")
    return "" if line.startswith(("$Canvas.", "$User.", "$Person.", "$Context.")) else line


def _unescaped(text: str) -> str:
    """Moodle's rosters escape every field for HTML."""
    return unescape(text, {"&quot;": '"', "&#039;": "'", "&#39;": "'"})


def _printable(text: str) -> str:
    if not text.isprintable():
        raise ValueError("It holds a control character.")
    return text


Text = Annotated[str, AfterValidator(_unescaped), AfterValidator(tidy)]
Identifier = Annotated[str, Field(min_length=1, max_length=255), AfterValidator(_printable)]
Url = Annotated[str, Field(max_length=2000), AfterValidator(_printable)]


class Loose(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True, frozen=True)

    @model_validator(mode="before")
    @classmethod
    def _without_empty_values(cls, data: Any) -> Any:
        return _pruned(data, depth=2)


def _pruned(data: Any, depth: int) -> Any:
    if not (depth and isinstance(data, dict)):
        return data
    return {key: _pruned(value, depth - 1) for key, value in data.items() if value not in (None, [], "")}


def course_role(roles: list[str]) -> Role | None:
    """Only roles in this course count. Being an instructor at the institution says nothing about it."""
    held = set()
    for role in roles:
        if role.startswith((f"{_COURSE_ROLES}#", f"{_COURSE_ROLES}/")):
            principal, _, sub_role = role[len(_COURSE_ROLES) + 1 :].partition("#")
            # Learner#Instructor is a learner. Only an instructor's sub-role makes a difference.
            held.add(sub_role if principal == "Instructor" and _assists(sub_role) else principal)
        elif role.isalpha():  # The short names of Moodle's rosters.
            held.add(role)
    if any(map(_assists, held)):  # Canvas calls a TA an instructor as well.
        return Role.TA
    if "Instructor" in held:
        return Role.INSTRUCTOR
    return Role.STUDENT if "Learner" in held else None


def _assists(role: str) -> bool:
    return role.startswith("TeachingAssistant") or role == "Grader"


class Person(Loose):
    """As a roster lists them. A launch says the same things under other names."""

    subject: Identifier = Field(validation_alias="user_id")
    roles: list[str] = []
    status: str = "Active"
    name: Text = ""
    given_name: Text = ""
    family_name: Text = ""
    email: Text = ""
    student_number: Text = Field("", validation_alias="lis_person_sourcedid")
    lms_id: Text = ""
    lms_login: Text = Field("", validation_alias="ext_user_username")

    @property
    def role(self) -> Role | None:
        return course_role(self.roles)

    @property
    def is_test_student(self) -> bool:
        return self.role == Role.STUDENT and _TEST_USER in self.roles

    @property
    def label(self) -> str:
        return " · ".join(filter(None, (self.full_name, self.email)))[:300]

    @property
    def names(self) -> tuple[str, str]:
        if self.given_name or self.family_name:
            return self.given_name[:150], self.family_name[:150]
        first, _, last = self.name.rpartition(" ")
        return first[:150], last[:150]

    @property
    def full_name(self) -> str:
        return " ".join(self.names).strip()[:300]


class Launch(Person):
    subject: Identifier = Field(validation_alias="sub")
    roles: list[str] = Field([], validation_alias=f"{CLAIM}roles")
    student_number: Text = Field("", validation_alias=AliasPath(f"{CLAIM}lis", "person_sourcedid"))
    lms_id: Text = Field("", validation_alias=AliasPath(f"{CLAIM}custom", "lms_id"))
    lms_login: Text = Field("", validation_alias=AliasPath(f"{CLAIM}custom", "lms_login"))

    message_type: str = Field(validation_alias=f"{CLAIM}message_type")
    deployment: Identifier = Field(validation_alias=f"{CLAIM}deployment_id")
    context_id: Identifier = Field("", validation_alias=AliasPath(f"{CLAIM}context", "id"))
    context_title: Text = Field("", validation_alias=AliasPath(f"{CLAIM}context", "title"))
    link_id: Identifier = Field("", validation_alias=AliasPath(f"{CLAIM}resource_link", "id"))
    link_title: Text = Field("", validation_alias=AliasPath(f"{CLAIM}resource_link", "title"))
    target: Text = Field("", validation_alias=AliasPath(f"{CLAIM}custom", "nerode_target"))
    line_item: Url = Field("", validation_alias=AliasPath(AGS, "lineitem"))
    roster_url: Url = Field("", validation_alias=AliasPath(NRPS, "context_memberships_url"))
    return_url: Url = Field(
        "", validation_alias=AliasPath(f"{DEEP_LINKING}deep_linking_settings", "deep_link_return_url")
    )

    @property
    def is_deep_linking(self) -> bool:
        return self.message_type == "LtiDeepLinkingRequest"

    @property
    def course_title(self) -> str:
        return self.context_title[:200] or "Untitled course"
