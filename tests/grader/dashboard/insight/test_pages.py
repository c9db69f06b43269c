from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from submissions.grades.overrides import set_override
from submissions.insight import progress
from submissions.models import Extension, GroupFeedback, Submission
from submissions.work import regrades
from tests.support.classwork import CONTAINS_1, ENDS_IN_0, ENDS_IN_11, drawn, drop, points, revise, work_on
from tests.support.pages import press
from tests.support.school import REFERENCE, RIGHT, WRONG, native

BY_HAND = [(71, 143), (203, 96), (318, 171)]
UNUSUAL = native(
    "a b c d e",
    "a c",
    ["a 0 b", "a 1 c", "b 0 d", "b 1 e", "c 0 e", "c 1 b", "d 0 c", "d 1 d", "e 0 a", "e 1 d"],
)
RIGHT_IN_THREE = native("a b c", "b c", ["a 0 a", "a 1 b", "b 0 a", "b 1 c", "c 0 a", "c 1 c"])


@pytest.fixture(autouse=True)
def signed_in(school, client):
    revise(school, REFERENCE)
    client.force_login(school.ta)


def page(client, school, name="insight"):
    return client.get(reverse(f"teach:{name}", args=[school.problem.pk]))


def group_of(answer):
    return reverse("teach:mistake", args=[answer.problem_id, answer.result.fingerprint])


def matches(client, school):
    rows = page(client, school, "similarity").context["rows"]
    return [(row["match"].same_positions, [s.username for s, _, _ in row["members"]]) for row in rows]


def test_unlike_answers_with_one_language_are_one_mistake_counted_by_student(school, client):
    for content in (WRONG, WRONG, RIGHT):
        school.hand_in(content)
    school.hand_in(ENDS_IN_11, school.classmate)
    school.hand_in(CONTAINS_1, school.classmate)
    school.hand_in(b"0*1(0+1)*", school.enrol("third"))
    school.hand_in(WRONG, school.ta)
    school.hand_in(WRONG, leaver := school.enrol("leaver"))
    drop(leaver)
    response = page(client, school)
    groups = [row["mistake"] for row in response.context["drawn"]]
    assert [(len(g.members), len(g.solved), len(g.holding)) for g in groups] == [(3, 1, 2), (1, 0, 0)]
    assert "3 students made this same mistake" in response.text
    assert "Wrongly accepts <code>10</code>" in response.text
    assert [(report["witness"], count) for report, count, _ in response.context["words"]] == [
        ("10", 3),
        ("1", 1),
    ]


def test_a_mistake_is_shown_with_its_drawing_and_repair_and_the_courses_empty_word(school, client):
    school.course.empty_word = "λ"
    school.course.save()
    answer = school.hand_in(native("p q", "p q", ["p 0 p", "p 1 q", "q 0 p", "q 1 q"]))
    text = page(client, school).text
    assert "Wrongly accepts <code>λ</code>" in text
    assert answer.result.report["repair"]["edits"][0]["message"] in text
    assert "data-state" in text


def test_the_right_language_in_the_wrong_form_is_named_as_such(school, client):
    revise(school, REFERENCE, kind="dfa")
    answer = school.hand_in(b"(0+1)*1")
    assert "1 student had the right language but broke a rule" in page(client, school).text
    client.post(group_of(answer), {"percent": "50"})
    school.hand_in(RIGHT, school.classmate)
    assert points(school) == {"student": 5, "classmate": 10}


def test_a_groups_score_and_comment_reach_its_members_and_later_joiners(school, client):
    answer = school.hand_in(WRONG)
    school.hand_in(ENDS_IN_0, school.enrol("other"))
    client.post(group_of(answer), {"percent": "62.5", "comment": "Only the last symbol matters."})
    later = school.hand_in(CONTAINS_1, school.classmate)
    assert points(school) == {"student": 6.25, "classmate": 6.25, "other": 0}
    assert 'value="62.5"' in client.get(group_of(answer)).text
    press(client, group_of(answer), "Save", percent="")
    assert points(school) == {"student": 0, "classmate": 0, "other": 0}
    assert school.course.audit.filter(action__startswith="group.").count() == 3
    client.force_login(school.classmate)
    assert "Only the last symbol matters." in client.get(reverse("portal:submission", args=[later.pk])).text


