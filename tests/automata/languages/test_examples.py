from hypothesis import given

from automata.core.examples import check_examples
from automata.languages import sample_words
from automata.regex import read_expression
from tests.automata.machines import accepts, kth_from_right, machines, seeded, words


def test_a_published_expression_for_no_two_adjacent_b_fails_its_examples():
    faults = check_examples(read_expression("a*b(aa*b)*a*"), accept=["ε", "aa", "bab"], reject=["bb", "ab"])
    assert faults == [
        "The reference rejects ε, which it must accept.",
        "The reference rejects aa, which it must accept.",
        "The reference accepts ab, which it must reject.",
    ]


def test_an_example_outside_the_alphabet_is_a_fault_even_when_it_is_to_be_rejected():
    assert check_examples(read_expression("0*1"), reject=["O0"]) == [
        "The word O0 holds O. The alphabet is {0, 1}."
    ]


@seeded
@given(machines(6))
def test_samples_are_the_first_words_in_and_out(machine):
    for found, expected in zip(sample_words(machine, 5), (True, False), strict=True):
        first = [word for word in words("ab", 6) if accepts(machine, word) == expected][:5]
        assert [word for word in found if len(word) <= 6] == first


def test_a_finite_language_gives_all_its_words():
    assert sample_words(read_expression("ab+ε+b")).accepted == ["", "b", "ab"]


def test_an_exploding_language_has_samples():
    assert sample_words(kth_from_right(30), 2) == (["1" + "0" * 29, "1" + "0" * 28 + "1"], ["", "0"])


def test_a_language_whose_dfa_has_very_many_edges_has_samples():
    alphabet = [chr(0x4E00 + offset) for offset in range(256)]
    samples = sample_words(read_expression("一^{200}", alphabet), 2)
    assert samples == (["一" * 200], ["", "一"])
