import pytest

from automata import InputError, read_language
from automata.core.errors import TwoReadings
from automata.core.options import Options
from automata.formalisms import from_document, to_document
from automata.grading.exercise import Exercise, review_reference
from automata.grading.kind import Source
from automata.grading.kinds import kind_named


@pytest.mark.parametrize("expression", ["nothing", "∅", "L = {}", 'regex("∅")', "not everything", "not Σ*"])
def test_an_expression_may_say_outright_that_it_is_empty(expression):
    assert Exercise(read_language(expression, "ab"), "regex").grade_file("∅").verdict == "correct"


@pytest.mark.parametrize(
    "expression",
    [
        "{a^n b^n | n >= 2024}",
        "{a^n b^m | n = m^5, m > 4}",
        "{a^(n!) | n >= 10}",
        "{w w | |w| > 50}",
        "count(a) == 2count(b) and length > 100",
        "count(a) == count(b) and count(ab) > 20",
        "palindrome and length == 75",
    ],
)
def test_a_language_whose_words_are_all_long_is_not_taken_for_empty(expression):
    notes = review_reference(read_language(expression, "ab"), "pumping")
    assert [note.code for note in notes] == ["no_model_answer"]


def test_one_that_cannot_be_searched_far_enough_gets_a_warning():
    language = read_language("count(a) > count(b) and count(b) > count(a)", "abcdfghijklmnopq")
    assert [note.code for note in review_reference(language, "pumping")] == [
        "trivial_language",
        "no_model_answer",
    ]


def test_arithmetic_that_cannot_be_done_makes_a_reference_unusable():
    with pytest.raises(InputError, match="cannot be done exactly"):
        Exercise(read_language("{a^n b^m | sqrt(m) < sqrt(n)}", "ab"), "word")


def test_a_doubtful_regular_expression_inside_is_asked_about_but_still_opens_once_stored():
    kind, options, text = (
        kind_named("word"),
        Options(("0", "1")),
        'regex("1(0|1)+0") and palindrome or {0^n 1^n}',
    )
    with pytest.raises(TwoReadings):
        kind.read_reference(Source("language", text), options)
    restored = from_document(to_document(read_language(text, "01")))
    assert (restored.accepts("0011"), restored.notices) == (True, ())
