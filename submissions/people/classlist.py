"""Who counts as the class: its students, less those who were dropped. Staff and test students never do."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Case, CharField, Q, QuerySet, Value, When
from django.db.models.functions import Coalesce, NullIf

from submissions.models import Course, Membership
from submissions.people.students import REAL_STUDENT

ADDRESS = Coalesce(NullIf("email", Value("")), "user__email", output_field=CharField())
"""`Membership.address`, for a query."""
_HAS_PASSWORD = ~Q(user__password__startswith=UNUSABLE_PASSWORD_PREFIX)


class Student(NamedTuple):
    """A light row, since a page may sort or search a thousand of them."""

    id: int
    first_name: str
    last_name: str
    username: str
    email: str
    student_number: str
    lms_id: str
    lms_login: str
    section: str
    login: str = ""
    """The username that they sign in with, or else their LMS login. Never one that Nerode made up."""
    unique_mark: str = ""
    """Set only if someone else has their number or address, as two accounts of one person may."""

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip() or self.username

    @property
    def sortable_name(self) -> str:
        return ", ".join(filter(None, (self.last_name, self.first_name))) or self.username

    @property
    def mark(self) -> str:
        """What tells them from someone of the same name."""
        return self.unique_mark or self.student_number or self.email or self.lms_login or self.username

    @property
    def label(self) -> str:
        """For choosing one from a list."""
        return f"{self.sortable_name} ({self.mark})"


def enrolled_ids(course: Course) -> QuerySet[Membership, int]:
    """For use as `student__in=`."""
    members = Membership.objects.filter(REAL_STUDENT, course=course, dropped_at=None)
    return members.values_list("user_id", flat=True)


def students(course: Course, *, dropped: bool = False) -> dict[int, Student]:
    """By id, in order of last name."""
    members = Membership.objects.filter(REAL_STUDENT, course=course, dropped_at__isnull=not dropped)
    return _by_last_name(_listed(members))


def namesakes(course: Course) -> dict[int, str]:
    """By id, the `mark` of each member who shares a name with another, staff and dropped ones included."""
    everyone = [(name_key(person.name), person) for person in _listed(course.memberships.all())]
    counts = Counter(name for name, _ in everyone)
    return {person.id: person.mark for name, person in everyone if counts[name] > 1}


def _listed(members: QuerySet[Membership]) -> list[Student]:
    rows = members.values_list(
        "user_id",
        "user__first_name",
        "user__last_name",
        "user__username",
        ADDRESS,
        "student_number",
        "lms_id",
        "lms_login",
        "section",
        Case(When(_HAS_PASSWORD, then="user__username"), default="lms_login"),
    )
    people = [Student(*row) for row in rows]
    counts = Counter(person.mark for person in people)
    return [
        person._replace(unique_mark=f"{person.mark}, {person.username}")
        if counts[person.mark] > 1
        else person
        for person in people
    ]


def as_on_the_roster(course: Course, *, dropped: bool = False) -> dict[int, Student]:
    """For exports: under the roster's name where there is one, since students choose their account's."""
    found = students(course, dropped=dropped)
    for pk, name in course.memberships.exclude(roster_name="").values_list("user", "roster_name"):
        if pk in found:
            last, _, first = name.partition(",")
            found[pk] = found[pk]._replace(first_name=first.strip(), last_name=last.strip())
    return _by_last_name(found.values())


def _by_last_name(found: Iterable[Student]) -> dict[int, Student]:
    ordered = sorted(found, key=lambda student: (fold(student.sortable_name), student.id))
    return {student.id: student for student in ordered}


def matching(among: Collection[Student], words: Sequence[str]) -> list[Student]:
    """Those in whose names, numbers or section every word occurs. `zoe` finds Zoë, on any database."""
    if not words:
        return list(among)
    wanted = [fold(word).strip(",") for word in words]
    texts = (fold(" ".join(student[1:])) for student in among)
    return [student for student, text in zip(among, texts, strict=True) if all(w in text for w in wanted)]


def fold(text: str) -> str:
    """Without case or accents."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def name_words(name: str) -> list[str]:
    """Without case, accents or punctuation. An apostrophe does not split words, since an LMS may drop it."""
    return re.findall(r"[^\W_]+", fold(re.sub("['’ʼ`]", "", name)))


def name_key(name: str) -> str:
    """The same for `Doe, Zoë` and `zoe doe`."""
    return " ".join(sorted(name_words(name)))
