"""Users, courses and who is in which."""

import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    can_teach = models.BooleanField(default=False, help_text="May create courses.")
    time_zone = models.CharField(max_length=64, blank=True, help_text="Blank means each course's own.")
    placeholder = models.BooleanField(
        default=False, help_text="Holds a place in one course for someone on its roster. It cannot sign in."
    )
    email_verified = models.BooleanField(default=False, help_text="They opened a link sent to the address.")

    confined_to: "models.QuerySet[Course] | None" = None
    """Not stored. For one request: the only courses that this sign-in reaches, when an LMS vouched for it."""

    def __str__(self) -> str:
        return self.get_full_name() or self.username


def new_join_code() -> str:
    """Ten characters, none of which is mistaken for another when read off a slide."""
    return "".join(secrets.choice("ABCDEFGHJKMNPQRSTUVWXYZ23456789") for _ in range(10))


class Course(models.Model):
    title = models.CharField(max_length=200)
    term = models.CharField(max_length=50, blank=True, help_text="Such as “Spring 2027”.")
    time_zone = models.CharField(max_length=64, default="UTC")
    empty_word = models.CharField(max_length=1, default="ε", choices=[("ε", "ε"), ("λ", "λ")])
    join_code = models.CharField(max_length=20, unique=True, default=new_join_code)
    open_to_join = models.BooleanField(default=True)
    macros = models.TextField(blank=True, help_text="LaTeX definitions that every statement may use.")
    conversions_off = models.BooleanField(
        default=False, help_text="A problem restricts the workbench until it closes, even once it is solved."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.title} ({self.term})" if self.term else self.title


class Role(models.TextChoices):
    STUDENT = "student"
    TA = "ta", "TA"
    INSTRUCTOR = "instructor"


class Membership(models.Model):
    """A person's place in a course. Dropping them sets `dropped_at` and keeps their work."""

    class Admission(models.TextChoices):
        """Whether anyone vouches that this is not a second account. `people.admission` sets it."""

        ADMITTED = "admitted", "Admitted"
        UNCHECKED = "unchecked", "Gets feedback, but nobody has ruled out a second account"
        UNLISTED = "unlisted", "Joined with the code, and is on no roster and in no LMS"
        DOUBLED = "doubled", "Used attempts on one problem under two accounts"

    WAITING = (Admission.UNLISTED, Admission.DOUBLED)
    """Where attempts are limited, these get no feedback."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role, default=Role.STUDENT)
    role_set_by_hand = models.BooleanField(default=False, help_text="No LMS launch or roster changes it.")
    test_student = models.BooleanField(default=False, help_text="An LMS's stand-in, left out of figures.")
    student_number = models.CharField(max_length=100, blank=True, help_text="The school's (SIS) number.")
    lms_id = models.CharField(max_length=100, blank=True, help_text="The ID in the LMS's own gradebook.")
    lms_login = models.CharField(max_length=254, blank=True, help_text="The login name in the LMS.")
    email = models.CharField(max_length=254, blank=True, help_text="The roster's. It opens no account.")
    roster_name = models.CharField(max_length=310, blank=True, help_text="As “Last, First”.")
    section = models.CharField(max_length=200, blank=True)
    admission = models.CharField(max_length=10, choices=Admission, default=Admission.ADMITTED)
    joined_at = models.DateTimeField(auto_now_add=True)
    dropped_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("course", "user"), name="one_membership"),)

    def __str__(self) -> str:
        return f"{self.user} in {self.course}"

    @property
    def address(self) -> str:
        """The e-mail address that the course knows them by."""
        return self.email or self.user.email


class LmsPerson(models.Model):
    """An LMS knew this member as this person. Members of a course with one in common share their attempts."""

    membership = models.ForeignKey(Membership, models.CASCADE, related_name="lms_people")
    identity = models.BigIntegerField(db_index=True, help_text="The id of the LMS identity.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("membership", "identity"), name="one_lms_person"),)

    def __str__(self) -> str:
        return f"{self.membership} as identity {self.identity}"
