import json
import pickle
import random
from itertools import product
from pathlib import Path

import pytest

import automata
from automata.constructions.samples import samples_for
from automata.core.document import Document
from automata.core.limits import Budget
from automata.formalisms import feedback_in, formalism_named, from_document
from automata.grading.exercise import review_reference
from automata.grading.reveal import redact
from tests.automata.constructions.support import (
    BANK,
    CASES,
    COPY,
    DFA,
    KIND,
    exercise,
    grade,
    model_answer,
    reference,
)
from tests.automata.grading import fairness

CLASSIC_STAR = "Q' = Q\ns' = s\nA' = A ∪ {s}\nδ'(q, ε) = {s} if q ∈ A\nδ'(q, a) = {δ(q, a)}"
ORACLES = {
    "complement": automata.complement,
    "product": automata.intersection,
    "prefix": automata.prefix,
    "suffix": automata.suffix,
    "reverse": automata.reverse,
    "star": automata.star,
    "subset": automata.determinize,
}


def machine_in(shown):
    return formalism_named("finite").from_body(shown["machine"])


@pytest.mark.parametrize("case", [c for c in CASES if c["kind"] == "construction"], ids=lambda c: c["task"])
def test_the_expected_verdicts(case):
    assert grade(case["reference"], case["answer"], brief=True).verdict == case["verdict"]


@pytest.mark.parametrize("task", ORACLES)
def test_the_references_of_the_bank_agree_with_the_operations_of_the_finite_engine(task):
    checker = KIND.grader(exercise(task).question).checker
    for case in random.Random(1).sample(checker.samples.cases, 40):
        built = checker.build(checker.reference, case, Budget()).named(("0", "1"))
        expected = ORACLES[task](*(machine.to_automaton(("0", "1")) for machine in case))
        assert automata.compare(built, expected).equivalent


@pytest.mark.parametrize(("sorts", "small"), [(("DFA",), 66), (("NFA",), 1032), (("DFA", "DFA"), 66**2)])
def test_every_small_machine_is_tried_once_and_hundreds_of_larger_ones(sorts, small):
    samples = samples_for(sorts, ("0", "1"))
    machines = {
        tuple(each.to_automaton(("0", "1")) for each in case) for case in samples.cases[: samples.small]
    }
    assert (len(machines), samples.complete_up_to, len(samples.cases)) == (small, 2, small + 300)


def test_a_correct_answer_is_said_to_be_checked():
    report = grade("star", model_answer("star"))
    assert (report.score, report.checked_up_to) == (1, 2)
    assert "all 66 given DFAs of up to two states, and for 300 larger ones. That is a check" in report.summary


def test_where_the_small_cases_are_too_many_no_more_is_claimed():
    assert samples_for(("NFA", "NFA"), ("0", "1")).complete_up_to == 1


def test_the_classic_wrong_star_is_shown_the_smallest_machine_and_the_word_in_both():
    report = grade("star", CLASSIC_STAR).as_dict()
    defeat, word = report["details"]["defeat"], report["witness"]
    given, built = machine_in(defeat["given"][0]), machine_in(defeat["built"])
    assert (len(given.states), word) == (1, "0")
    assert built.accepts(word) and not automata.star(given).accepts(word)
    assert automata.compare(built, automata.star(given)).witness == word
    assert defeat["built"]["run"] == [list(states) for states in built.trace(word)]
    assert len(defeat["given"][0]["run"]) == len(word) + 1


@pytest.mark.parametrize(
    "answer",
    [
        CLASSIC_STAR,
        CLASSIC_STAR.replace("A ∪ {s}", "{s}"),
        CLASSIC_STAR.replace("{s}", "{s'}"),
        CLASSIC_STAR.replace("δ'(q, ε) = {s}", "δ'(q, a) = {δ(s, a)}"),
        CLASSIC_STAR.replace("δ'(q, a) = {δ(q, a)}", "δ'(new, a) = {δ(new, a)}"),
    ],
)
def test_a_start_state_that_runs_come_back_to_is_one_mistake(answer):
    report = grade("star", answer).as_dict()
    assert report["score"] == 0.5
    assert "can also come back to s in the middle of a word. See line 2." in report["hints"][0]["message"]
    repaired = feedback_in(report).repair.result.body["text"]
    assert grade("star", repaired).verdict == "correct"
    assert answer.splitlines()[-1] in repaired
    assert "new" not in redact(report, "location")["hints"][0]["message"]


