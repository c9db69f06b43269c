from itertools import product

import pytest

import automata
from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import Options
from automata.formalisms import from_document, load_first, text_of, to_document
from automata.variants import parameters, renaming
from automata.variants.hardness import Hardness, remarks


def test_marks_are_filled_in_and_other_brackets_stay():
    text = "[[k]] [[ 2k + 1 ]] [[k-1]] [[w]] [[other]] [[1, 2], [3]]"
    assert parameters.fill(text, {"k": "3", "w": "ab"}) == "3 7 2 ab [[other]] [[1, 2], [3]]"


def test_typed_parameters_are_read_and_written_back():
    read = parameters.read('k: [2..4, 9]\nw, name = ab, "x, y"; ba, z', 100)
    assert read == {"k": [["2"], ["3"], ["4"], ["9"]], "w, name": [["ab", "x, y"], ["ba", "z"]]}
    assert parameters.read(parameters.write(read), 100) == read
    assert parameters.combinations(read)[1] == {"k": "2", "w": "ba", "name": "z"}


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("k: 1..999999999", "too many values"),
        ("k: 1..11\nm: 1..10", "110 variants"),
        ("k: 1\nk, m: 1, 2", "twice"),
        ("k, m: 1", "one value for each"),
        ("2: 1", "cannot name"),
        ("k:", "no values"),
    ],
)
def test_faulty_parameters_are_refused(typed, said):
    with pytest.raises(automata.InputError, match=said):
        parameters.read(typed, 100)


@pytest.mark.parametrize(
    ("thing", "text"),
    [
        (lambda: automata.load("(0+1)*01"), "(c|d)*cd"),
        (lambda: automata.read_language("{0^n 1^n | n >= 1}", "01"), "{c^n d^n | n >= 1}"),
        (lambda: automata.read_language("count(0) % 2 == 1", "01"), "count(c) % 2 == 1"),
        (lambda: automata.read_language("value % 3 == 0", "01"), ""),
        (lambda: automata.load_grammar("S -> 0S1 | 1"), "S -> cSd | d"),
    ],
)
def test_a_renamed_language_has_just_the_renamed_words(thing, text):
    original, new = thing(), {"0": "c", "1": "d"}
    document = renaming.renamed_document(to_document(original), new, DEFAULT_LIMITS)
    assert text_of(document).strip().replace("+", "|") == text
    renamed = from_document(document)
    for word in ("".join(each) for length in range(7) for each in product("01", repeat=length)):
        assert renamed.accepts(word.replace("0", "c").replace("1", "d")) == original.accepts(word)


def test_a_constructions_symbols_are_renamed_and_its_names_are_not():
    def renamed(states):
        text = f"given DFA M1 = (Q1, Σ, δ1, s1, A1)\nΣ = {{0, 1}}\nQ' = {states}\ns' = s1\nA' = A1\n"
        text += "δ'(q, 1) = δ1(q, 0)"
        document = to_document(load_first(text, Options(("0", "1")), ["construction"]))
        return text_of(renaming.renamed_document(document, {"0": "c", "1": "d"}, DEFAULT_LIMITS))

    assert renamed("Q1").strip().endswith("δ'(q, d) = δ1(q, c)")
    with pytest.raises(automata.InputError, match="could not be told"):
        renamed("Q1 ∪ {0}")


def test_new_symbols_keep_their_order_and_avoid_what_is_taken():
    found = renaming.renamings(("#", "a", "b"), {"c"})
    assert len(found) == 12
    assert all(set(each) == {"a", "b"} and "c" < each["a"] < each["b"] for each in found)


def test_variants_that_stand_out_are_named():
    sizes = {"p": 4, "q": 5, "r": 5, "s": 40}
    listed = [(name, Hardness(size, "states", name)) for name, size in sizes.items()]
    listed += [("t", Hardness(5, "states", "q")), ("u", Hardness(1, "states", "u", trivial=True))]
    starts = [remark[:22] for remark in remarks(listed)]
    assert starts == [
        "",
        "",
        "",
        "Much harder: 40 states",
        "The same language as q",
        "Trivial: its language ",
    ]
