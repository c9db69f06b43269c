"""The kind `derivation`."""

from itertools import product
from random import Random

import pytest

import automata
from automata.grading.exercise import review_reference
from automata.grading.kind import Question
from automata.grading.kinds import kind_named
from automata.grammar.derivations.steps import StepChecker, trees_of
from tests.automata.grading import fairness

SUMS = "E -> E + E | E * E | ( E ) | a"
EQUAL = "S -> aSb | ε"
NAMED = "<expr> ::= <expr> + <term> | <term>\n<term> ::= id"
LEFTMOST = "E => E+E => a+E => a+E*E => a+a*E => a+a*a"
OTHER = "E => E*E => E+E*E => a+E*E => a+a*E => a+a*a"


def grade(answer, grammar=SUMS, **settings):
    return automata.grade(answer, grammar, "derivation", settings=settings)


@pytest.mark.parametrize(
    "text",
    [
        "S=>aSb=>aaSbb=>aabb",
        "S -> a S b → aaSbb ⟹ aabb.",
        "S\naSb\naaSbb\naabb",
        "S ⇒ aSb\n  ⇒ aaSbb\n  ⇒ aabb",
        "S =>\naSb =>\naaSbb => aabb",
        "1. S => aSb\n2. aSb => aaSbb\n3. aaSbb => aabb",
        "S => aSb => aaSbb => aaεbb = aabb",
        "S => aSb (S -> aSb)\n=> aaSbb   [rule 1]\n=> aabb  by S → ε",
        "S => aSb (1)\n=> aaSbb (1)\n=> aabb // done",
        "Leftmost derivation:\nS =>lm aSb ⇒_lm aaSbb =>* aabb\nSo the word is in the language.",
        "S -> aSb | ε\nDerivation: S => aSb => aaSbb => aabb",
        r"$S \Rightarrow aSb \Rightarrow_{lm} aaSbb \underset{lm}{\Rightarrow} aa\varepsilon bb$",
        "\\begin{align*}\nS &\\Rightarrow a\\underline{S}b \\\\\n"
        "&\\Rightarrow aaSbb && \\text{(rule 1)}\\\\\n"
        "&\\xRightarrow{2} aabb\n\\end{align*}",
        "```\nS => aSb => aaSbb => aabb\n```",
        "S ⇒ aSb\tS → aSb\n⇒ aaSbb    S -> aSb\n⇒ aabb, S → ε",
        "S\naSb   S → aSb\naaSbb   S → aSb\naabb   S → ε",
        "S => aSb, aSb => aaSbb; aaSbb => aabb",
        'Problem 3\nw = aabb\nThe derivation is S ⇒₁ aSb =1=> aaSbb ⇒ "aabb" ∈ L(G)\nQED',
        "- **S** => a**S**b\n- => aaSbb\n- => aabb",
    ],
)
def test_a_derivation_is_read_as_it_is_typed(text):
    report = grade(text, EQUAL, word="aabb")
    assert (report.verdict, report.answer) == ("correct", "S ⇒ aSb ⇒ aaSbb ⇒ aabb"), report.summary


@pytest.mark.parametrize(
    ("grammar", "word", "text"),
    [
        (NAMED, "id + id", "<expr> => <expr>+<term> => ⟨term⟩ + ⟨term⟩ => id + term => id+id"),
        (SUMS, "(a*a)", r"E => (E) => (E \times E) => (a*E) => ( a ∗ a )"),
        (SUMS, "(a)", "E => (E) (E -> (E))\n=> (a) (E -> a)"),
        (SUMS, "a*a*a", "E => E*E => E*E*E => a*E*E => a*a*E => a*a*a"),
        ("S -> a S_1\nS_1 -> b S'\nS' -> c", "abc", "S => aS₁ => abS′ => abc"),
        ("E -> E - E | a", "a-a", "E->E-E->a-E->a-a"),
        ("S -> S = S | a", "a=a", "S=>S=S=>a=S=>a=a"),
        ("S -> #S | 1", "#1", "S\n#S\n#1"),
        (SUMS, "(a)*a", "E\nE * E\n(E) * E\n(a) * E\n(a) * a"),
        (SUMS, "a*a", "(a) E => E*E\n(b) => a*E => a*a"),
        ("E -> - E | a", "--a", "E\n- E\n- - E\n- - a"),
        ("S -> A\nA -> a", "a", "S => A, A => a"),
        (SUMS, "a+a", "E  =>  E + E  =>  a + E  =>  a + a"),
        (EQUAL, "ε", "S => λ"),
    ],
)
def test_symbols_are_the_grammars_own_in_any_spelling(grammar, word, text):
    report = grade(text, grammar, word=word)
    assert report.verdict == "correct", report.summary
    assert grade(report.answer, grammar, word=word).answer == report.answer


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("E => E+X", '"X" is no symbol'),
        ("E\nE+E\na+X", "Line 3"),
        ("// none", "No derivation"),
        (f"{LEFTMOST}\n{OTHER}", "2 derivations"),
    ],
)
def test_what_cannot_be_read_costs_no_attempt(text, said):
    report = grade(text, word="a+a*a")
    assert report.verdict == "invalid" and said in report.summary


