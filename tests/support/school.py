"""One course with someone in every role, and some answers to its problem: the words that end in 1."""

import json

import automata
from automata.grading.kinds import DEFAULT_KIND, kind_named
from automata.grading.settings import BESIDE_KIND, gathered
from submissions.coursework.problems import draft_revision, save_problem
from submissions.models import Assignment, Course, Membership, Problem, Role, User
from submissions.work import jobs
from submissions.work.intake import submit

PASSWORD = "a sample password"


def native(states, accepting, edges, alphabet="01"):
    """A native file. Each edge is written "p 0 q", and the first state is the start."""
    return json.dumps(
        {
            "format": 1,
            "alphabet": list(alphabet),
            "states": states.split(),
            "start": states.split()[0],
            "accepting": accepting.split(),
            "transitions": [edge.split(" ") for edge in edges],
        }
    ).encode()


# Its state names appear nowhere else, so a test can look for them in what a student is sent.
REFERENCE = native(
    "secretA secretB",
    "secretB",
    ["secretA 0 secretA", "secretA 1 secretB", "secretB 0 secretA", "secretB 1 secretB"],
)
RIGHT = native("p q", "q", ["p 0 p", "p 1 q", "q 0 p", "q 1 q"])
WRONG = native("p q", "q", ["p 0 p", "p 1 q", "q 0 q", "q 1 q"])  # Accepts 10.
UNREADABLE = b"%PDF-1.4\n"


class School:
    def __init__(self):
        self.course = Course.objects.create(title="Sample course")
        self.instructor = self.enrol("instructor", Role.INSTRUCTOR)
        self.ta = self.enrol("ta", Role.TA)
        self.student = self.enrol("student")
        self.classmate = self.enrol("classmate")
        self.other_course = Course.objects.create(title="Another sample course")
        self.other_instructor = self.enrol("other-instructor", Role.INSTRUCTOR, self.other_course)
        self.stranger = User.objects.create_user("stranger", password=PASSWORD)
        self.assignment = Assignment.objects.create(
            course=self.course, title="Week 1", published=True, grace_minutes=0
        )
        self.problem = self.add_problem("Ends in 1", REFERENCE)

    def enrol(self, username, role=Role.STUDENT, course=None):
        user = User.objects.create_user(
            username, f"{username}@example.edu", PASSWORD, can_teach=role == Role.INSTRUCTOR
        )
        Membership.objects.create(course=course or self.course, user=user, role=role)
        return user

    def add_problem(self, title, reference, alphabet="01", **rules):
        beside = {each.name: rules.pop(each.name) for each in BESIDE_KIND if each.name in rules}
        known = kind_named(rules.get("kind", DEFAULT_KIND)).settings
        rules["settings"], _ = gathered(known, rules.get("settings", {}), beside)
        revision = draft_revision(automata.load(reference, alphabet=alphabet), **rules)
        return save_problem(Problem(assignment=self.assignment, title=title), revision, self.instructor)

    def set_policy(self, **fields):
        for name, value in fields.items():
            setattr(self.assignment, name, value)
        self.assignment.save()

    def hand_in(self, content, student=None, problem=None, **options):
        """Submit, and do the worker's part too."""
        submission = submit(problem or self.problem, student or self.student, content, **options)
        jobs.process(submission.pk)
        submission.refresh_from_db()
        return submission
