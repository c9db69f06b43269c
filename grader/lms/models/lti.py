"""What we know of each LMS: its registration, its courses, its people and its links to our problems."""

import secrets
from urllib.parse import urlsplit

from django.db import models
from django.utils import timezone

from submissions.models import Assignment, Course, Membership, Problem, Role, User
from submissions.models.base import JsonText

CANVAS_ISSUERS = [f"https://canvas.{kind}instructure.com" for kind in ("", "beta.", "test.")]


def new_token() -> str:
    return secrets.token_urlsafe(32)


def new_name() -> str:
    return secrets.token_hex(12)


class KeySet(models.Model):
    """One registration's keys. Its name is in that registration's own addresses, and is no secret."""

    name = models.CharField(max_length=64, unique=True, default=new_name)
    reserved_for = models.OneToOneField(User, models.CASCADE, null=True, related_name="+")

    def __str__(self) -> str:
        return self.name


class ToolKey(models.Model):
    """Our own RSA keys. `grader.lms.lti.keys` says which one signs and which are published."""

    key_set = models.ForeignKey(KeySet, models.CASCADE, related_name="keys")
    private_pem = models.TextField()
    public_pem = models.TextField()
    signs_from = models.DateTimeField()

    def __str__(self) -> str:
        return f"Key {self.pk}"


class Platform(models.Model):
    """A registration. Canvas sites share one issuer, and self-hosted ones can share a client id too."""

    owner = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=100)
    issuer = models.CharField(max_length=255)
    client_id = models.CharField(max_length=255)
    login_url = models.CharField(max_length=2000)
    token_url = models.CharField(max_length=2000)
    token_audience = models.CharField(max_length=2000, blank=True)
    key_set_url = models.CharField(max_length=2000)
    deployments = JsonText(default=list, blank=True)
    origins = JsonText(default=list, blank=True, help_text="The sites that may show us in a frame.")
    refused_deployment = models.CharField(max_length=255, blank=True, help_text="From a signed launch.")
    key_set = JsonText(null=True)
    key_set_fetched_at = models.DateTimeField(null=True)
    own_keys = models.OneToOneField(KeySet, models.SET_NULL, null=True, related_name="platform")
    shares_key = models.BooleanField(
        default=False, help_text="It was given the first release's shared key, and has yet to accept its own."
    )
    own_login_only = models.BooleanField(
        default=False, help_text="At /lti/login/, its issuer and client id mean another registration."
    )

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("issuer", "client_id"),
                condition=models.Q(own_login_only=False),
                name="one_at_the_common_login",
            ),
        )

    def __str__(self) -> str:
        return self.name

    @property
    def is_canvas(self) -> bool:
        return self.issuer in CANVAS_ISSUERS or urlsplit(self.token_url).path == "/login/oauth2/token"

    @property
    def audience(self) -> str:
        """Of a request for a token. Canvas advertises a bare host, which its older versions refuse."""
        bare_host = self.is_canvas and "://" not in self.token_audience
        return self.token_url if bare_host or not self.token_audience else self.token_audience


class Invitation(models.Model):
    """Lets an LMS register itself, once, in the owner's name."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="+")
    token = models.CharField(max_length=64, unique=True, default=new_token)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation {self.pk}"


class Handshake(models.Model):
    """One launch, from the login request until the browser is signed in. Each secret works once."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    state = models.CharField(max_length=64, unique=True, default=new_token)
    nonce = models.CharField(max_length=64, default=new_token)
    browser = models.CharField(max_length=64, default=new_token, help_text="Kept in a cookie.")
    login = JsonText(help_text="What the LMS sent to begin it.")
    ticket = models.CharField(max_length=64, unique=True, default=new_token)
    claims = JsonText(null=True, help_text="Set once, from the verified token.")
    visited = models.BooleanField(default=False, help_text="A browser has come with the ticket.")
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"Handshake {self.pk}"