def test_a_new_start_state_earns_nothing_where_it_is_the_whole_task():
    with_empty_word = "Q' = Q ∪ {n}\ns' = n\nA' = A ∪ {n}\nδ'(n, ε) = {s}\nδ'(q, a) = δ(q, a)"
    report = grade(DFA + with_empty_word, COPY.replace("A' = A", "A' = A ∪ {s}"))
    assert (report.score_basis, report.score < 0.2) == ("machines", True)
    assert "come back to s" in report.hints[0]["message"]


def test_an_unreachable_state_defeats_starting_anywhere():
    report = grade("suffix", model_answer("suffix").replace("{δ*(s, x) | x ∈ Σ*}", "Q"))
    given = machine_in(report.details["defeat"]["given"][0])
    assert given.reachable() < set(given.states)


@pytest.mark.parametrize("looks_ahead", [1, 2, 3])
def test_a_fault_that_needs_a_larger_machine_is_found_on_the_smallest(looks_ahead):
    words = ", ".join("".join(w) or "ε" for n in range(looks_ahead + 1) for w in product("01", repeat=n))
    answer = COPY.replace("A' = A", f"A' = {{q ∈ Q | δ*(q, x) ∈ A for some x ∈ {{{words}}}}}")
    report = grade("prefix", answer, brief=True)
    assert len(machine_in(report.details["defeat"]["given"][0]).states) == looks_ahead + 2


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("s' = (s, before)", "s' = s", "By line 2, s' is q0, which is not in Q'."),
        ("A' = A × {after}", "A' = A", "By line 3, A' holds q0, which is not in Q'."),
        ("{(δ(q, a), side)}", "{δ(q, a)}", "and nor is its member q0."),
    ],
)
def test_a_value_outside_the_states_is_no_machine(old, new, said):
    report = grade("delete", model_answer("delete").replace(old, new))
    assert (report.verdict, report.problems[0].code) == ("incorrect", "not_a_machine")
    assert said in report.summary


def test_handing_back_the_nfa_is_no_subset_construction():
    report = grade("subset", COPY)
    assert (report.verdict, report.problems[0].code, report.score) == ("incorrect", "nondeterministic", 0)


def test_empty_moves_of_a_given_machine_must_be_followed():
    task = DFA.replace("DFA", "ε-NFA") + model_answer("subset").replace("{s}", "E({s})").replace("δ(", "δ*(")
    assert grade(task, model_answer("subset"), brief=True).verdict == "incorrect"
    assert grade(task, COPY + "\nδ'(q, ε) = δ(q, ε)").verdict == "correct"


SLIPS = [
    ("prefix", "for some", "for all"),
    ("prefix", "δ'(q, a) = δ(q, a)", "δ'(q, a) = δ(s, a)"),
    ("suffix", "{δ*(s, x) | x ∈ Σ*}", "Q"),
    ("reverse", "A' = {s}", "A' = A"),
    ("star", "\nδ'(q, ε) = {new} if q ∈ A", ""),
    ("star", " if q ∈ A", ""),
    ("delete", "δ(q, 0)", "δ(q, 1)"),
    ("delete", "A × {after}", "A × {before, after}"),
    ("delete", "(s, before)", "(s, after)"),
    ("subset", "≠", "="),
]


def test_one_slip_earns_half_and_its_repair_is_correct():
    reports = {slip: grade(slip[0], model_answer(slip[0]).replace(*slip[1:])) for slip in SLIPS}
    fairness.assert_one_slip_earns_half(reports)
    for (task, *_), report in reports.items():
        assert grade(task, feedback_in(report.as_dict()).repair.result.body["text"]).verdict == "correct"


def test_credit_does_not_depend_on_the_students_names_or_method():
    slipped = model_answer("delete").replace("A × {after}", "Q × {after}")
    renamed = slipped.replace("before", "1").replace("after", "0")
    assert grade("delete", renamed).score == grade("delete", slipped).score >= 0.5
    by_sets = "Q' = P(Q)\ns' = A\nA' = {R ⊆ Q | s ∉ R}\nδ'(R, a) = {p ∈ Q | δ(p, a) ∈ R}"
    report = grade("reverse", by_sets)
    assert (report.score >= 0.5, report.marked) == (True, [3])


def test_blind_answers_earn_little():
    accepting = ("A", "Q", "∅", "Q − A", "{s}")
    blind = [COPY.replace("A' = A", f"A' = {each}") for each in accepting]
    blind.append("Q' = Q ∪ {new}\ns' = new\nA' = A\nδ'(new, ε) = {s}\nδ'(q, a) = δ(q, a)")
    tasks = ("prefix", "suffix", "reverse", "star", "delete")
    fairness.assert_blind_answers_earn_little(
        {(t, answer): grade(t, answer) for t in tasks for answer in blind}
    )


