"""Partial credit, as properties over seeded wrong answers and as examples."""

import os
import subprocess
import sys
from dataclasses import replace
from functools import cache
from random import Random
from statistics import mean

import pytest

import automata
from automata.core.limits import Limits
from automata.finite.grading.shape import renamed
from automata.grading.exercise import Exercise
from benchmarks import mistakes
from tests.automata.grading.machines import (
    ENDS_AB,
    EVEN_A,
    THIRD_FROM_RIGHT,
    machine,
    padded,
    same_language,
)
from tests.automata.machines import kth_from_right, shuffled

KINDS = ["dfa", "minimal", "any", "nfa"]


def references(random, kind, number):
    textbook = mistakes.textbook_dfas()
    for _ in range(number):
        if kind in ("any", "nfa") and random.random() < 0.5:
            yield mistakes.random_nfa(random, random.randint(3, 6))
        elif random.random() < 0.5:
            yield random.choice([dfa for dfa in textbook if len(dfa.states) >= 3])
        else:
            yield mistakes.random_minimal_dfa(random, random.randint(3, 7))


def spoilt(kind, slips, number):
    """Exercises, each with an answer that has so many slips."""
    random = Random(f"{kind} {slips}")
    for reference in references(random, kind, number):
        answer = mistakes.slips(random, reference, slips, deterministic=kind in ("dfa", "minimal"))
        yield Exercise(reference, kind), answer


def assorted(kind, number):
    random = Random(kind)
    for exercise, answer in spoilt(kind, 3, number):
        reference = exercise.reference
        yield exercise, answer
        yield exercise, mistakes.with_states_merged(random, reference)
        yield exercise, mistakes.random_dfa(random, random.randint(2, 5), "".join(reference.alphabet))


@cache
def graded(kind):
    """Several properties are checked on the same answers, each with its report."""
    return [(exercise, answer, exercise.grade(answer)) for exercise, answer in assorted(kind, 7)]


def is_trivial(answer):
    return len(automata.minimize(answer).states) == 1


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_only_a_correct_answer_gets_more_than_nine_tenths(kind):
    unspoilt = [(exercise, answer, exercise.grade(answer)) for exercise, answer in spoilt(kind, 0, 5)]
    for exercise, answer, report in graded(kind) + unspoilt:
        if kind != "minimal":
            assert (report.verdict == "correct") == same_language(answer, exercise.reference)
        assert report.score == 1 if report.verdict == "correct" else 0 <= report.score <= 0.9
        assert report.score_reason.endswith(".")


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("slips", "least"), [(1, 0.6), (2, 0.3)])
def test_a_slip_or_two_keep_real_credit(kind, slips, least):
    for exercise, answer in spoilt(kind, slips, 80):
        report = exercise.grade(answer)
        assert is_trivial(answer) or report.score_basis == "stock" or report.score >= least


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_names_and_order_do_not_matter(kind):
    random = Random(1)
    for exercise, answer, report in graded(kind):
        assert exercise.grade(shuffled(answer, random)).score == report.score


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_padding_with_unreachable_states_gains_nothing(kind):
    random = Random(2)
    for exercise, answer, report in graded(kind):
        assert exercise.grade(padded(random, answer, random.randint(1, 3))).score <= report.score


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["dfa", "any"])
def test_padding_with_the_whole_solution_gains_nothing(kind):
    for exercise, answer in assorted(kind, 8):
        copy = renamed(exercise.reference, {state: f"copy {state}" for state in exercise.reference.states})
        both = replace(
            answer,
            states=answer.states + copy.states,
            accepting=answer.accepting | copy.accepting,
            transitions=answer.transitions + copy.transitions,
        )
        assert exercise.grade(both).score <= exercise.grade(answer).score


def test_guessing_earns_little():
    random = Random(3)
    scores = [
        automata.grade(mistakes.random_dfa(random, 5), mistakes.random_minimal_dfa(random, 5), "dfa").score
        for _ in range(60)
    ]
    assert mean(scores) < 0.2


@pytest.mark.slow
def test_an_exercise_carries_nothing_from_one_answer_to_the_next():
    random, exercise = Random(4), Exercise(THIRD_FROM_RIGHT, "any")
    answers = [mistakes.random_nfa(random, 3, random.choice(["ab", "abc"])) for _ in range(6)]
    fresh = [Exercise(THIRD_FROM_RIGHT, "any").grade(answer).as_dict() for answer in answers]
    assert [exercise.grade(answer).as_dict() for answer in answers * 2] == fresh * 2


@pytest.mark.slow
def test_the_report_is_the_same_in_every_process():
    script = (
        "from tests.automata.finite.credit.test_score import assorted\n"
        "for kind in 'minimal', 'any': print([e.grade(a).as_dict() for e, a in assorted(kind, 4)])"
    )
    outputs = {
        subprocess.run(
            [sys.executable, "-c", script],
            env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": os.pathsep.join(sys.path)},
            capture_output=True,
            check=True,
        ).stdout
        for seed in "12"
    }
    assert len(outputs) == 1