def test_a_form_with_two_cuts_is_asked_about():
    report = grade("S => 0S1", "S -> 0 S 1 | 0 S1\nS1 -> 1")
    assert report.problems[0].code == "two_readings"


@pytest.mark.parametrize(
    ("text", "code", "said", "statuses"),
    [
        ("E+E => a+E", "bad_step", "starts from E,", "bu"),
        ("E => E+E => a+a => a+a*a", "bad_step", "Step 2, from E+E to a+a, changes too much", "ggbu"),
        ("E => E+E => aa+E", "bad_step", "need the rule E → aa", "ggb"),
        ("E => E+E => E+a", "wrong_order", "while another E stands further left", "ggb"),
        ("E => E+E", "wrong_word", "still has the variable E", "gg"),
    ],
)
def test_the_first_bad_step_is_marked(text, code, said, statuses):
    report = grade(text, word="a+a*a", order="leftmost")
    assert report.problems[0].code == code and said in report.summary
    assert "".join(step["status"][0] for step in report.details["derivations"][0]["steps"]) == statuses


def test_two_derivations_need_two_trees_of_one_word():
    def codes(*lines):
        return [problem.code for problem in grade("\n".join(lines), derivations=2).problems]

    doubtful = "E => E+E => E+E+E => a+E+E => a+a+E => a+a+a"
    assert codes(LEFTMOST, OTHER) == codes(*LEFTMOST.split(" => "), *OTHER.split(" => ")) == []
    assert codes(doubtful, "E => E+E => E+E+E => E+E+a => E+a+a => a+a+a") == []
    assert codes(doubtful, doubtful) == codes(LEFTMOST) == ["same_tree"]
    assert codes(LEFTMOST, doubtful) == ["wrong_word"]


def test_a_second_tree_is_found_whenever_some_readings_give_one():
    checker, random, sizes = StepChecker(automata.load_grammar("S -> SS | aS | a | ε")), Random(1), set()
    for _ in range(150):
        forms = [("S",)]
        while len(forms) < 7 and (following := [*checker.successors(forms[-1])]):
            forms.append(random.choice(following))
        checked, trees = checker.check(tuple(forms)), set()
        for readings in product(*checked.steps):
            paths, used = [()], set()
            for place, rule in readings:
                used.add((paths[place], rule))
                paths[place : place + 1] = [(*paths[place], child) for child in range(len(rule.right))]
            trees.add(frozenset(used))
        sizes.add(len(trees_of(checked)))
        assert len(trees_of(checked)) == min(2, len(trees))
    assert sizes == {1, 2}


@pytest.mark.parametrize("order", ["any", "leftmost", "rightmost"])
@pytest.mark.parametrize("settings", [{"word": "(a+a)*a"}, {"derivations": 2}, {}])
def test_the_solution_passes(order, settings):
    question = Question(automata.load_grammar(SUMS), settings={"order": order, **settings})
    assert grade(kind_named("derivation").solution(question).answer, **question.settings).verdict == "correct"


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"word": "aab"}, "does not derive aab"),
        ({"word": "ac"}, "holds c"),
        ({"word": "ab", "derivations": 2}, "only one parse tree"),
        ({"derivations": 2}, "unambiguous"),
    ],
)
def test_a_problem_with_no_answer_is_unusable(settings, said):
    (note,) = review_reference(automata.load_grammar(EQUAL), "derivation", settings=settings)
    assert note.code == "unusable" and said in note.message


def test_credit_is_fair():
    def graded(forms):
        return grade(" => ".join(forms), word="a+a*a", order="leftmost")

    right = LEFTMOST.split(" => ")
    slips = [right[:place] + right[place + 1 :] for place in range(len(right))]
    slips += [[*right[:place], right[place] + "a", *right[place + 1 :]] for place in range(1, len(right))]
    fairness.assert_one_slip_earns_half({str(forms): graded(forms) for forms in slips})
    fairness.assert_a_further_slip_does_not_pay([(graded(s), graded(s[:2] + s[3:])) for s in slips])
    blind = ["E", "E a", "E a+a*a", "a+a*a", "E E+E a+a*a", "E (E) ((E)) (((E))) a+a*a"]
    fairness.assert_blind_answers_earn_little({text: graded(text.split()) for text in blind})
    twice = ["E => a\nE => a", "E => E+E => a+E => a+a\nE => E+E => E+a => a+a"]
    fairness.assert_blind_answers_earn_little({text: grade(text, derivations=2) for text in twice})
    assert grade(LEFTMOST, derivations=2).score == 0.45
