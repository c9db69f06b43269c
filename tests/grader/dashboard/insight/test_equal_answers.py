"""What staff decide about a group holds for the answers that are proved equal to it, and for no others."""

from decimal import Decimal
from unittest.mock import patch

import pytest
from django.urls import reverse
from django.utils import timezone

import automata
from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import Options
from automata.grading.equal_answers import proved_alike
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from grader.operations import sweep
from submissions.coursework.problems import draft_revision, save_problem
from submissions.grades import equal_answers
from submissions.grades.overrides import set_group_feedback
from submissions.models import GradeEvent, GroupFeedback
from submissions.work import jobs, regrades
from tests.support.classwork import points, work_on
from tests.support.kinds import add_problem
from tests.support.pages import seen

BEYOND_PROOF = "count(a) * count(a) == count(b) * count(b)"
PLAIN = b"S -> aSb | bSa | SS | eps"
REDUNDANT = PLAIN + b" | abab"
MORE_REDUNDANT = PLAIN + b" | baS"
WRONG = b"S -> aSb | bSa | eps"


@pytest.fixture
def answer(school, client):
    client.force_login(school.ta)
    school.problem = add_problem(school, "grammar", BEYOND_PROOF)
    return school.hand_in(PLAIN)


def page_of(answer):
    return reverse("teach:mistake", args=[answer.problem_id, answer.result.fingerprint])


def reply(client, answer, percent="40", comment="It misses a long word."):
    url = page_of(answer)
    return client.post(url, {"percent": percent, "comment": comment, **seen(client, url)})


def revise(school, reference):
    read = kind_named("grammar").read_reference(Source("file", reference), Options(("a", "b")))
    save_problem(school.problem, draft_revision(read, kind="grammar"), school.instructor)


def finish():
    for pk in GroupFeedback.objects.values_list("pk", flat=True):
        while GroupFeedback.objects.filter(pk=pk, compared_up_to__isnull=False).exists():
            equal_answers.take_turn(pk)


def test_a_redundant_rule_escapes_no_overruling_before_it_or_after(school, client, answer):
    stored = school.hand_in(REDUNDANT, school.classmate)
    assert stored.result.fingerprint != answer.result.fingerprint
    reply(client, answer)
    finish()
    later = school.enrol("later")
    school.hand_in(MORE_REDUNDANT, later)
    assert points(school) == {"student": 4, "classmate": 4, "later": 4}
    assert {event.points for event in GradeEvent.objects.filter(student=later)} == {4}

    overview = client.get(reverse("teach:insight", args=[school.problem.pk]))
    assert [len(row["group"].members) for row in overview.context["unproved"]] == [3]
    assert "Feedback that nobody has" not in overview.text
    assert client.get(page_of(stored)).url == page_of(answer)

    reply(client, answer, "70")
    assert set(points(school).values()) == {7}
    reply(client, answer, "", "")
    assert set(points(school).values()) == {10}
    assert not GroupFeedback.objects.exists()


def test_a_group_keeps_a_reply_of_its_own_until_that_is_removed(school, client, answer):
    other = school.hand_in(REDUNDANT, school.classmate)
    set_group_feedback(
        school.problem, other.result.fingerprint, Decimal("0.9"), "Close.", school.ta, "correct"
    )
    reply(client, answer)
    finish()
    assert points(school) == {"student": 4, "classmate": 9}
    reply(client, other, "", "")
    finish()
    assert points(school) == {"student": 4, "classmate": 4}


def test_a_mere_check_carries_nothing_over(school, client, answer):
    reply(client, answer)
    with patch("automata.grammar.proofs.proved_equal", return_value=False) as proof:
        school.hand_in(REDUNDANT, school.classmate)
    assert proof.called
    assert points(school) == {"student": 4, "classmate": 10}


def test_a_reply_that_is_saved_while_an_answer_is_graded_reaches_it(school, client, answer):
    store = jobs._store

    def after_the_reply(*arguments):
        reply(client, answer)
        finish()
        return store(*arguments)

    with patch("submissions.work.jobs._store", after_the_reply):
        school.hand_in(REDUNDANT, school.classmate)
    assert points(school) == {"student": 4, "classmate": 4}


def test_the_sweep_wakes_a_comparison_whose_message_was_lost(school, answer):
    set_group_feedback(school.problem, answer.result.fingerprint, Decimal(0), "No.", school.ta, "correct")
    GroupFeedback.objects.update(overdue_at=timezone.now())
    sweep.STEPS["re-send comparisons of answers"]()
    assert GroupFeedback.objects.get().overdue_at > timezone.now()


def test_a_regrade_carries_a_reply_to_an_answer_that_it_leaves_unproved(school, client, answer):
    revise(school, REDUNDANT + b" | a")
    school.hand_in(REDUNDANT, school.classmate)
    set_group_feedback(school.problem, answer.result.fingerprint, Decimal("0.4"), "No.", school.ta, "correct")
    finish()
    revise(school, BEYOND_PROOF.encode())
    work_on(regrades.start(school.problem, school.instructor, skip_preview=True))
    assert points(school) == {"student": 4, "classmate": 4}


def alike(first, second, reference, kind):
    reports = [automata.grade(each, reference, kind).as_dict() for each in (first, second)]
    return proved_alike(*reports, DEFAULT_LIMITS)


def test_wrong_answers_are_alike_only_with_one_language_and_the_same_broken_rules():
    assert alike(WRONG, WRONG + b" | ab", PLAIN, "grammar")
    assert not alike(WRONG, WRONG + b" | a", PLAIN, "grammar")
    assert not alike(b"S -> AA\nA -> a", b"S -> aa", PLAIN, "cnf")


def test_agreeing_on_every_short_word_is_not_enough():
    assert not alike(WRONG, WRONG + b" | " + b"a" * 41, PLAIN, "grammar")


def test_pushdown_automata_are_alike_with_a_needless_move():
    moves = "start: p\naccept: f\nstack: Z\nδ(p, a, ε) = (p, A)\nδ(p, ε, ε) = (q, ε)\nδ(q, b, A) = (q, ε)"
    machine = f"{moves}\nδ(q, ε, Z) = (f, Z)"
    assert alike(machine, f"{machine}\nδ(p, b, A) = (q, ε)", PLAIN, "pda")
    assert not alike(machine, f"{machine}\nδ(q, a, A) = (q, ε)", PLAIN, "pda")


def test_what_may_be_overruled_for_ambiguity_says_nothing_of_its_language():
    report = automata.grade(PLAIN, PLAIN, "grammar").as_dict()
    assert proved_alike(report, report, DEFAULT_LIMITS)
    doubtful = {**report, "details": {**report["details"], "ambiguity_checked_up_to": 14}}
    assert not proved_alike(doubtful, report, DEFAULT_LIMITS)


def test_turing_machines_are_alike_but_for_names_and_unreachable_states():
    def machine(moves, accept="f"):
        return f"start: s\naccept: {accept}\nδ(s, a) = (s, a, R)\n{moves}"

    def turing(first, second):
        reference = automata.load("a*", alphabet="a")
        return alike(first, second, reference, "turing")

    back = "δ(s, _) = ({0}, _, L)\nδ({0}, a) = (f, a, R)\nδ({0}, _) = (f, _, R)"
    assert turing(machine(back.format("p")), machine(back.format("q") + "\nδ(u, a) = (s, a, L)"))
    assert not turing(machine(back.format("p")), machine(back.format("p").replace("(f, a, R)", "(f, a, L)")))
