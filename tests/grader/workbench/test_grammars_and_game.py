import pytest

import automata
from grader.formalisms.arguments import game
from tests.grader.portal.pages import hidden_fields, typed_text, words_of
from tests.support.kinds import EQUAL, MACHINE

GRAMMAR = "S -> aSb | ε"


@pytest.fixture
def use(client, school):
    school.set_policy(allows_workbench=True)
    client.force_login(school.student)
    return lambda tool, **fields: client.post("/workbench/grammars/", {"tool": tool, **fields})


@pytest.fixture
def play(client, school):
    client.force_login(school.student)
    return lambda move, **fields: client.post("/workbench/pumping/", {"move": move, "language": 0, **fields})


def test_words_are_tried_on_a_grammar_and_a_machine(use):
    page = words_of(use("run", a_text=GRAMMAR, b_text=MACHINE, words="ab, ba, c"))
    assert "ab A ✓ Derived" in page and "ba A ✗ Not derived" in page and "c is not in the alphabet" in page
    assert (page.count("B ✓ Accepted"), page.count("B ✗ Rejected")) == (1, 2)


@pytest.mark.parametrize(
    ("other", "outcome"),
    [
        ("T -> ε | aTb", "proved to have the same language"),
        (EQUAL, "proved to have the same language"),
        ("{a^n b^m | n * n == m * m}", "That is a check, not a proof"),
        ("S -> aSb | ab", "ε is in the language of A and not in that of B"),
        ("a*b*", "a is in the language of B and not in that of A"),
        ("", "B is empty"),
    ],
)
def test_comparing_says_which_outcome_it_is(use, other, outcome):
    assert outcome in words_of(use("compare", a_text=GRAMMAR, b_text=other, alphabet="ab"))


def test_each_result_can_be_used_again_and_keeps_the_language(use):
    text = "S -> aSb | ε | aU\nU -> Ub\nV -> a"
    for tool, step in (
        ("useless", "derive no word"),
        ("machine", "Expand"),
        ("grammar", ""),
        ("cnf", "Split"),
    ):
        response = use(f"{tool}-a", a_text=text)
        assert response.status_code == 200 and step in words_of(response)
        text = typed_text(use("use-a", result=hidden_fields(response)["result"]))
    assert automata.grade(text, EQUAL, "cnf").verdict == "correct"


def test_a_tool_for_the_other_sort_says_so(use):
    assert "A is a grammar, and this tool takes a pushdown automaton" in words_of(
        use("grammar-a", a_text=GRAMMAR)
    )
    assert "this tool takes a grammar" in words_of(use("cnf-a", a_text=MACHINE))
    assert use("cnf-a", a_text=EQUAL).status_code == 400


def test_a_round_is_won_with_the_right_word_and_exponent(play):
    p = hidden_fields(play("start"))["p"]
    assert "is not in the language" in words_of(play("word", p=p, w="a^p b"))
    assert "It needs at least" in words_of(play("word", p=p, w="ab"))
    assert "Nerode splits it" in words_of(play("word", p=p, w="a^p b^p"))
    assert "Another k wins" in words_of(play("exponent", p=p, w="a^p b^p", k="1"))
    assert "Choose a smaller k" in words_of(play("exponent", p=p, w="a^p b^p", k="999999"))
    assert "You win this round" in words_of(play("exponent", p=p, w="a^p b^p", k="0"))


def test_a_poor_word_loses_and_a_regular_language_cannot_be_beaten(play):
    def lost(expression, word, k):
        return words_of(play("exponent", language="typed", expression=expression, p=4, w=word, k=k))

    assert "Try another word" in lost("count(a) == count(b)", "(ab)^p", 2)
    assert all("This language is regular" in lost("count(a) % 7 == 0", "a^14", k) for k in (0, 2, 3))


@pytest.mark.parametrize("language", game.LANGUAGES, ids=lambda language: language.title)
def test_each_of_the_games_languages_can_be_played(language):
    played = game.start(language.expression, tuple(language.alphabet), 6)
    word = next(word for length in range(played.p, 12) for word in played.language.words(length))
    game.play(played, word, "1")
    x, y, z = (played.split[part] for part in "xyz")
    assert x + y + z == word and y and len(x + y) <= played.p and played.won is False


def test_both_are_charged_to_the_allowance(use, play, settings):
    settings.NERODE_WORK_SECONDS_PER_MINUTE = 0
    assert use("run", a_text=GRAMMAR).status_code == play("start").status_code == 429


EVEN = "S -> bS | aT | ε\nT -> bT | aS"


@pytest.mark.parametrize(
    ("grammar", "expression", "outcome"),
    [
        (EVEN, "count(a) % 2 == 0", "proved to have the same language"),
        ("S -> aSa | bSb | a | b | ε", "palindrome", "proved to have the same language"),
        (EVEN, "count(a) % 2 == 0 and count(c) <= 1", "c is in the language of B and not in that of A"),
        ("S -> id S | num S | ε", "count(id) >= 0", "proved to have the same language"),
    ],
)
def test_an_expression_is_over_the_grammars_symbols_too(use, grammar, expression, outcome):
    assert outcome in words_of(use("compare", a_text=grammar, b_text=expression))


def test_named_symbols_need_spaces_only_where_they_could_be_cut_in_two_ways(use):
    sums = "E -> E + T | T\nT -> ( E ) | id"
    page = words_of(use("run", a_text=sums, words="id+id, (id) +id, id+, id+x"))
    assert (page.count("✓ Derived"), page.count("✗ Not derived")) == (2, 2)
    doubtful = "alphabet: {if, i, fi, f}\nS -> if i | i fi | f"
    assert "Put spaces between the symbols" in words_of(use("run", a_text=doubtful, words="ifi"))


@pytest.mark.parametrize(("way", "outcome"), [("", "a ✓ Accepted"), ("final", "a ✗ Rejected")])
def test_a_machine_accepts_as_it_says_unless_a_way_is_chosen(use, way, outcome):
    machine = "start: p\nstack: Z\naccept by: empty stack\np -> p: a, Z -> ε"
    assert outcome in words_of(use("run", a_text=machine, words="a", accept_by=way))
