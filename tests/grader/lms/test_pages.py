"""The staff's pages for webhooks and the delivery log."""

import pytest
import standardwebhooks

from grader.lms.models import Delivery, Inbox, Link, Receiver, Webhook
from tests.grader.lms.steps import ADA, launch, override, problem_link, sweep
from tests.support.pages import press


@pytest.fixture
def base(school, client):
    client.force_login(school.instructor)
    return f"/teach/courses/{school.course.pk}/lms/"


def test_adding_testing_pausing_and_deleting_a_webhook(school, client, base, receiver):
    address = client.post(f"{base}webhooks/", {"url": receiver.url})["Location"]
    client.post(address, {"action": "test"})
    sweep()
    page = client.get(address)
    (request,) = receiver.received
    assert standardwebhooks.Webhook(page.context["webhook"].secret).verify(request.body, request.headers)
    assert "answered 200" in page.text

    client.post(address, {"action": "pause"})
    override(school.problem, school.student, 5)
    sweep()
    press(client, address, "Resume", url=f"{receiver.url}/moved")
    sweep()
    assert [request.path for request in receiver.received] == ["/hook", "/hook/moved"]
    client.post(address, {"action": "delete"})
    assert not Receiver.objects.exists() and not Delivery.objects.exists()


def test_a_private_address_is_refused_in_the_form(client, base):
    assert "private network" in client.post(f"{base}webhooks/", {"url": "https://127.0.0.1/hook"}).text


def test_secrets_rotate_and_stay_out_of_the_audit_log_and_away_from_tas(school, client, base, webhook):
    Webhook.objects.update(url=f"{webhook.url}?key=hidden-key")
    client.post(f"{base}inbox/", {"action": "open"})
    secrets = {"hidden-key", webhook.secret, Inbox.objects.get().secret}
    pages = (f"{base}inbox/", f"{base}webhooks/{webhook.pk}/")
    for address in pages:
        press(client, address, "Make a new secret")
    secrets |= {Webhook.objects.get().secret, Inbox.objects.get().secret}
    assert len(secrets) == 5
    override(school.problem, school.student, 5)
    sweep()
    client.force_login(school.ta)
    seen = (
        client.get(base).text
        + client.get(f"{base}deliveries/").text
        + str(list(school.course.audit.values()))
    )
    assert not [secret for secret in secrets if secret in seen]
    assert [client.get(address).status_code for address in pages] == [404, 404]


def test_the_log_filters_resends_and_shows_a_receivers_words_as_text(school, client, base, webhook, receiver):
    receiver.answers = [(400, {}, b"no <script>alert(1)</script>")]
    for student in (school.student, school.classmate):
        override(school.problem, student, 5)
    sweep()
    assert "no &lt;script&gt;" in client.get(f"{base}deliveries/").text
    for query, count in {"": 2, "status=failed": 1, "q=classm": 1, "status=%00&q=%00&page=x": 2}.items():
        assert len(client.get(f"{base}deliveries/?{query}").context["page"]) == count
    client.post(f"{base}deliveries/resend/", {"all": ""})
    sweep()
    assert (len(receiver.received), Delivery.objects.filter(status="delivered").count()) == (3, 2)


def test_the_log_takes_the_same_queries_however_long_it_is(
    school, client, base, webhook, django_assert_max_num_queries
):
    for points in range(30):
        override(school.problem, school.student, points)
    sweep()
    with django_assert_max_num_queries(25):
        client.get(f"{base}deliveries/")


def test_another_courses_instructor_can_touch_nothing_through_their_own_course(
    school, client, lms, connection
):
    launch(lms, ADA, **problem_link(school))
    override(school.problem, school.student, 5)
    sweep()
    webhook = Webhook.objects.create(course=school.course, url="https://hooks.example/")
    client.force_login(school.other_instructor)
    base = f"/teach/courses/{school.other_course.pk}/lms/"
    for path in (
        f"webhooks/{webhook.pk}/",
        f"connections/{connection.pk}/",
        f"links/{Link.objects.get().pk}/",
    ):
        assert client.post(base + path).status_code == 404
    for pk in (Delivery.objects.get(kind="score").pk, 10**30, "²"):
        client.post(f"{base}deliveries/resend/", {"delivery": pk})
    assert Delivery.objects.get(kind="score").status == "delivered"


def test_disconnecting_stops_grades_and_keeps_the_students(school, client, base, lms, connection):
    launch(lms, ADA, **problem_link(school))
    client.post(f"{base}connections/{connection.pk}/", {"action": "disconnect"})
    override(school.problem, school.student, 5)
    sweep()
    assert lms.gradebook == {}
    assert school.student.memberships.get().dropped_at is None


def test_a_conflict_over_a_secret_does_not_show_it(client, base, webhook):
    address = f"{base}webhooks/{webhook.pk}/"
    stale = client.get(address)
    press(client, address, "Make a new secret")
    newer = Webhook.objects.get().secret
    conflict = press(client, stale, "Make a new secret")
    assert "A newer one than your page showed" in conflict.text and newer not in conflict.text
    assert Webhook.objects.get().secret == newer
    press(client, conflict, "Do it anyway")
    assert Webhook.objects.get().secret != newer


@pytest.mark.parametrize(
    ("first", "then", "said"),
    [("Forget", "Send all again", "has been forgotten"), ("Disconnect", "Fetch", "no longer connected")],
)
def test_a_tab_left_open_says_what_has_gone(school, lms, connection, client, base, first, then, said):
    launch(lms, ADA, **problem_link(school))
    stale = client.get(base)
    press(client, base, first)
    assert said in press(client, stale, then).text
