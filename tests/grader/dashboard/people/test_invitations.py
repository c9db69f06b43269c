import re
from datetime import timedelta
from decimal import Decimal
from unittest.mock import patch

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from submissions.grades.overrides import set_override
from submissions.models import Grade, Invitation, Role, User
from submissions.people import claiming, invitations, joining, memberships
from submissions.work import jobs
from submissions.work.intake import submit
from tests.support.pages import press
from tests.support.rosters import MOODLE, import_roster
from tests.support.school import PASSWORD, RIGHT, WRONG

ACCOUNT = {"first_name": "Zoë", "username": "zoe", "password1": PASSWORD, "password2": PASSWORD}


@pytest.fixture
def zoe(school):
    return import_roster(school, MOODLE)[0]


def link_to(school, place):
    return invitations.make_links(school.course, invitations.for_places([place]), school.instructor)[0]


def follow(link, user):
    client = Client()
    client.force_login(user)
    return client.post(link)


def test_a_link_makes_an_account_that_has_the_work_and_then_is_spent(school, zoe, client, settings):
    settings.NERODE_SIGN_UP = False
    school.hand_in(RIGHT, zoe.user, by=school.ta)
    link, spare = link_to(school, zoe), link_to(school, zoe)
    assert link.split("/")[-2] not in str(list(Invitation.objects.values()))
    assert client.get(link).status_code == 200
    assert client.post(link, ACCOUNT).status_code == 302
    account = User.objects.get(username="zoe")
    assert (account.grades.get().points, account.memberships.get().student_number) == (10, "00123")
    assert not User.objects.filter(pk=zoe.user_id).exists()
    assert [follow(each, school.stranger).status_code for each in (link, spare)] == [404, 404]


def test_a_student_who_joined_by_code_keeps_both_sets_of_work(school, zoe):
    for student, points in ((zoe.user, Decimal(9)), (school.student, None)):
        school.hand_in(WRONG, student, by=school.ta, idempotency_key="same")
        set_override(school.problem, student, points, f"For {student}", school.ta)
    follow(link_to(school, zoe), school.student)
    grade = Grade.objects.get()
    assert (grade.student, grade.attempts, grade.points) == (school.student, 2, 9)
    assert school.student.overrides.get().comment == "For student\n\nFor Zoë Núñez"
    assert school.student.memberships.get().email == "zoe@example.edu"


def test_an_answer_being_graded_while_the_place_is_claimed_still_counts(school, zoe):
    submission, evaluate = submit(school.problem, zoe.user, RIGHT, by=school.ta), jobs.evaluate

    def claim_meanwhile(stored, revision):
        if stored.student_id != school.stranger.pk:
            claiming.hand_over(zoe, school.stranger, school.stranger)
        return evaluate(stored, revision)

    with patch.object(jobs, "evaluate", claim_meanwhile):
        jobs.process(submission.pk)
    assert school.stranger.grades.get().points == 10


def test_staff_the_dropped_and_those_with_another_place_cannot_use_it_up(school, zoe):
    link = link_to(school, zoe)
    memberships.drop(school.student.memberships.get(), school.instructor)
    school.classmate.memberships.update(student_number="9")
    refused = (school.instructor, school.student, school.classmate)
    assert [follow(link, user).status_code for user in refused] == [409] * 3
    assert follow(link, school.stranger).status_code == 302


def test_a_sign_in_that_an_lms_vouched_for_cannot_accept(school, zoe):
    link_to(school, zoe)
    school.stranger.confined_to = type(school.course).objects.none()
    with pytest.raises(memberships.CannotChange):
        invitations.accept(Invitation.objects.get(), school.stranger)
    assert Invitation.objects.exists()


@pytest.mark.parametrize("end", ["expiry", "drop", "new address", "withdrawal", "sender leaves"])
def test_a_link_dies(school, zoe, end):
    link = link_to(school, zoe)
    {
        "expiry": lambda: Invitation.objects.update(expires_at=timezone.now()),
        "drop": lambda: memberships.drop(zoe, school.instructor),
        "new address": lambda: import_roster(school, MOODLE.replace("zoe@", "z@")),
        "withdrawal": lambda: invitations.withdraw(Invitation.objects.get(), school.instructor),
        "sender leaves": lambda: school.instructor.memberships.update(role=Role.TA),
    }[end]()
    assert follow(link, school.stranger).status_code == 404


def test_a_staff_link_gives_its_role_once_and_never_lowers_one(school, client):
    client.force_login(school.instructor)
    form = {"role": "ta", "addresses": "new@example.edu", "links": ""}
    ((_, link),) = client.post(reverse("teach:invite_staff", args=[school.course.pk]), form).context["links"]
    visitors = (school.instructor, school.stranger, school.student)
    assert [follow(link, user).status_code for user in visitors] == [409, 302, 404]
    assert school.stranger.memberships.get().role == Role.TA


def test_the_request_only_queues_mail_and_asking_again_sends_no_more(school, zoe, client, mailoutbox):
    client.force_login(school.instructor)
    for _ in range(2):
        client.post(reverse("teach:invite_class", args=[school.course.pk]))
    assert mailoutbox == []
    invitations.send_some()
    letters = {mail.to[0]: mail.body for mail in mailoutbox}
    assert len(mailoutbox) == 2 and set(letters) == {"zoe@example.edu", "sam@example.edu"}
    follow(re.search(r"http\S+", letters["zoe@example.edu"])[0], school.stranger)
    assert school.stranger.memberships.get().student_number == "00123"


def test_mail_that_fails_is_tried_again_and_then_shown_as_failed(school, zoe):
    invitations.mail(school.course, invitations.for_places([zoe]), school.instructor)
    with patch.object(invitations, "send_mail", side_effect=OSError) as send:
        for _ in range(invitations.MAX_TRIES + 1):
            invitations.send_some()
            Invitation.objects.exclude(send_at=None).update(send_at=timezone.now() - timedelta(seconds=1))
    assert (send.call_count, Invitation.objects.get().mail) == (invitations.MAX_TRIES, "failed")


def test_joining_under_a_roster_address_gains_nothing_but_mails_that_address(school, zoe, client, mailoutbox):
    assert client.post("/accounts/signup/", {**ACCOUNT, "email": "ZOE@example.edu"}).status_code == 302
    member = joining.join(school.course, User.objects.get(username="zoe"))
    invitations.send_some()
    assert mailoutbox.pop(0).subject.startswith("Verify your address")
    assert member.student_number == "" and [mail.to for mail in mailoutbox] == [["zoe@example.edu"]]
    client.force_login(school.instructor)
    press(client, reverse("teach:member", args=[school.course.pk, zoe.user_id]), "They are the same person")
    member.refresh_from_db()
    assert member.student_number == "00123"
