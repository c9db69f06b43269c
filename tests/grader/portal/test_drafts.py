"""A page that has not seen the newest draft never destroys it."""

import re

import pytest

from submissions.models import Draft
from submissions.work.drafts import MOST_OTHERS
from tests.grader.portal.pages import editor_settings, hidden_fields, typed_text


@pytest.fixture
def save(student, url):
    return lambda content, version: student.post(
        f"{url}draft/", {"content": content, "version": version}
    ).json()


def kept():
    draft = Draft.objects.get()
    return [draft.content, *(other["content"] for other in draft.others)]


def test_two_tabs_each_keep_their_latest_work(student, url, save):
    a = save("a1", 0)["version"]
    b = save("b2", save("b1", a)["version"])["version"]
    assert kept() == ["b2"]
    conflict = save("a2", a)
    assert [other["version"] for other in conflict["others"]] == [b]
    save("a3", conflict["version"])
    assert kept() == ["a3", "b2"]
    save("b3", b)
    assert kept() == ["b3", "a3"]
    (other,) = editor_settings(student.get(url))["draft"]["others"]
    student.post(f"{url}draft/", {"discard_content": other["version"]})
    assert kept() == ["b3"]


def test_sending_the_same_again_is_no_conflict(save):
    save("one", 0)
    assert save("two", 1)["version"] == save("two", 1)["version"] == 2
    assert kept() == ["two"]


def test_only_the_newest_few_are_kept(save):
    for number in range(MOST_OTHERS + 3):
        save(str(number), 0)
    assert sorted(map(int, kept())) == list(range(2, MOST_OTHERS + 3))


def test_a_stale_plain_form_keeps_the_newer_text_too(student, url):
    student.post(f"{url}draft/", {"text": "0", "version": 0})
    form = hidden_fields(student.get(url))
    student.post(f"{url}draft/", {"text": "01", "version": 1})
    student.post(url, {**form, "text": "00"})
    assert kept() == ["00", "01"]
    student.post(url, {**hidden_fields(student.get(url)), "text": "000"})
    assert kept() == ["000", "01"]


def test_a_save_that_names_no_version_keeps_what_it_replaces(student, url, save):
    save("one", 0)
    student.post(f"{url}draft/", {"content": "two"})
    assert kept() == ["two", "one"]


@pytest.mark.parametrize("button", ["", "try/"])
def test_a_plain_form_opened_on_an_attempt_keeps_the_draft_and_links_to_it(student, school, url, button):
    attempt = school.hand_in(b"0*")
    student.post(f"{url}draft/", {"text": "(0+1)*1", "version": 0})
    form = hidden_fields(student.get(f"{url}?attempt={attempt.pk}"))
    student.post(url + button, {**form, "text": "0*1"})
    assert kept() == ["0*1", "(0+1)*1"]
    (link,) = re.findall(r'href="([^"#]*\?draft=\d+)', student.get(url).text)
    page = student.get(link)
    assert typed_text(page) == "(0+1)*1"
    student.post(url, {**hidden_fields(page), "text": "(0+1)*11"})
    assert kept() == ["(0+1)*11", "0*1"]


def test_drafts_that_were_handed_in_make_room_first(school, save):
    save("only a draft", 0)
    school.hand_in(b"0*")
    for content in ("0*", *map(str, range(MOST_OTHERS))):
        save(content, 0)
    assert "only a draft" in kept() and "0*" not in kept()


def test_large_drafts_are_bounded_and_stay_out_of_the_page(student, url):
    empty = len(student.get(url).content)
    for field in ("content", "text"):
        for number in range(6):
            reply = student.post(f"{url}draft/", {field: str(number).ljust(999_000, '"'), "version": 0})
            assert len(reply.content) < 1_000
    assert len(student.get(url).content) < empty + 10_000
    assert [len(draft.others) for draft in Draft.objects.all()] == [2, 2]
    for version in (5, 6):
        opened = student.post(f"{url}draft/", {"open_text": version}).json()
        assert opened["content"] == str(version - 1).ljust(999_000, '"')


def test_nobody_opens_anothers_draft(student, school, url):
    student.post(f"{url}draft/", {"text": "mine", "version": 0})
    student.force_login(school.classmate)
    assert student.post(f"{url}draft/", {"open_text": 1}).status_code == 404
    assert "mine" not in typed_text(student.get(f"{url}?draft=1"))