def test_a_score_over_100_or_for_an_unknown_group_is_refused(school, client):
    assert client.post(group_of(school.hand_in(WRONG)), {"percent": "101"}).context["form"].errors
    assert client.post(group_of(school.hand_in(RIGHT)), {"percent": "1"}).status_code == 404
    assert not GroupFeedback.objects.exists()


def test_feedback_for_a_group_that_a_regrade_emptied_can_still_be_removed(school, client):
    group = group_of(school.hand_in(WRONG))
    client.post(group, {"percent": "10"})
    revise(school, CONTAINS_1)
    work_on(regrades.start(school.problem, None, skip_preview=True))
    assert points(school) == {"student": 10}
    assert group in page(client, school).text
    assert client.get(group).status_code == 200
    assert group not in press(client, group, "Save", percent="", follow=True).text


def test_the_charts_count_students(school, client):
    for content in (WRONG, WRONG, RIGHT):
        school.hand_in(content)
    school.hand_in(WRONG, school.classmate)
    for name, given in (("a", "0.01"), ("b", "2"), ("c", "9.99"), ("d", "11")):
        set_override(school.problem, school.enrol(name), Decimal(given), "", school.ta)
    response = page(client, school)
    assert [segment.students for segment in response.context["segments"]] == [1, 1, 0, 4]
    assert [column.students for column in response.context["attempts"]] == [0, 0, 1, 0, 0, 0]
    assert [column.students for column in response.context["scores"]] == [1, 1, 1, 0, 0, 1, 2]
    assert "Attempts until correct, by attempts. 1: 0 students. 2: 0 students. 3: 1 student." in response.text


def test_a_problem_worth_nothing_has_charts_too(school, client):
    school.problem.points = 0
    school.problem.save()
    school.hand_in(WRONG)
    assert sum(column.students for column in page(client, school).context["scores"]) == 1


def test_stuck_is_several_attempts_or_none_left_until_solved_or_given_full_points(school):
    def stuck():
        found = progress.stuck(school.course, [school.problem])
        return [(one.student_id, one.attempts, one.out_of_attempts) for one in found]

    for _ in range(3):
        school.hand_in(WRONG)
    school.hand_in(WRONG, school.classmate)
    assert stuck() == [(school.student.pk, 3, False)]
    school.hand_in(RIGHT)
    school.set_policy(max_attempts=1)
    assert stuck() == [(school.classmate.pk, 1, True)]
    extension = Extension.objects.create(
        assignment=school.assignment, student=school.classmate, extra_attempts=1
    )
    assert stuck() == []
    extension.delete()
    set_override(school.problem, school.classmate, Decimal(10), "", school.ta)
    assert stuck() == []


def test_shared_positions_are_listed_and_equal_correct_answers_are_not(school, client):
    school.hand_in(drawn(RIGHT_IN_THREE, *BY_HAND), school.classmate)
    school.hand_in(drawn(RIGHT_IN_THREE, *BY_HAND), school.classmate)
    school.hand_in(drawn(RIGHT_IN_THREE, *BY_HAND), school.ta)
    school.hand_in(drawn(RIGHT_IN_THREE, (60, 99), (190, 120), (333, 80)), school.enrol("honest"))
    assert matches(client, school) == []
    school.hand_in(drawn(RIGHT_IN_THREE, *BY_HAND))
    assert matches(client, school) == [(True, ["classmate", "student"])]
    assert "2 of 3 students handed in the same file" in page(client, school, "similarity").text


