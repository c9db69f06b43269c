"""The `subset` kind: each state's set and each edge."""

from dataclasses import replace
from itertools import combinations
from random import Random

import pytest

import automata
from automata import Automaton
from automata.finite.grading.shape import renamed
from automata.finite.notation.native import from_native
from automata.grading.kinds.subset import KIND
from benchmarks import mistakes
from tests.automata.grading.machines import closure, codes, machine, step
from tests.automata.notations import dump

NFA = machine("q0 a q1; q0 b q0; q0 - q3; q1 a q2; q2 - q1; q2 b q3", "q3")


def braces(subset):
    return "{" + ",".join(sorted(subset)) + "}"


def by_hand(nfa, name=braces, *, empty_set=True, every_set=False):
    subsets = [closure(nfa.transitions, nfa.starts)]
    if every_set:
        subsets += [frozenset(s) for n in range(len(nfa.states) + 1) for s in combinations(nfa.states, n)]
    edges = []
    for subset in subsets:
        for symbol in nfa.alphabet:
            if (target := step(nfa.transitions, subset, symbol)) or empty_set:
                edges.append((name(subset), symbol, name(target)))
                subsets += [target] * (target not in subsets)
    return Automaton.build(
        states=dict.fromkeys(map(name, subsets)),
        alphabet=nfa.alphabet,
        starts=[name(subsets[0])],
        accepting=[name(subset) for subset in subsets if subset & nfa.accepting],
        transitions=edges,
    )


def first_wrong_step(answer):
    report = automata.grade(answer, NFA, "subset")
    assert report.verdict == "incorrect"
    assert (
        automata.grade(from_native(report.as_dict()["repair"]["machine"]), NFA, "subset").verdict == "correct"
    )
    [problem] = report.problems
    assert problem.code == "wrong_subset"
    return problem.message


@pytest.mark.parametrize("empty_set", [True, False])
@pytest.mark.parametrize("every_set", [True, False])
def test_the_empty_set_and_unreachable_sets_may_be_drawn_or_left_out(empty_set, every_set):
    random = Random(1)
    for nfa in [NFA, *(mistakes.random_nfa(random, 4) for _ in range(10))]:
        answer = by_hand(nfa, empty_set=empty_set, every_set=every_set)
        assert automata.grade(answer, nfa, "subset").verdict == "correct"


@pytest.mark.parametrize(
    "name",
    [
        lambda subset: "{ " + ", ".join(sorted(subset, reverse=True)) + " }",
        lambda subset: ",".join(sorted(subset)) or "∅",
        lambda subset: "".join(sorted(subset)) or "Ø",
        lambda subset: "_".join(sorted(subset)) or "q_dead",
        lambda subset: "[" + " ".join(sorted(subset)).upper() + "]",
        lambda subset: braces(state[1] for state in subset),
        lambda subset: "q" + "".join(sorted(state[1] for state in subset)) if subset else "trap",
        lambda subset: f"S{len(subset)} = {braces(subset)}",
        lambda subset: (
            r"\{" + ",".join(sorted(subset)).replace("q", "q_") + r"\}" if subset else r"\emptyset"
        ),
        lambda subset: braces(subset).translate(str.maketrans("0123", "₀₁₂₃")),
    ],
)
def test_sets_may_be_written_in_the_usual_ways(name):
    assert automata.grade(by_hand(NFA, name), NFA, "subset").verdict == "correct"


@pytest.mark.parametrize(
    "names", [("1", "2", "12"), ("p", "q", "p,q"), ("a", "A", "dead"), ("q1", "q10", "0")]
)
def test_an_ambiguous_name_has_the_benefit_of_the_doubt(names):
    nfa = renamed(machine("x a x; x a y; x b z; z a y", "y"), dict(zip("xyz", names, strict=True)))

    def name(subset):
        return braces(subset) if len(subset) != 1 else min(subset)

    assert automata.grade(by_hand(nfa, name), nfa, "subset").verdict == "correct"


def test_the_given_nfa_is_the_one_to_convert():
    assert automata.grade(by_hand(NFA), automata.minimize(NFA), "subset", given=NFA).verdict == "correct"


def test_a_forgotten_closure_is_named():
    assert first_wrong_step(renamed(by_hand(NFA), {"{q1,q2}": "{q2}"})) == (
        "On a, {q1} goes to {q1, q2}, but your edge goes to {q2}. "
        "The closure is forgotten: empty moves also lead to q1."
    )
    assert first_wrong_step(renamed(by_hand(NFA), {"{q0,q3}": "{q0}"})) == (
        "The construction starts in {q0, q3}, but your start state is {q0}. "
        "The closure is forgotten: empty moves also lead to q3."
    )