@pytest.mark.parametrize(
    "answer",
    [
        machine("p a q; q b r", ""),
        replace(ENDS_AB, accepting=frozenset(ENDS_AB.states)),
        machine("p a p; p b p", "p", alphabet="abc"),
        automata.load("(a+b)*"),
    ],
)
def test_accepting_everything_or_nothing_earns_nothing(answer):
    report = automata.grade(answer, ENDS_AB)
    assert (report.score, report.score_basis) == (0, "trivial")


def test_accepting_everything_earns_nothing_even_when_the_dfa_is_too_large():
    reference = kth_from_right(6)
    report = automata.grade(replace(reference, accepting=frozenset("p")), reference, limits=Limits(subsets=1))
    assert (report.minimal_states, report.score, report.score_basis) == (None, 0, "trivial")


def test_a_trivial_language_earns_full_credit_when_it_is_the_answer():
    assert automata.grade("(a+b)*", "(a*b*)*").score == 1


def test_handing_back_the_given_machine_earns_nothing_under_any_disguise():
    random, solution = Random(5), automata.minimize(THIRD_FROM_RIGHT)
    exercise = Exercise(solution, "dfa", given=THIRD_FROM_RIGHT)
    for answer in (THIRD_FROM_RIGHT, shuffled(THIRD_FROM_RIGHT, random), padded(random, THIRD_FROM_RIGHT, 2)):
        report = exercise.grade(answer)
        assert (report.score, report.score_basis) == (0, "given")


def test_the_given_language_earns_nothing_when_the_task_is_to_change_it():
    odd = replace(EVEN_A, accepting=frozenset("o"))
    assert automata.grade("b*(ab*ab*)*", odd).score > 0
    assert automata.grade("b*(ab*ab*)*", odd, given=EVEN_A).score_basis == "given"


def test_a_correct_answer_earns_full_credit_even_if_it_was_given():
    assert automata.grade(ENDS_AB, ENDS_AB, "minimal", given=ENDS_AB).score == 1


def test_minimizing_earns_by_progress():
    def cycle(size):
        edges = "; ".join(f"{n} a {(n + 1) % size}" for n in range(size))
        return machine(edges, " ".join(map(str, range(0, size, 2))))

    scores = [automata.grade(cycle(size), cycle(12), "minimal").score for size in (14, 12, 8, 4, 2)]
    assert scores[:2] == [0, 0]
    assert 0 < scores[2] < scores[3] < scores[4] == 1


def test_forgetting_the_dead_state_is_one_mistake_however_many_edges_it_takes():
    reference = machine("p a q; q b r", "r", alphabet="abcdefgh")
    report = automata.grade(reference, reference, "dfa", complete=True)
    assert len(report.as_dict()["repair"]["edits"]) > 20
    assert 0.6 <= report.score <= 0.9


def test_a_regular_expression_that_misses_one_word_earns_most_of_the_credit():
    assert 0.6 <= automata.grade("a(a+b)*a", "a+a(a+b)*a", "regex").score <= 0.9


def test_a_sparse_language_is_not_matched_by_rejecting_most_words():
    assert automata.grade("bbbbbbbbbbbbbbba", "abb").score == 0


def test_a_problem_can_be_all_or_nothing():
    answer = replace(ENDS_AB, starts=("1",))
    report = automata.grade(answer, ENDS_AB, partial_credit=False)
    assert (report.score, report.score_basis) == (0, "all_or_nothing")
    assert report.repair
    assert automata.grade(ENDS_AB, ENDS_AB, partial_credit=False).score == 1


def test_a_solution_drawn_beside_the_answer_gains_nothing():
    solution = "r a r; r b t; s a t; s b s; t a s; t b t"
    attempt = "p a p; q a q; q b q; u a q; u b u"
    reference = machine(solution, "r t")
    alone = automata.grade(machine(attempt, "p q u"), reference, "dfa")
    beside = automata.grade(machine(f"{attempt}; {solution}", "p q u r t"), reference, "dfa")
    assert beside.score <= alone.score < 0.6


def test_one_slip_earns_credit_when_the_shortest_witness_is_out_of_reach():
    steps = ["p 0 p; p 1 p; p 0 s1", *(f"s{i} {a} s{i + 1}" for i in range(1, 20) for a in "01")]
    answer, reference = (machine(";".join(edges), "s20") for edges in (steps[:-1], steps))
    report = automata.grade(answer, reference, "nfa", limits=Limits(work=500_000))
    assert (report.verdict, report.witness_shortest) == ("incorrect", False)
    assert report.score >= 0.6


