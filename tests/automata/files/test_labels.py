import string

import pytest

from automata import load
from tests.automata.files.support import codes, jff, refusal

DIGITS = string.digits


def words(label, **options):
    return {label for _, label, _ in load(jff(label), **options).transitions}


@pytest.mark.parametrize("alphabet", [None, "012"])
@pytest.mark.parametrize(
    ("label", "meant"),
    [
        *(
            (label, {"0", "1"})
            for label in ("0,1", "0, 1", " 0 ,1 ", "0;1", "0|1", "0+1", "0 or 1", "{0,1}", "0\n1")
        ),
        *(
            (label, set("012"))
            for label in ("[0-2]", "0-2", "0..2", "0 – 2", "0…2", "0,...,2", "[012]", "0-1, 2")
        ),
        *((label, {""}) for label in ("λ", "ε", "ϵ", "Λ", "𝜀", "eps", "EPS", "\\epsilon", "$\\lambda$", " ")),
        *((label, {""}) for label in ("lmb", "lamb", "Lambd", "\\e")),
        ("ε0", {"0"}),
        ("0λ1", {"01"}),
        ("0,ε", {"0", ""}),
        ("01, 2", {"01", "2"}),
    ],
)
def test_a_label_is_read_as_it_was_meant(label, meant, alphabet):
    assert words(label, alphabet=alphabet) == meant


@pytest.mark.parametrize(
    ("label", "alphabet", "meant"),
    [
        ("0,1", "01,", {"0,1"}),
        ("0, 1", "01,", {"0,1"}),
        ("λ", "aλ", {"λ"}),
        ("eps", "eps", {"eps"}),
        ("a b", "ab ", {"a b"}),
        ("a-b", "ab-", {"a-b"}),
        ("0..9", DIGITS + ".", set(DIGITS)),
        ("0-9", DIGITS + "-", set(DIGITS)),
        ("+,-", "+-", {"+", "-"}),
        ("[,]", "[]", {"[", "]"}),
        ("0-4", "024", set("024")),
        ("e", "01", {""}),
        ("0,$", "01", {"0", ""}),
        ("$", "0$", {"$"}),
        ("lamb", "ablm", {"lamb"}),
        ("ε0", "ε0", {"ε0"}),
        ("Σ", "abc", set("abc")),
        ("Σ - {a}", "abc", set("bc")),
        ("[^a]", "abc", set("bc")),
        ("open, close", ["open", "close"], {"open", "close"}),
        ("open close", ["open", "close"], {"open close"}),
        ("[0,1], [1, 1]", ["[0,1]", "[1,1]"], {"[0,1]", "[1,1]"}),
        ("(0,1)", ["(0,1)", "0", "1"], {"(0,1)"}),
        ("e\u0301", "é", {"é"}),
    ],
)
def test_the_alphabet_tells_symbols_from_punctuation(label, alphabet, meant):
    assert words(label, alphabet=alphabet) == meant


@pytest.mark.parametrize(
    ("label", "alphabet", "mention"),
    [
        ("0 1", "01", "two things"),
        ("0 1", None, "two things"),
        ("0,", "01", "missing"),
        ("!a", "ab", "write [^a]"),
        ("not a", "ab", "write [^a]"),
        ("O", "01", "Did you mean 0"),
        ("A", "ab", "Did you mean a"),
        ("e", "abcd", "write ε"),
        ("0-9", "01", "reads 9"),
        ("*a", "ab", "not a regular expression"),
        ("Σ", None, "no alphabet"),
        ("shut", ["open", "close"], "reads shut"),
    ],
)
def test_a_label_with_no_clear_reading_is_refused_naming_the_edge(label, alphabet, mention):
    message = refusal(jff(label), alphabet=alphabet)
    assert mention in message and "q0 → q1" in message


def test_both_labels_that_a_refusal_advises_can_be_read():
    assert "Write a,ε for a choice, or aε" in refusal(jff("a ε"), alphabet="a")
    assert (words("a,ε", alphabet="a"), words("aε", alphabet="a")) == ({"a", ""}, {"a"})


@pytest.mark.parametrize(
    ("label", "mention"),
    [("lmb", "empty move"), ("ε0", "read as 0"), (" ", "only a space"), ("$", "as a symbol"), ("!a", "[^a]")],
)
def test_without_an_alphabet_a_doubtful_label_gets_a_notice(label, mention):
    (notice,) = load(f'digraph {{ q [shape=doublecircle]; start -> p; p -> q [label="{label}"] }}').notices
    assert mention in notice.message


def test_without_an_alphabet_the_other_edges_tell():
    assert {label for _, label, _ in load(jff(",", "a,b")).transitions} == {",", "a,b"}
    assert {label for _, label, _ in load(jff("Σ", "ab")).transitions} == {"a", "b", "ab"}


@pytest.mark.parametrize("label", ["0,1", "λ", "0-1", " 1", "[01]"])
def test_a_reading_that_differs_from_jflaps_gets_a_notice(label):
    assert "label_reading" in codes(load(jff(label), alphabet="01"))


@pytest.mark.parametrize("label", ["0", "01", "", "[0-1]"])
def test_a_reading_that_is_jflaps_gets_none(label):
    assert not load(jff(label), alphabet="01").notices


@pytest.mark.parametrize(
    ("label", "read"),
    [("0,1", {"0,1"}), ("λ", {"λ"}), (" a", {" a"}), ("0-9", {"0-9"}), ("[a-c]", set("abc")), ("[", {"["})],
)
def test_jflap_labels_are_taken_as_jflap_takes_them(label, read):
    assert words(label, labels="jflap") == read


def test_the_alphabet_binds_jflap_labels_too():
    assert "reads ," in refusal(jff("0,1"), alphabet="01", labels="jflap")
