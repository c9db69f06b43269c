import pytest
from hypothesis import given
from hypothesis import strategies as st

from automata import InputError
from automata.core.words import make_alphabet, read_word
from submissions.coursework.notation import read_alphabet, split_words, write_alphabet, write_words


@pytest.mark.parametrize(
    ("typed", "symbols"),
    [
        ("10", "01"),
        ("Σ = {a, b}", "ab"),
        ("a b", "ab"),
        ("0-2a..c", "012abc"),
        ("0-1, +, -", "+-01"),
        ("()", "()"),
        ("[]", "[]"),
        ("open, close", ["close", "open"]),
        ('[",", " "]', " ,"),
        (" ", ""),
    ],
)
def test_an_alphabet_is_read_as_it_is_meant(typed, symbols):
    assert read_alphabet(typed) == tuple(symbols)


@pytest.mark.parametrize("typed", ["a, b, λ", "0, 1, ..., 9", '["a", 1]', '["\\u0000"]', '["a"'])
def test_a_doubtful_alphabet_is_refused(typed):
    with pytest.raises(InputError):
        read_alphabet(typed)


@given(st.sets(st.sampled_from('01a,-{}[]" ε.Σ='), min_size=1), st.data())
def test_alphabets_and_words_read_back_as_they_were_written(symbols, data):
    alphabet = make_alphabet(symbols)
    assert read_alphabet(write_alphabet(alphabet)) == alphabet
    words = data.draw(st.lists(st.text(alphabet, max_size=4), max_size=4))
    assert [
        read_word(word, alphabet) for word in split_words(write_words(words, alphabet), alphabet)
    ] == words