def test_a_wrong_machine_is_listed_only_while_it_is_unusual(school, client):
    for student in (school.student, school.classmate):
        school.hand_in(ENDS_IN_11, student)
    assert matches(client, school) == []
    school.hand_in(UNUSUAL)
    school.hand_in(UNUSUAL.replace(b'"a"', b'"start"'), school.classmate)
    assert matches(client, school) == [(False, ["student", "classmate"])]
    school.hand_in(UNUSUAL.replace(b'"e", "1", "d"', b'"e", "1", "b"'), school.enrol("third"))
    assert matches(client, school) == []


def test_pairs_that_recur_come_first_and_bulk_files_have_no_order(school, client):
    other = school.add_problem("Another", "1(0+1)*")
    for student in (school.student, school.classmate):
        school.hand_in(UNUSUAL, student)
    assert page(client, school, "similarity").context["pairs"] == []
    for student in (school.student, school.classmate):
        school.hand_in(drawn(RIGHT_IN_THREE, *BY_HAND), student, problem=other)
    response = page(client, school, "similarity")
    assert [[problem for problem, _ in shared] for _, shared in response.context["pairs"]] == [
        [school.problem, other]
    ]
    assert "in the order they handed it in" in response.text
    Submission.objects.filter(student=school.classmate).update(channel="bulk")
    assert matches(client, school) == [(False, ["classmate", "student"])]
    assert "in the order they" not in page(client, school, "similarity").text


def test_many_mistakes_make_a_few_themes_that_are_named_in_english(school, client):
    for number in range(14):
        school.hand_in(f"(0+1)*1 + 1{'0' * (number + 1)} + 0(0+1)*0".encode(), school.enrol(f"s{number}"))
    school.hand_in(b"(0+1)*1(0+1)*")
    response = page(client, school)
    found = [theme for theme, _, _ in response.context["themes"]]
    assert len(found) <= 3 and sum(len(theme.mistakes) for theme in found) == 15
    assert found[0].statement.sort == "description"
    assert response.text.index("What the class gets wrong") < response.text.index("Solved share")
    opened = client.get(reverse("teach:insight", args=[school.problem.pk]), {"theme": 0})
    assert group_of(Submission.objects.get(pk=found[0].mistakes[4].example.submission_id)) in opened.text


def test_unreadable_work_is_not_untried_and_a_shared_symbol_casts_doubt_on_the_alphabet(school, client):
    for number in range(5):
        assert "may be wrong" not in page(client, school).text
        school.hand_in(b"(a+b)*b", school.enrol(f"s{number}"))
    response = page(client, school)
    assert [segment.students for segment in response.context["segments"]] == [0, 0, 5, 2]
    assert "5 students handed in only unreadable answers" in response.text
    course = client.get(reverse("teach:course_insight", args=[school.course.pk]))
    for text in (response.text, course.text):
        assert "The alphabet may be wrong" in text
        assert reverse("teach:edit_problem", args=[school.problem.pk]) in text


def test_agreeing_on_another_language_casts_doubt_on_the_reference_until_some_solve_it(school, client):
    for number, content in enumerate((WRONG, WRONG, CONTAINS_1, ENDS_IN_0, ENDS_IN_11)):
        school.hand_in(content, school.enrol(f"s{number}"))
    assert "3 agree on one other language. The reference may be wrong." in page(client, school).text
    revise(school, REFERENCE, kind="dfa")
    assert "The problem has been changed since." in page(client, school).text
    school.hand_in(RIGHT)
    assert "may be wrong" not in page(client, school).text


def test_staff_are_told_to_look_again_only_before_the_due_time(school, client):
    for hours, told in ((1, True), (-1, False)):
        school.set_policy(due_at=timezone.now() + timedelta(hours=hours))
        text = client.get(reverse("teach:course_insight", args=[school.course.pk])).text
        assert ("Look again nearer the due time" in text) == told


def test_a_mistakes_page_says_when_staffs_score_replaces_the_one_in_its_report(school, client):
    address = reverse("teach:mistake", args=[school.problem.pk, school.hand_in(WRONG).result.fingerprint])
    client.force_login(school.ta)
    assert "Staff gave" not in client.get(address).text
    assert "Staff gave 0% to every" in client.post(address, {"percent": "0"}, follow=True).text
