"""Only valid input is compared. The oracle is Python's `re`, or a plain test, on every short word."""

import json
import pickle
import re
from itertools import product
from random import Random

import pytest

import automata
from automata import Automaton, InputError, read_language
from automata.grading.exercise import Exercise, review_reference

WORDS = ["".join(word) for length in range(9) for word in product("ab", repeat=length)]
EVEN_AS = read_language("count(a) % 2 == 0", "ab")
# Right on a*b*, and wrong on ba.
SORTED_EVEN = "start: p\naccept: p, r\np -> q: a\nq -> p: a\np -> r: b\nr -> r: b"


def graded(answer, kind="dfa", within="a*b*", reference=EVEN_AS, **settings):
    exercise = Exercise(reference, kind, settings={"within": within, **settings})
    return exercise.grade_file(answer, alphabet="ab").as_dict()


def random_dfa(random):
    states = "pqrs"[: random.randint(2, 4)]
    edges = [(state, symbol, random.choice(states)) for state in states for symbol in "ab"]
    accepting = [state for state in states if random.random() < 0.5]
    return Automaton.build(states=states, starts=["p"], accepting=accepting, transitions=edges, alphabet="ab")


@pytest.mark.parametrize("kind", ["dfa", "nfa", "epsilon-free", "any", "minimal"])
def test_an_answer_may_do_anything_with_other_words(kind):
    assert graded(SORTED_EVEN, kind, within="")["verdict"] == "incorrect"
    report = graded(SORTED_EVEN, kind)
    assert (report["verdict"], report["checked_up_to"]) == ("correct", None)


@pytest.mark.parametrize(
    ("within", "valid"),
    [
        ("a*b*", re.compile("a*b*").fullmatch),
        ("not contains(bb)", lambda word: "bb" not in word),
        ("{a^n b^n}", lambda word: word == "a" * (len(word) // 2) + "b" * (len(word) // 2)),
        ("S -> aSa | bSb | ε", lambda word: word == word[::-1] and not len(word) % 2),
    ],
)
def test_witnesses_and_repairs_keep_to_the_valid_input(within, valid):
    random, repaired = Random(1), 0
    words = list(filter(valid, WORDS))
    for _ in range(12):
        reference, answer = random_dfa(random), random_dfa(random)
        report = Exercise(reference, "dfa", settings={"within": within}).grade(answer).as_dict()
        assert report["witness"] == next(
            (w for w in words if answer.accepts(w) != reference.accepts(w)), None
        )
        assert all(valid(example["word"]) for example in report["counterexamples"])
        if report["repair"]:
            machine = automata.load(json.dumps(report["repair"]["machine"]))
            assert all(machine.accepts(word) == reference.accepts(word) for word in words)
            repaired += 1
    assert repaired > 5


def test_a_repair_leaves_alone_what_only_invalid_input_shows():
    report = graded(SORTED_EVEN.replace("q -> p: a", "q -> q: a"))
    assert (report["witness"], len(report["repair"]["edits"]), report["repair"]["smallest"]) == (
        "aa",
        1,
        True,
    )
    assert report["score"] >= 0.5
    assert all(note["message"].startswith("Of the valid inputs") for note in report["patterns"])


def test_an_expression_is_repaired_for_the_valid_input():
    assert graded("(aa)*b*", "regex")["verdict"] == "correct"
    assert graded("(aa)*b", "regex")["expression_repair"]["expression"] == "(aa)*b*"


def test_accepting_all_the_valid_input_earns_nothing():
    report = graded("a*b*", "regex")
    assert (report["score"], report["score_basis"]) == (0, "trivial")


def test_input_that_is_not_regular_gives_a_check_unless_the_languages_are_equal():
    assert graded("(aa)*(bb)*", "regex", "{a^n b^n}")["checked_up_to"] == 100
    assert graded("(b+ab*a)*", "regex", "{a^n b^n}")["checked_up_to"] is None
    assert graded("(aa)*(bb+bbb)*", "regex", "{a^n b^n}")["verdict"] == "correct"
    assert graded("a*(bb+bbb)*", "regex", "{a^n b^n}")["witness"] == "aaabbb"


def test_a_state_limit_below_the_references_may_be_met():
    reference = read_language("count(a) % 2 == 0 and contains(b)", "ab")
    answer = "start: p\naccept: r\np -> q: a\nq -> p: a\np -> r: b\nr -> r: b"
    assert graded(answer, reference=reference, max_states=3)["verdict"] == "correct"


def test_authors_are_told_what_it_means_for_minimal_and_subset():
    def codes(kind, within="a*b*"):
        return [
            note.code
            for note in review_reference(automata.minimize(EVEN_AS), kind, settings={"within": within})
        ]

    assert "many_minimal" in codes("minimal")
    assert "ignored_rule" in codes("subset")
    assert "trivial_within" in codes("dfa", "b*")
    assert codes("dfa") == []


@pytest.mark.parametrize("within", ["a*c", "contains(a) and not contains(a)", "(a"])
def test_valid_input_that_is_no_use_is_refused(within):
    with pytest.raises(InputError, match="The valid input"):
        graded("a", within=within)


def test_an_exercise_can_go_to_another_process():
    exercise = Exercise(EVEN_AS, "regex", settings={"within": "{a^n b^n}"})
    assert pickle.loads(pickle.dumps(exercise.grade))(automata.load("(aa)*b*")).verdict == "correct"


AS_MANY = read_language("count(a) == count(b)", "ab")
PUSHDOWN = "start: p\naccept: f\nstack: Z\np -> p: a, ε -> A\np -> p: b, A -> ε\np -> f: ε, Z -> Z"


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        ("grammar", "S -> aSb | bab | ε"),
        ("unambiguous", "S -> aSb | ε"),
        ("cnf", "S -> AB | AC | ε\nT -> AB | AC\nC -> TB\nA -> a\nB -> b"),
        ("pda", PUSHDOWN),
    ],
)
def test_context_free_answers_are_compared_on_the_valid_input(kind, answer):
    assert graded(answer, kind, "", AS_MANY)["verdict"] == "incorrect"
    report = graded(answer, kind, "a*b*", AS_MANY)
    assert report["verdict"] == "correct"
    assert "every valid input" in report["summary"]


@pytest.mark.parametrize(
    ("kind", "answer", "witness"),
    [("grammar", "S -> aSb | ba", ""), ("pda", PUSHDOWN.replace("b, A -> ε", "b, A -> A"), "ab")],
)
def test_they_are_repaired_for_the_valid_input(kind, answer, witness):
    report = graded(answer, kind, "a*b*", AS_MANY)
    assert (report["witness"], len(report["details"]["repair"]["edits"])) == (witness, 1)
    assert all(re.fullmatch("a*b*", example["word"]) for example in report["counterexamples"])


def test_a_long_valid_word_shows_a_grammar_wrong():
    listed = "S -> ε | " + " | ".join("a" * n + "b" * n for n in range(1, 18))
    assert graded(listed, "grammar", "a*b*", AS_MANY)["witness"] == "a" * 18 + "b" * 18


def test_regular_grammars_are_proved_on_regular_input():
    report = graded("S -> aaS | B\nB -> bB | ε", "grammar")
    assert (report["verdict"], report["checked_up_to"]) == ("correct", None)


def test_a_grammar_for_all_the_valid_input_earns_nothing():
    assert graded("S -> aS | Sb | ε", "grammar", "a*b*", AS_MANY)["score_basis"] == "trivial"
