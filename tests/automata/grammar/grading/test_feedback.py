from itertools import product
from random import Random

import pytest

import automata
from automata.grading.exercise import Exercise
from automata.grading.headlines import headline
from tests.automata.grammar.grading.reports import (
    ANBN,
    DYCK,
    MACHINE,
    PALINDROMES,
    edits,
    graded,
    is_correct,
    read,
)
from tests.automata.grammar.grammars import language, random_grammar, random_pushdown, simulate
from tests.automata.notations import load_claimed

SHORT_WORDS = ["".join(word) for length in range(7) for word in product("ab", repeat=length)]
CNF = "S -> AB | AC; C -> SB; A -> a; B -> b"


def test_words_on_both_sides_come_with_a_tree_or_with_how_far_they_get():
    report = graded("S -> aSbb | ε")
    words = [(example["word"], example["reference_accepts"]) for example in report["counterexamples"]]
    assert words[:4] == [("ab", True), ("abb", False), ("aabb", True), ("aaabbb", True)]
    missed, extra = report["details"]["examples"][:2]
    assert (missed["read"], missed["tree"]) == (2, None)
    assert extra["derivation"] == ["S", "aSbb", "abb"]
    assert [(node["symbol"], node["depth"], node["rule"]) for node in extra["tree"]] == [
        ("S", 0, 1),
        ("a", 1, None),
        ("S", 1, 2),
        ("b", 1, None),
        ("b", 1, None),
    ]
    assert graded("S -> (S) | ε", DYCK)["summary"].endswith(
        "as far as (), but no word that it derives starts with ()(."
    )


def test_a_machine_shows_its_run_with_the_stack():
    report = graded(MACHINE.replace("δ(q, ε, Z) = (r, Z)", "δ(q, ε, ε) = (r, ε)"), ANBN, "pda")
    run = [
        (step["move"], step["state"], "".join(step["stack"]))
        for step in report["details"]["examples"][0]["run"]
    ]
    assert run == [(None, "p", "Z"), (1, "p", "AZ"), (2, "q", "AZ"), (4, "r", "AZ")]
    assert report["summary"].endswith("It can end in r, which is accepting, with AZ on the stack.")
    assert (report["details"]["marked"], report["hints"][0]["edges"]) == ([4], [["q", "ε, ε → ε", "r"]])


def test_ambiguity_has_two_trees_and_a_broken_form_names_its_rules():
    shown = graded("E -> E+E | a", "E -> E+a | a", "unambiguous")["details"]["ambiguity"]
    assert (shown["word"], len(shown["trees"])) == ("a+a+a", 2)
    assert sorted(steps[2] for steps in shown["derivations"]) == ["E+E+E", "a+E"]
    report = graded("S -> AB | aC | B; C -> SB; A -> a; B -> b", "S -> aSb | ab | b", "cnf")
    assert report["summary"].startswith("The rule S → aC is not in Chomsky normal form: a terminal must")
    assert [row["rule"] for row in report["details"]["not_cnf"]] == [2, 3]


@pytest.mark.parametrize(
    ("kind", "reference", "answer", "expected"),
    [
        ("grammar", ANBN, "S -> aSb | ab", ["Change the rule S → ab to S → ε."]),
        ("grammar", ANBN, "S -> bSa | ε", ["Change the rule S → bSa to S → aSb."]),
        ("grammar", ANBN, f"{ANBN} | {'a' * 20}", [f"Remove the rule S → {'a' * 20}."]),
        ("grammar", ANBN, "T -> Ub; U -> aT | ε", ["Make U the start variable."]),
        ("grammar", "S -> aSbS | bSaS | ε", "S -> aSb | bSa | ε", ["Add the rule S → SS."]),
        ("grammar", PALINDROMES, "S -> aSa | bSb | ε", ["Add the rule S → a.", "Add the rule S → b."]),
        ("grammar", "{a^n b^n}", "S -> aSb | Sb | ε", ["Remove the rule S → Sb."]),
        ("cnf", "S -> aSb | ab", CNF.replace("AC", "aC"), ["Change the rule S → aC to S → AC."]),
        ("unambiguous", ANBN, f"{ANBN} | ab", ["Remove the rule S → ab."]),
        ("pda", ANBN, MACHINE.replace("accept: r", "accept: p, r"), ["Make p not accepting."]),
        (
            "pda",
            ANBN,
            MACHINE.replace("δ(q, b, A) = (q, ε); ", ""),
            ["Add the move from q to q on b, A → ε."],
        ),
        (
            "pda",
            ANBN,
            MACHINE.replace("(p, A)", "(p, AA)"),
            ["Change the move from p to p on a, ε → AA to be a, ε → A."],
        ),
    ],
)
def test_a_repair_is_the_fewest_edits_and_is_correct(kind, reference, answer, expected):
    report = graded(answer, reference, kind)
    assert edits(report) == expected
    assert is_correct(report["details"]["repair"]["text"], reference, kind)
    assert report["hints"]


def test_a_machine_whose_stack_grows_without_reading_is_repaired():
    moves = "δ(p, ε, S) = (p, SS); δ(p, ε, S) = (p, aSb); δ(p, ε, S) = (p, ε); δ(p, a, a) = (p, ε)"
    report = graded(f"start: p; stack: S; {moves}", "S -> aSbS | ε", "pda", settings={"accept_by": "empty"})
    assert edits(report) == ["Add the move from p to p on b, b → ε."]


