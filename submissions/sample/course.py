"""The sample course that `nerode serve --demo` makes."""

import secrets

from django.contrib.auth.hashers import PBKDF2PasswordHasher, get_hasher, make_password
from django.db import transaction

from submissions.coursework import bank
from submissions.models import Assignment, Course, Membership, Role, User
from submissions.sample.homework import add_whole_homework
from submissions.sample.students import add_sample_class

PROBLEMS = (
    "third-symbol-from-the-right-is-1",
    "third-symbol-from-the-left-is-1",
    "ends-in-aa",
    "contains-aa-or-bb",
    "no-two-adjacent-b",
    "length-a-multiple-of-2-or-3",
    "binary-numbers-greater-than-5",
    "constructing-the-star",
)
LATER_PROBLEMS = (
    "pumping-more-a-than-b",
    "a-grammar-for-as-many-a-as-b",
    "a-stack-for-0s-followed-by-as-many-1s",
    "a-tape-for-0s-followed-by-as-many-1s",
)


def _hashed(password: str) -> str:
    """96 random bits need no slow hash. Django replaces this with its usual one at the first sign-in."""
    hasher = get_hasher()
    if isinstance(hasher, PBKDF2PasswordHasher):
        return hasher.encode(password, hasher.salt(), iterations=1000)
    return make_password(password)


@transaction.atomic
def create_demo() -> dict[str, dict[str, str]]:
    """Make the course, and return the logins of its student and instructor."""
    course = Course.objects.create(title="Automata Theory (sample course)")
    logins = {}
    for role in (Role.STUDENT, Role.INSTRUCTOR):
        username, password = f"sample-{role.value}", secrets.token_urlsafe(12)
        if User.objects.filter(username=username).exists():
            username += f"-{secrets.token_hex(3)}"
        user = User.objects.create(
            username=username,
            password=_hashed(password),
            first_name="Sample",
            last_name=str(role.label),
            can_teach=role == Role.INSTRUCTOR,
        )
        Membership.objects.create(course=course, user=user, role=role)
        logins[role.value] = {"username": username, "password": password}
    weeks = {"Regular languages": PROBLEMS, "Beyond regular languages": LATER_PROBLEMS}
    for position, (title, keys) in enumerate(weeks.items()):
        assignment = Assignment.objects.create(course=course, title=title, published=True, position=position)
        bank.add(assignment, [bank.entries()[key] for key in keys], None)
    instructor = course.memberships.get(role=Role.INSTRUCTOR).user
    add_whole_homework(course, instructor, add_sample_class(course))
    return logins