@pytest.mark.parametrize("kind", ["dfa", "minimal", "nfa"])
def test_a_drawing_one_edit_from_correct_never_scores_nothing(kind):
    for reference in mistakes.textbook_dfas()[:8]:
        answers = [replace(reference, accepting=reference.accepting ^ {state}) for state in reference.states]
        answers += [replace(reference, starts=(state,)) for state in reference.states]
        exercise = Exercise(reference, kind)
        for answer in filter(is_trivial, answers):
            assert exercise.grade(answer).score >= 0.6 or len(reference.states) < 3
    report = automata.grade(replace(ENDS_AB, accepting=frozenset()), ENDS_AB, kind)
    assert (report.score, report.score_basis) == (0.63, "mistakes")


def test_padding_does_not_make_a_trivial_answer_a_drawing_of_some_size():
    answer = machine("p a p; p b p", "p", extra="x y")
    assert automata.grade(answer, "a*", "dfa").score == 0


def test_a_hidden_reference_is_not_what_the_problem_starts_from():
    natural = machine("p a p; p b p; p a q; q b r", "r")
    assert Exercise(natural, "dfa").grade(natural).score_basis == "given"
    assert Exercise(natural, "dfa", infer_given=False).grade(natural).score == 0.25
    assert Exercise(natural, "dfa", infer_given=False, given=natural).grade(natural).score == 0


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_brief_grading_has_the_same_verdict_and_no_higher_a_score(kind):
    for exercise, answer, report in graded(kind):
        brief = Exercise(exercise.reference, kind, brief=True).grade(answer)
        assert (brief.verdict, brief.witness, brief.repair) == (report.verdict, report.witness, None)
        assert brief.score <= report.score
        assert ("brief" in dict(brief.notices)) == (report.verdict == "incorrect")


@pytest.mark.parametrize(
    ("answer", "reference", "reason"),
    [
        (
            machine("x a y; x b x; y a y; y b z; z a y; z b z", "z"),
            ENDS_AB,
            "One edge is wrong, in a problem that takes three states. That earns 63%.",
        ),
        ("a(a+b)*a", "a+a(a+b)*a", "The answer gets only one word wrong. That earns 68%."),
        ("ab*", "(ab)*", "One small change would make the expression right. That earns 63%."),
        ("xa*", "a*b*", "No credit: the answer accepts no word over {a, b}."),
    ],
)
def test_the_reason_can_be_read_aloud(answer, reference, reason):
    assert automata.grade(answer, reference).score_reason == reason


def test_removing_some_of_the_empty_moves_earns_their_share():
    given = machine("p c p; p - q; q a q; q - r; r b r", "r")

    def score(edges, accepting):
        return automata.grade(machine(edges, accepting), given, "epsilon-free", given=given).score

    assert score("p c p; p - q; q a q; q b r; r b r", "q r") == 0.25
    assert score("p c p; p - q; q a q; q - r; r b r", "q r") == 0
    assert score("p c p; p - q; q a q; r b r", "q r") == 0


@pytest.mark.parametrize(
    ("edges", "accepting", "reason"),
    [
        ("S b S; S a A; A a A; A b D; D a D; D b D", "", "One state is missing the accepting mark,"),
        ("S b S; S a A; A a A; A b D; D a D; D b D", "A D", "One state is wrongly marked as accepting,"),
    ],
)
def test_a_reason_names_the_mistake_as_a_teacher_would(edges, accepting, reason):
    report = automata.grade(machine(edges, accepting), "(a+b)*ab(a+b)*", "dfa")
    assert report.score_reason.startswith(reason)


def test_an_edge_to_a_missing_state_is_named_as_the_missing_state():
    contains_ab = machine("S b S; S a A; A a A; A b D; D a D; D b D", "D")
    report = automata.grade(contains_ab, "(a+b)*aba(a+b)*", "dfa")
    assert report.score_reason.startswith("One state is missing,")


@pytest.mark.parametrize(
    ("answer", "reference", "capped"),
    [
        (machine("A a A; A b D; D a D; D b D", "D"), "(a+b)*ab(a+b)*", True),
        (machine("p a q; q b r; r a s; s b t", "p r t"), "(ab)*", True),
        (machine("p a p; p b q; q a q; q b q", "p"), "a*b*", True),
        (machine("p a p; p b q; q b r; r b q", "p"), "a*(bb)*", False),
        (machine("p a q; q b q; q a r; r b r", "r"), "a(a+b)*ab*", False),
        ("a*b*", "aa*b*", True),
        ("(ab)*", "ab(ab)*", False),
        ("aba", "abb", False),
        ("(a+b)abb", "(a+b)*abb", False),
        ("(a+b+c+d+f+g+h+i)*hb", "(a+b+c+d+f+g+h+i)*ihb", False),
    ],
)
def test_the_cap_is_for_answers_with_nothing_of_the_problem_in_them(answer, reference, capped):
    report = automata.grade(answer, reference)
    assert (report.score_basis, report.score) == ("stock", 0.2) if capped else report.score >= 0.5