def test_without_a_repair_a_hint_says_where_to_begin():
    report = graded("S -> aSa | bSb | cSc | ε", "S -> aSa | bSb | cSc | a | b | c | ε")
    assert "repair" not in report["details"]
    assert [hint["message"] for hint in report["hints"]] == [
        "One change would put a right. Look at the rules for S."
    ]


@pytest.mark.parametrize(
    ("reference", "answer", "start", "expression"),
    [
        (
            ANBN,
            "S -> aSbS | bSaS | ε",
            "Your grammar accepts exactly the words that have as many a's as b's.",
            None,
        ),
        (
            PALINDROMES,
            "S -> aSa | bSb | ε",
            "Your grammar accepts exactly the palindromes of even length.",
            None,
        ),
        ("count(a) == count(b)", "S -> aSbS | ε", "You miss the words of the language that", None),
    ],
)
def test_a_description_says_how_far_it_was_checked(reference, answer, start, expression):
    description = graded(answer, reference)["descriptions"][0]
    assert description["message"].startswith(start)
    assert description["message"].endswith("This was checked on every word up to length 12.")
    assert "checked" not in headline(description, "ab")
    assert expression in (None, description["language"])


@pytest.mark.parametrize(
    ("kind", "reference", "answer", "basis", "score"),
    [
        ("grammar", PALINDROMES, "S -> aSa | bSb | a | ε", "mistakes", 0.72),
        ("grammar", PALINDROMES, "S -> aSa | bSb | ε", "mistakes", 0.54),
        ("grammar", ANBN, "S -> aSb", "mistakes", 0.63),
        ("grammar", ANBN, "S -> ε | T | a | b | bab; T -> aTb | ab", "words", 0.62),
        ("grammar", ANBN, "S -> ε", "too_far", 0),
        ("grammar", ANBN, "S -> ε | ab | aabb | aaabbb", "too_far", 0),
        ("grammar", PALINDROMES, "S -> aS | bS | ε", "trivial", 0),
        ("cnf", "S -> aSb | ab", "T -> ab | aTb", "given", 0),
        ("unambiguous", "S -> SS | (S) | ε", "S -> SS | (S) | () | ε", "too_far", 0),
    ],
)
def test_credit(kind, reference, answer, basis, score):
    report = graded(answer, reference, kind)
    assert (report["score_basis"], report["score"]) == (basis, score)
    assert graded(answer, reference, kind, partial_credit=False)["score"] == 0


def test_each_step_to_normal_form_earns_its_share_and_padding_earns_nothing():
    given = "S -> aSb | aSbb | aSbbb | aSbbbb | ab"
    apart = given.replace("a", "A").replace("b", "B") + "; A -> a; B -> b"
    report = graded(apart, given, "cnf", given=read(given))
    assert (report["score_basis"], report["score"]) == ("rules", 0.3)
    assert graded("S -> aSb | ab | aabb | aaabbb; U -> a | b")["score"] <= graded("S -> aSb | ab")["score"]


def follows_the_moves(machine, symbols, run):
    state, read, stack = machine["start"], 0, machine["stack"]
    for step in run[1:]:
        move = machine["moves"][step["move"] - 1]
        assert (move["source"], move["pop"]) == (state, stack[: len(move["pop"])])
        assert symbols[read : read + len(move["read"])] == move["read"]
        state, read, stack = (
            move["target"],
            read + len(move["read"]),
            move["push"] + stack[len(move["pop"]) :],
        )
        assert (step["state"], step["read"], step["stack"]) == (state, read, stack)
    return True


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["grammar", "pda"])
def test_all_that_a_report_says_of_a_random_answer_is_true(kind):
    random, repaired, described = Random(4), 0, 0

    def words(answer):
        return (
            language(answer, 6) if kind == "grammar" else {w for w in SHORT_WORDS if simulate(answer, w)[0]}
        )

    for _ in range(20):
        reference, answer = ((random_grammar if kind == "grammar" else random_pushdown)(random) for _ in "12")
        settings = {"accept_by": answer.accept_by} if kind == "pda" else {}
        ours, theirs = words(answer), words(reference)
        if not theirs:
            continue
        report = Exercise(reference, kind, settings=settings).grade(answer)
        assert report.score <= 0.9 or ours == theirs
        for example in report.as_dict()["details"].get("examples", ()):
            word = example["word"]
            assert len(word) > 6 or (word in theirs) == example["reference_accepts"] != (word in ours)
            assert kind == "grammar" or follows_the_moves(
                report.as_dict()["details"]["pushdown"], [*word], example["run"]
            )
        if repair := report.as_dict()["details"].get("repair"):
            repaired += 1
            assert words(load_claimed(repair["text"], accept_by=None)) == theirs
        for description in report.descriptions:
            described += 1
            fitting = set(filter(automata.read_language(description["language"], "ab").accepts, SHORT_WORDS))
            wrong, claimed = {
                "accepts_exactly": (ours, fitting),
                "misses": (theirs - ours, fitting & theirs),
                "adds": (ours - theirs, fitting - theirs),
            }[description["code"]]
            assert claimed == wrong if description["all"] else claimed <= wrong
    assert repaired > 2
    assert described > 5
