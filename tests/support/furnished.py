"""The sample school in mid-term, with one of everything that a URL can name."""

from decimal import Decimal

from django.urls import get_resolver, reverse

import automata
from grader.api.models import Token
from grader.lms.models import Inbox, Platform, Webhook
from submissions.coursework import bank, images
from submissions.coursework.problems import draft_revision, save_problem
from submissions.models import Extension, Problem, Regrade
from submissions.models.grades import SecondLook
from submissions.work import regrades
from tests.support.marking import pdf
from tests.support.school import RIGHT, WRONG


def furnish(school):
    """Returns a value for each URL parameter. What a student can own is the student's."""
    submission = school.hand_in(WRONG)
    school.problem.asks_justification, school.problem.marked_points = True, Decimal(2)
    save_problem(school.problem, None, school.instructor)
    school.problem.rubric.create(points=2, text="A sample item.")
    writing = school.hand_in(pdf(), filename="sample.pdf", justification=True)
    Extension.objects.create(assignment=school.assignment, student=school.student, extra_attempts=2)
    save_problem(school.problem, draft_revision(automata.load(RIGHT), kind="dfa"), school.instructor)
    SecondLook.objects.create(submission=submission, reason="A sample request.")
    name = images.upload(
        school.course, school.instructor, "sample", b'<svg xmlns="http://www.w3.org/2000/svg"/>'
    )
    Problem.objects.filter(pk=school.problem.pk).update(statement=f"![A sample image]({name})")
    regrade = regrades.start(school.problem, school.instructor)
    Regrade.objects.update(status=Regrade.Status.READY)
    Token.issue(school.student, "Sample token")
    Inbox.objects.create(course=school.course)
    webhook = Webhook.objects.create(course=school.course, url="https://lms.example.edu/hook")
    platform = Platform.objects.create(
        owner=school.instructor, name="Sample LMS", issuer="https://lms.example.edu", client_id="1"
    )
    connection = platform.connections.create(context_id="1", title="Sample", course=school.course)
    return {
        "course_id": school.course.pk,
        "assignment_id": school.assignment.pk,
        "problem_id": school.problem.pk,
        "submission_id": submission.pk,
        "writing_id": writing.pk,
        "withdrawn_id": submission.pk,
        "student_id": school.student.pk,
        "fingerprint": submission.result.fingerprint,
        "number": 1,
        "kind": "subset",
        "stem_id": school.assignment.stems.create(title="A sample stem").pk,
        "name": name,
        "regrade_id": regrade.pk,
        "token_id": Token.objects.get().pk,
        "webhook_id": webhook.pk,
        "platform_id": platform.pk,
        "connection_id": connection.pk,
        "link_id": connection.links.create(resource_id="1", problem=school.problem).pk,
        "upload_id": school.assignment.bulk_uploads.create(filename="sample.zip", status="preview").pk,
        "invitation_id": school.course.invitations.create(role="ta", expires_at=submission.received_at).pk,
        "code": school.course.join_code,
        "key": next(iter(bank.entries())),
    }


def staff_addresses(values):
    """By name, every route of the dashboard, with its parameters taken from what `furnish` returned."""
    routes = get_resolver().namespace_dict["teach"][1].reverse_dict
    parameters = {name: routes[name][0][0][1] for name in routes if isinstance(name, str)}
    return {
        name: reverse(f"teach:{name}", kwargs={key: values[key] for key in keys})
        for name, keys in sorted(parameters.items())
    }
