import pickle

import pytest

from automata import InputError, grade, load_grammar, read_language
from automata.arguments.word_lists import read_words
from automata.core.limits import DEFAULT_LIMITS
from automata.grading.exercise import Exercise


def graded(answer, language, **settings):
    return grade(answer, read_language(language, "01"), "word", settings=settings).as_dict()


@pytest.mark.parametrize(
    ("text", "expected", "words"),
    [
        ("01\n0011\r\n", 2, ["01", "0011"]),
        ("{ε, 01, and 0011}", 3, ["", "01", "0011"]),
        ('1. "01"\n2. ""', 2, ["01", ""]),
        ("01 0011", 2, ["01", "0011"]),
        ("0 0 1 1", 2, ["0011"]),
        ("0 1", 1, ["01"]),
        ("0 1", 2, ["0", "1"]),
        ("w = 0^3 1³.", 1, ["000111"]),
    ],
)
def test_words_are_read_as_they_are_typed(text, expected, words):
    assert read_words(text, ("0", "1"), expected, DEFAULT_LIMITS) == words


@pytest.mark.parametrize(
    ("answer", "settings", "problems", "score"),
    [
        ("0011", {}, [], 1),
        ("01, 0011, ε", {"words": 3, "shortest": True}, [], 1),
        ("01, 10", {}, ["not_in_language"], 0.5),
        ("01, 01, 0011", {"words": 3}, ["too_few_words"], 0.67),
        ("01, 0011, 000111, 10, 110, 1", {}, ["not_in_language"] * 3, 0.25),
        ("ε, 0, 1", {"words": 3}, ["not_in_language"] * 2, 0.2),
        ("01", {"shortest": True}, ["not_shortest"], 0),
        ("ε, 0011", {"words": 2, "shortest": True}, ["not_shortest"], 0.5),
    ],
)
def test_each_word_must_be_right_and_earns_its_share(answer, settings, problems, score):
    report = graded(answer, "{0^n 1^n}", **settings)
    assert ([problem["code"] for problem in report["problems"]], report["score"]) == (problems, score)


def test_any_of_the_shortest_words_will_do():
    assert [graded(word, "length >= 2", shortest=True)["score"] for word in ("00", "10", "000")] == [1, 1, 0]


@pytest.mark.parametrize(
    ("language", "word", "why"),
    [
        ("{0^i 1^j | i > j}", "10", "does not have the form 0^i 1^j."),
        ("{0^i 1^j | i > j}", "01", "has the form 0^i 1^j, but not with i > j."),
        ("(contains(00) and length > 3) - ends_with(1)", "000", "does not meet the condition length > 3."),
        ("(contains(00) and length > 3) - ends_with(1)", "0001", "meets ends_with(1), which it must not."),
        ('regex("0*1(0+1)*00")', "01", "start with 01, but none stops there."),
        ('regex("(01)*")', "0110", "No word of the language starts with 011."),
        ("{0110, 1001}", "0111", "0111 is not in the language."),
    ],
)
def test_a_word_is_told_why_it_fails_unless_that_gives_the_answer_away(language, word, why):
    assert graded(word, language)["summary"].endswith(why)


@pytest.mark.parametrize(
    "reference",
    [
        "S -> aSb | ε",
        "start: s\naccept: r\ns -> p: ε, ε/$\np -> p: a, ε/A\np -> q: ε, ε/ε\nq -> q: b, A/ε\nq -> r: ε, $/ε",
    ],
)
def test_a_grammar_or_pushdown_automaton_is_a_reference(reference):
    def summary(answer, **settings):
        return grade(answer, reference, "word", settings=settings).summary

    assert summary("aabb") == summary("ab, ε, aabb", words=3, shortest=True) == "Correct."
    assert summary("aabab").endswith("No word of the language starts with aaba.")
    assert summary("aab").endswith("start with aab, but none stops there.")
    assert "is shorter" in summary("ε, aabb", words=2, shortest=True)


def test_a_grammar_with_named_symbols_has_a_solution_and_can_be_sent_to_another_process():
    grammar = load_grammar("S -> open S close | id", alphabet=["open", "close", "id"])
    exercise = pickle.loads(pickle.dumps(Exercise(grammar, "word", settings={"words": 2})))
    assert exercise.grade_file("id\nopen open id close close").verdict == "correct"
    assert "open id close" in exercise.kind.solution(exercise.question).answer


def test_a_small_grammar_does_not_give_its_words_away():
    assert grade("abb", "S -> aba | bab", "word").summary == "abb is not in the language."


def test_a_foreign_symbol_is_unreadable_and_an_impossible_problem_is_refused():
    assert graded("012", "everything")["verdict"] == "invalid"
    with pytest.raises(InputError, match="only 2 words"):
        graded("0", "length == 1", words=3)
    with pytest.raises(InputError, match="no setting count"):
        graded("0", "everything", count=3)
    with pytest.raises(InputError, match="whole number from 1"):
        graded("0", "everything", words=True)