class Identity(models.Model):
    """Who an LMS's user is here."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="identities")
    subject = models.CharField(max_length=255)
    user = models.ForeignKey(
        User, models.CASCADE, null=True, related_name="lms_identities", help_text="Null once unlinked."
    )
    made_the_account = models.BooleanField(default=False)
    suspended = models.BooleanField(default=False, help_text="By a password reset, until it is confirmed.")
    name = models.CharField(max_length=300, blank=True, help_text="Their name and address in the LMS.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("platform", "subject"), name="one_user_a_subject"),
            models.UniqueConstraint(fields=("platform", "user"), name="one_subject_a_user"),
        )

    def __str__(self) -> str:
        return f"Identity {self.pk}"


class Connection(models.Model):
    """An LMS's course and ours. Several of theirs, such as sections, can share one of ours."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="connections")
    context_id = models.CharField(max_length=255)
    title = models.CharField(max_length=200)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lms_connections")
    trusts_numbers = models.BooleanField(default=False, help_text="A student number identifies a member.")
    roster_url = models.CharField(max_length=2000, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("platform", "context_id"), name="one_connection"),)

    def __str__(self) -> str:
        return f"{self.title} in {self.platform}"


class Seat(models.Model):
    """A member's place in the LMS's course. Unconfirmed, it is only a likeness and grants nothing."""

    connection = models.ForeignKey(Connection, models.CASCADE, related_name="seats")
    membership = models.ForeignKey(Membership, models.CASCADE, related_name="seats")
    subject = models.CharField(max_length=255)
    name = models.CharField(max_length=300, blank=True)
    role = models.CharField(max_length=20, choices=Role, blank=True, help_text="What the last launch said.")
    roster_role = models.CharField(max_length=20, choices=Role, blank=True, help_text="What the roster said.")
    role_in_doubt = models.BooleanField(
        default=False, help_text="Staff who launched as a learner. The roster says whether they are one."
    )
    filled = JsonText(default=dict, help_text="The member's numbers that came from this person.")
    confirmed = models.BooleanField(default=True)
    seen_at = models.DateTimeField(default=timezone.now)
    stale = models.BooleanField(default=True, help_text="Its scores have yet to be compared with its grades.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("connection", "subject"), name="one_seat"),)
        indexes = (models.Index(fields=("id",), condition=models.Q(stale=True), name="seat_stale"),)

    def __str__(self) -> str:
        return f"Seat {self.pk}"

    @property
    def alike_beyond_the_name(self) -> bool:
        ours = {self.membership.address.casefold(), self.membership.student_number.casefold()}
        return not ours.isdisjoint(self.name.casefold().split(" · "))


class Link(models.Model):
    """An activity in the LMS. It opens one problem or one assignment, and may have a gradebook column."""

    connection = models.ForeignKey(Connection, models.CASCADE, related_name="links")
    resource_id = models.CharField(max_length=255)
    title = models.CharField(max_length=200, blank=True)
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="+")
    problem = models.ForeignKey(Problem, models.CASCADE, null=True, related_name="+")
    line_item = models.CharField(max_length=2000, blank=True)
    maximum = models.DecimalField(
        max_digits=12, decimal_places=2, null=True, help_text="The column's, as last read from the LMS."
    )
    all_or_nothing = models.BooleanField(default=False, help_text="Less than full marks is sent as 0.")
    stale = models.BooleanField(default=True, help_text="Its scores have yet to be compared with the grades.")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("connection", "resource_id"), name="one_link"),
            models.CheckConstraint(
                condition=models.Q(assignment=None, problem__isnull=False)
                | models.Q(assignment__isnull=False, problem=None),
                name="link_has_one_target",
            ),
        )
        indexes = (models.Index(fields=("id",), condition=models.Q(stale=True), name="link_stale"),)

    def __str__(self) -> str:
        return self.title or str(self.target)

    @property
    def target(self) -> Assignment | Problem:
        target = self.problem or self.assignment
        assert target is not None
        return target

    def problems(self) -> models.QuerySet[Problem]:
        if self.problem_id:
            return Problem.objects.filter(pk=self.problem_id)
        return Problem.objects.filter(assignment=self.assignment_id)
