"""Arguments and lists of words, held to the properties of fair credit over alphabets of every size."""

import re
from functools import cache
from itertools import islice, product
from random import Random

import pytest

from automata import read_language
from automata.arguments.fooling import read_fooling_set
from automata.arguments.pumping import read_pumping
from automata.core.limits import DEFAULT_LIMITS
from automata.grading.exercise import Exercise
from tests.automata.grading import fairness
from tests.automata.grading.fairness import ALPHABET_SIZES, alphabet_of

EVERY_SIZE = pytest.mark.parametrize("size", ALPHABET_SIZES)
PROBLEMS = {
    "{A^n B A^n}": ("w = A^(p) B A^(p)\nk = 2", "x = A^(i) B\nz = A^(i)"),
    "{A^n B^m | n > m}": ("w = A^(p+1) B^(p)\nk = 0", "x = A^(i+1)\nz = B^(j)"),
    "count(A) == 2count(B)": ("w = A^(2p) B^(p)\nk = 2", "x = A^(2i)\nz = B^(i)"),
    "palindrome": ("w = B^(p) A B^(p)\nk = 0", "x = B^(i) A\nz = B^(i)"),
    "{A^n B^m | n != m + 2}": ("w = A^(p+2) B^(p+p!)\nk = 1+p!/|y|", "x = A^(i+2)\nz = B^(i)"),
}
"""Each has a right answer of both kinds. A and B stand for two symbols."""
KINDS = ("pumping", "fooling-set")
STOCK = re.compile(
    r"w =( \w\^\(p\)){1,2}\nk = -?\d|x = \w\^\(i\)\nz = \w\^\([ij]\)|.*\nz = [^ij]*", re.DOTALL
)


def problems(kind, size):
    """Each exercise with its right answer, over two symbols that a seed picks."""
    random, alphabet = Random(size), alphabet_of(size)
    for language, answers in PROBLEMS.items():
        symbols = str.maketrans("AB", "".join(random.sample(alphabet, 2)))
        exercise = Exercise(read_language(language.translate(symbols), alphabet), kind)
        yield exercise, answers[KINDS.index(kind)].translate(symbols)


def slips(answer, alphabet, random):
    """With an exponent one off, the other direction of pumping, or one wrong symbol in a fooling set."""
    found = [
        f"{answer[: end.start()]}{sign}1{answer[end.start() :]}"
        for end in re.finditer(r"\)", answer)
        for sign in "+-"
    ]
    if "\nk = " in answer:
        start, k = answer.split("k = ")
        return found + [
            f"{start}k = {other}" for other in {"0": ["2"], "2": ["0", "3"]}.get(k, [f"{k}+1", f"{k}-1"])
        ]
    for symbol in re.finditer(r"(?<= )\w(?=\^|\n)", answer):
        other = random.choice(alphabet.replace(symbol[0], ""))
        found.append(answer[: symbol.start()] + other + answer[symbol.end() :])
    return found


def wrong(exercise, answers):
    reports = {answer: exercise.grade_file(answer) for answer in answers}
    assert {report.verdict for report in reports.values()} <= {"correct", "incorrect"}
    return {answer: report for answer, report in reports.items() if report.verdict == "incorrect"}


@cache
def slipped(kind, size):
    """For each problem, the reports on its wrong answers with one slip, and on some with a further one."""
    random, alphabet, found = Random(size), alphabet_of(size), []
    for exercise, right in problems(kind, size):
        assert exercise.grade_file(right).verdict == "correct"
        once = wrong(exercise, slips(right, alphabet, random))
        further = {answer: random.choice(slips(answer, alphabet, random)) for answer in once}
        found.append((exercise, once, further, wrong(exercise, further.values())))
    return found


@EVERY_SIZE
@pytest.mark.parametrize("kind", KINDS)
def test_a_blind_argument_earns_little(kind, size):
    alphabet = alphabet_of(size)
    for exercise, right in problems(kind, size):
        a, b = [*dict.fromkeys(re.findall(r"(?<= )[a-q](?=\^|\n| [a-q])", right) + list(alphabet))][:2]
        if kind == "pumping":
            words = [f"{a}^p", f"{a}^(2p)", f"{a}^p {b}^p", f"{b}^p {a}^p", f"({a}{b})^p", a * 5, "ε"]
            blind = [f"w = {w}\nk = {k}" for w in words for k in (0, 1, 2)]
        else:
            families = [f"{a}^i", f"{b}^i", f"({a}{b})^i", a]
            blind = [f"x = {x}\nz = {z}" for x in families for z in ("ε", a, b, f"{a}^i", f"{b}^i", f"{b}^j")]
        fairness.assert_blind_answers_earn_little(wrong(exercise, blind))


