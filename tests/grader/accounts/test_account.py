import pytest

from grader.lms.models import Platform
from submissions.models import AuditEntry, User
from tests.support.pages import press


def test_a_time_zone_is_chosen_from_those_that_exist_and_can_be_unset(client, school):
    client.force_login(school.student)
    for sent, kept in (("Asia/Tokyo", "Asia/Tokyo"), ("Mars/Olympus", "Asia/Tokyo"), ("", "")):
        press(client, "/accounts/", "Save", time_zone=sent)
        school.student.refresh_from_db()
        assert school.student.time_zone == kept


def test_a_new_name_is_saved_and_the_course_is_told(client, school):
    User.objects.update(time_zone="Asia/Tokyo")
    client.force_login(school.student)
    for _ in range(2):
        press(client, "/accounts/", "Save", first_name=" Zoë ", last_name="Sample")
    school.student.refresh_from_db()
    assert (str(school.student), school.student.time_zone) == ("Zoë Sample", "Asia/Tokyo")
    entry = AuditEntry.objects.get(action="member.renamed")
    assert (entry.course, entry.student) == (school.course, school.student)
    assert "“student” to “Zoë Sample”" in entry.description


@pytest.mark.parametrize("name", ["", "a\0", "a" * 151], ids=["empty", "null", "long"])
def test_an_unusable_name_is_refused(client, school, name):
    client.force_login(school.student)
    assert client.post("/accounts/", {"first_name": name, "last_name": "Sample"}).context["name_form"].errors
    assert not User.objects.filter(last_name="Sample").exists()


@pytest.mark.parametrize(("made_by_the_lms", "status"), [(True, 403), (False, 302)])
def test_an_account_that_an_lms_made_keeps_the_lmss_name(client, school, made_by_the_lms, status):
    platform = Platform.objects.create(issuer="https://lms.example.edu", client_id="sample")
    platform.identities.create(subject="1", user=school.student, made_the_account=made_by_the_lms)
    client.force_login(school.student)
    assert ("Given name" in client.get("/accounts/").text) != made_by_the_lms
    assert client.post("/accounts/", {"first_name": "Sample"}).status_code == status