def test_a_further_slip_does_not_pay():
    once = [model_answer(task).replace(old, new) for task, old, new in SLIPS[6:8]]
    pairs = [(grade("delete", each), grade("delete", each.replace("δ(q, a)", "q"))) for each in once]
    fairness.assert_a_further_slip_does_not_pay(pairs)


def test_each_level_shows_only_its_share():
    full = grade("suffix", model_answer("suffix").replace("{δ*(s, x) | x ∈ Σ*}", "Q")).as_dict()
    shown = {level: redact(full, level) for level in ("verdict", "counterexamples", "location", "repair")}
    assert set(shown["verdict"]["details"]) == {"construction"}
    assert "defeat" in shown["counterexamples"]["details"] and not shown["counterexamples"]["hints"]
    assert shown["location"]["hints"][0]["message"] == "It is enough to change the rules. See line 4."
    assert [level for level, report in shown.items() if "δ*(s, x)" in str(report)] == ["repair"]


def test_the_library_grades_text_and_a_grader_can_go_to_another_process():
    assert automata.grade(CLASSIC_STAR, BANK["star"]["reference"], "construction").verdict == "incorrect"
    grader = pickle.loads(pickle.dumps(KIND.grader(exercise("star").question)))
    assert grader.grade(reference(BANK["star"]["reference"])).verdict == "correct"


@pytest.mark.parametrize(
    ("task", "language"),
    [
        ("delete", "{x y | x 1 y ∈ L}"),
        ("delete", "{xy | x0y ∈ L or xy ∈ L}"),
        ("prefix", "{y | xy ∈ L}"),
        ("star", "L+"),
        ("reverse", "L"),
        ("halves", "{x | xx ∈ L}"),
        ("complement", "L L"),
    ],
)
def test_a_reference_that_does_not_build_its_language_is_refused(task, language):
    text = f"{DFA}L' = {language}\n{model_answer(task)}"
    (note,) = review_reference(reference(text), "construction")
    assert note.code == "unusable"
    assert note.message.startswith("The reference does not build L'. Where M has Q = {q0")


@pytest.mark.parametrize(
    ("language", "accepting", "move"),
    [
        ("{w | w w^R w ∈ L(M) or w ∉ Σ*} ∪ Σ*", "Q", "q"),
        ("{w | w 0^n ∈ L for some n}", "{q ∈ Q | δ*(q, x) ∈ A for some x ∈ {0}*}", "δ(q, a)"),
        ("{w | wx ∈ L for all x ∈ Σ*}", "{q ∈ Q | δ*(q, x) ∈ A for all x ∈ Σ*}", "δ(q, a)"),
        ("{w | wa ∈ L for some a ∈ Σ}", "{q ∈ Q | δ(q, a) ∈ A for some a ∈ Σ}", "δ(q, a)"),
        ("{w | wxx ∈ L}", "{q ∈ Q | δ*(q, xx) ∈ A for some x ∈ Σ*}", "δ(q, a)"),
    ],
)
def test_a_reference_that_builds_its_language_is_accepted(language, accepting, move):
    text = f"{DFA}L' = {language}\nQ' = Q\ns' = s\nA' = {accepting}\nδ'(q, a) = {move}"
    assert review_reference(reference(text), "construction") == []


@pytest.mark.parametrize("task", ["reverse", "product"])
def test_the_languages_of_the_bank_are_read(task):
    assert review_reference(exercise(task).reference, "construction") == []


def test_a_reference_that_builds_no_machine_or_the_wrong_sort_is_refused():
    with pytest.raises(automata.InputError, match="s' is q0, which is not in Q'"):
        exercise(DFA + COPY.replace("Q' = Q", "Q' = A"))
    (note,) = review_reference(exercise("star").reference, "construction", settings={"builds": "dfa"})
    assert (note.code, "has an empty move" in note.message) == ("unusable", True)


def test_the_frozen_document_still_grades():
    (sample,) = json.loads((Path(__file__).parents[2] / "frozen/documents-1-construction.json").read_text())
    stored = from_document(Document.from_dict(sample["document"]))
    assert automata.grade(model_answer("delete"), stored, "construction").verdict == "correct"
    assert automata.grade(COPY, stored, "construction").verdict == "incorrect"