@EVERY_SIZE
@pytest.mark.parametrize("kind", KINDS)
def test_one_slip_in_an_argument_earns_half_and_another_does_not_pay(kind, size):
    single, pairs = {}, []
    for _, once, further, twice in slipped(kind, size):
        # A word outside the language earns nothing, as the manual says.
        single |= {
            answer: report
            for answer, report in once.items()
            if not STOCK.fullmatch(answer) and "not_in_language" not in [code for code, _ in report.problems]
        }
        pairs += [(once[answer], twice[other]) for answer, other in further.items() if other in twice]
    fairness.assert_one_slip_earns_half(single)
    fairness.assert_a_further_slip_does_not_pay(pairs)


def pumping_facts(text, language):
    """By spelling out every split for p = 3, whatever the exponent."""
    word = read_pumping(text, language.alphabet, DEFAULT_LIMITS).word_at(3)
    splits = [(word[:a], word[a:b], word[b:]) for b in (1, 2, 3) for a in range(b)]
    escapes = all(any(not language.accepts(x + y * k + z) for k in range(40)) for x, y, z in splits)
    inside = language.accepts(word)
    return {"is in the language": inside, "well chosen": inside and escapes}


def fooling_facts(text, language):
    answer = read_fooling_set(text, language.alphabet, DEFAULT_LIMITS)
    first, second = (answer.prefix.word({"i": i}) for i in (1, 2))
    runs = [symbol * times for symbol in language.alphabet for times in range(12)]
    suffixes = (
        z for run in runs for z in (run, first[::-1], *(symbol + run for symbol in language.alphabet))
    )
    return {
        "can be told apart": any(
            language.accepts(first + z) != language.accepts(second + z) for z in suffixes
        )
    }


@EVERY_SIZE
@pytest.mark.parametrize("kind", KINDS)
def test_the_reason_for_an_arguments_score_is_true(kind, size):
    facts, claims = pumping_facts if kind == "pumping" else fooling_facts, []
    for exercise, once, _, twice in slipped(kind, size):
        for text, report in (once | twice).items():
            if report.score:
                claims += [
                    true
                    for claim, true in facts(text, exercise.reference).items()
                    if claim in report.score_reason
                ]
            if start := re.search(r"only for i below (\d+)", report.score_reason):
                claims.append(exercise.grade_file(f"{text}\ni >= {start[1]}").verdict == "correct")
    assert claims and all(claims)


@EVERY_SIZE
@pytest.mark.parametrize("asked", [2, 3, 5])
def test_a_list_of_words_earns_fair_credit(size, asked):
    random, alphabet = Random(size), alphabet_of(size)
    in_order = [
        "".join(word) or "ε" for length in range(4) for word in islice(product(alphabet, repeat=length), 40)
    ]
    a, b = random.sample(alphabet, 2)
    for text in ("length % 2 == 0", f"count({a}) == count({b})", f"not ends_with({a})"):
        language = read_language(text, alphabet)
        exercise = Exercise(language, "word", settings={"words": asked})
        powers = [f"{alphabet[0]}^{times}" for times in range(1, asked + 1)]
        blind = [in_order[:asked], in_order[1 : asked + 1], in_order[: 1 + size], powers, ["ε"], alphabet]
        fairness.assert_blind_answers_earn_little(wrong(exercise, map("\n".join, blind)))

        words = [
            "".join(random.choices(a + b + random.choice(alphabet), k=random.randint(4, 9)))
            for _ in range(300)
        ]
        inside, outside = (
            [w for w in dict.fromkeys(words) if language.accepts(w) == side] for side in (True, False)
        )
        once, twice = ("\n".join(inside[count:asked] + outside[:count]) for count in (1, 2))
        reports = wrong(
            exercise, [once, twice, "\n".join(inside[: asked - 1]), "\n".join([*inside[:asked], outside[0]])]
        )
        after = reports.pop(twice)
        fairness.assert_one_slip_earns_half(reports)
        fairness.assert_a_further_slip_does_not_pay([(reports[once], after)])
        assert reports[once].score_reason.startswith(f"{asked - 1} of {asked} words")