def test_each_other_sort_of_wrong_step_is_named():
    right = by_hand(NFA)
    assert "has no edge on a" in first_wrong_step(replace(right, transitions=right.transitions[1:]))
    assert "{q3} must be accepting" in first_wrong_step(replace(right, accepting=right.accepting - {"{q3}"}))
    assert "{q1} is accepting, but" in first_wrong_step(replace(right, accepting=right.accepting | {"{q1}"}))
    assert "The name B is not a set" in first_wrong_step(renamed(right, {"{q1}": "B"}))
    assert "The name B is not a set" in first_wrong_step(replace(right, states=(*right.states, "B")))
    assert "both stand for {}" in first_wrong_step(replace(right, states=(*right.states, "∅")))


def test_a_wrong_name_is_one_edit():
    report = automata.grade(renamed(by_hand(NFA), {"{q1,q2}": "{q2}"}), NFA, "subset")
    assert [edit["message"] for edit in report.as_dict()["repair"]["edits"]] == ["Rename {q2} to {q1, q2}."]
    assert report.score >= 0.6


@pytest.mark.parametrize("every_set", [False, True])
def test_one_slip_anywhere_is_caught_and_is_one_edit(every_set):
    random = Random(2)
    for _ in range(40):
        nfa = mistakes.random_nfa(random, 3)
        right = by_hand(nfa, every_set=every_set)
        answer = mistakes.slip(random, right)
        report = automata.grade(answer, nfa, "subset", complete=True).as_dict()
        if (set(answer.transitions), answer.starts, answer.accepting) != (
            set(right.transitions),
            right.starts,
            right.accepting,
        ):
            assert set(codes(report["problems"])) & {"wrong_subset", "incomplete"}
            assert len(report["repair"]["edits"]) == 1
            assert report["score"] >= 0.6 or report["score_basis"] in ("trivial", "stock")


def test_handing_back_the_nfa_earns_nothing():
    assert automata.grade(NFA, NFA, "subset").score == 0


def as_jflap_converts(nfa, spoil=""):
    """States called q0, q1…, each with the ids of its set in a label."""
    dfa = by_hand(
        nfa, lambda subset: ",".join(str(nfa.states.index(s)) for s in sorted(subset)) or "Trap State"
    )
    text = dump(dfa, "jff")
    for number, name in enumerate(dfa.states):
        label = name + spoil * (number == 0)
        text = text.replace(f'name="{name}">', f'name="q{number}"><label>{label}</label>')
    return text


@pytest.mark.parametrize("names", ["q0 q1 q2 q3", "A B C D", "q1 q2 q3 q4"])
def test_a_set_may_stand_in_a_jflap_label(names):
    nfa = replace(NFA, states=("q0", "q1", "q2", "q3"))
    nfa = renamed(nfa, dict(zip(nfa.states, names.split(), strict=True)))
    assert automata.grade(as_jflap_converts(nfa), nfa, "subset").verdict == "correct"
    wrong = automata.grade(as_jflap_converts(nfa, spoil=",1"), nfa, "subset")
    assert [problem.code for problem in wrong.problems] == ["wrong_subset"]
    assert wrong.score >= 0.6


def test_a_jflap_label_that_is_only_a_note_leaves_the_names_alone():
    text = dump(by_hand(NFA), "jff").replace("<initial/>", "<initial/><label>1</label>")
    assert automata.grade(text, NFA, "subset").verdict == "correct"


@pytest.mark.parametrize(
    ("names", "fault"),
    [
        ({}, None),
        ({"{q1}": "q1"}, None),
        ({"{q1}": "A"}, "The name A is not a set of the NFA's states."),
        ({"{q1}": "{q3,q0}"}, "{q0,q3} and {q3,q0} both stand for {q0, q3}."),
    ],
)
def test_a_name_that_visibly_breaks_the_rule_is_found_without_grading_and_is_graded_wrong(names, fault):
    answer = renamed(by_hand(NFA), names)
    found = [breach.hint["message"] for breach in KIND.rules.visible_breaches(answer, NFA)]
    assert found == ([fault] if fault else [])
    assert automata.grade(answer, NFA, "subset").verdict == ("incorrect" if fault else "correct")
    assert KIND.rules.visible_breaches(answer, None) == []
