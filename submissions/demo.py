"""The sample course that `nerode serve --demo` makes."""

import secrets

from django.db import transaction

import automata
from submissions.authoring import draft_revision, save_problem
from submissions.models import Assignment, Course, Membership, Problem, Role, User

# Title, kind, alphabet, statement, reference.
PROBLEMS = (
    (
        "Third symbol from the right is 1",
        "any",
        "01",
        "Accept the words over $\\{0, 1\\}$ whose third symbol from the right is 1, as in `100` and `01110`. "
        "A word with fewer than three symbols is not in the language.",
        "(0+1)*1(0+1)(0+1)",
    ),
    (
        "Third symbol from the left is 1",
        "any",
        "01",
        "Accept the words over $\\{0, 1\\}$ whose third symbol from the left is 1, as in `001` and `10110`. "
        "A word with fewer than three symbols is not in the language.",
        "(0+1)(0+1)1(0+1)*",
    ),
    ("Ends in aa", "any", "ab", "Accept the words over $\\{a, b\\}$ that end in `aa`.", "(a+b)*aa"),
    (
        "Contains aa or bb",
        "any",
        "ab",
        "Accept the words over $\\{a, b\\}$ in which some symbol comes twice in a row.",
        "(a+b)*(aa+bb)(a+b)*",
    ),
    (
        "No two adjacent b",
        "any",
        "ab",
        "Accept the words over $\\{a, b\\}$ in which no `b` is directly followed by another `b`.",
        "(a+ba)*(ε+b)",
    ),
    (
        "Length a multiple of 2 or 3",
        "any",
        "a",
        "Accept $a^n$ exactly when $n$ is a multiple of 2 or of 3. Zero is a multiple of both.",
        "(aa)*+(aaa)*",
    ),
    (
        "Binary numbers greater than 5",
        "any",
        "01",
        "Read a word over $\\{0, 1\\}$ as a binary number, most significant digit first, and accept it when "
        "the number is greater than 5. Leading zeros are allowed: `00110` is 6. Reject the empty word.",
        "0*(11(0+1)+1(0+1)(0+1)(0+1)(0+1)*)",
    ),
)


@transaction.atomic
def create_demo() -> dict[str, dict[str, str]]:
    """Make the course, and return the logins of its student and instructor."""
    course = Course.objects.create(title="Automata Theory (sample course)")
    logins = {}
    for role in (Role.STUDENT, Role.INSTRUCTOR):
        username, password = f"sample-{role.value}", secrets.token_urlsafe(12)
        if User.objects.filter(username=username).exists():
            username += f"-{secrets.token_hex(3)}"
        user = User.objects.create_user(
            username,
            password=password,
            first_name="Sample",
            last_name=role.label,
            can_teach=role == Role.INSTRUCTOR,
        )
        Membership.objects.create(course=course, user=user, role=role)
        logins[role.value] = {"username": username, "password": password}
    assignment = Assignment.objects.create(course=course, title="Regular languages", published=True)
    for position, (title, kind, alphabet, statement, reference) in enumerate(PROBLEMS):
        problem = Problem(assignment=assignment, title=title, statement=statement, position=position)
        save_problem(problem, draft_revision(automata.load(reference, alphabet=alphabet), kind=kind), None)
    return logins
