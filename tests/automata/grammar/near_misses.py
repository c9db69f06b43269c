"""Each method of proof against brute force, on seeded grammars and expressions that are nearly right.

A trial gives whether the method made a claim, and raises AssertionError if the claim is false. Methods are
called directly, so that no search for a witness shields them. `benchmarks.proving` runs many more trials.
"""

from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path

import yaml

from automata import read_language
from automata.bounded.arithmetic import solver
from automata.bounded.comparison import difference
from automata.bounded.semilinear import parikh_image
from automata.bounded.to_grammar import expression_grammar
from automata.core.errors import InputError, OverBudget
from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.grammar import proofs, simulation
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.normal_forms import proper
from automata.grammar.overlaps import is_unambiguous
from automata.grammar.sides import Side
from automata.languages.predicates import as_predicate
from automata.languages.within import Within
from tests.automata.grammar.grammars import grammar, random_grammar, trees_by_word

SMALL = DEFAULT_LIMITS._replace(work=500_000)


@cache
def families():
    """Grammars for one language, and an expression for it if there is one."""
    text = (Path(__file__).parents[3] / "benchmarks/proving.yaml").read_text(encoding="utf-8")
    found = []
    for problem in (problem for batch in yaml.safe_load(text).values() for problem in batch):
        texts = [*problem["grammars"], *problem.get("unambiguous", ())]
        grammars = [grammar(t.replace(" ", "").replace("->", ">").replace("ε", "")) for t in texts]
        grammars = [each.with_rules(each.rules) for each in grammars]
        if len(grammars[0].alphabet) <= 4:
            written = problem.get("language")
            found.append((grammars, written and read_language(written, grammars[0].alphabet)))
    return found


@cache
def trees(language):
    return trees_by_word(language, longest(language))


def longest(language):
    return {1: 14, 2: 8, 3: 6}.get(len(language.alphabet), 5)


@cache
def words(language):
    if isinstance(language, Grammar):
        return frozenset(trees(language))
    every = (product(language.alphabet, repeat=length) for length in range(longest(language) + 1))
    return frozenset(filter(language.accepts, ("".join(word) for some in every for word in some)))


def changed(random, original):
    """With one rule left out, miswritten, or added in a changed form."""
    rule = random.choice(original.rules)
    right, place = list(rule.right), random.randint(0, len(rule.right))
    symbol = random.choice([*original.alphabet, *original.variables])
    body = random.choice(original.rules).right
    right[place : place + random.randint(0, 1)] = random.choice([[], [symbol], [symbol], body])
    other = Rule(rule.left, tuple(right))
    instead = random.choice([[], [other], [other], [rule, other], [rule, other]])
    return original.with_rules(new for old in original.rules for new in (instead if old == rule else [old]))


def near_pair(random):
    """An answer, and a reference of either sort."""
    if random.random() < 0.2:
        reference = random_grammar(random)
        return changed(random, reference), reference
    grammars, expression = random.choice(families())
    reference = expression if expression and random.random() < 0.5 else random.choice(grammars)
    return changed(random, random.choice(grammars)), reference


def counts(random):
    tried = changed(random, random_grammar(random))
    image = parikh_image(tried, "ab", Budget(50_000))
    expected = {(word.count("a"), word.count("b")) for word in words(tried)}
    with solver() as arithmetic:
        short = arithmetic.read(f"{{ [a, b] : a + b <= {longest(tried)} }}")
        assert set(arithmetic.listed(arithmetic.semilinear(image, 2).intersect(short))) == expected, tried
    return True


def bounded(random):
    answer, reference = near_pair(random)
    within = read_language('regex("a*(ab)*b*a*")', "ab") if set(answer.alphabet) == {"a", "b"} else None
    within = random.choice([None, within])
    found = difference(answer, reference, Budget(50_000), within)
    wrong = [word for word in words(answer) ^ words(reference) if not within or within.accepts(word)]
    if found is None:
        assert not wrong, (answer, reference)
        return True
    word = "".join(found.word)
    assert answer.accepts(word) == found.in_first != reference.accepts(word), (answer, reference)
    assert not wrong or min((len(each), each) for each in wrong) == (len(word), word), (answer, reference)
    return True


def inclusion(random):
    answer, reference = near_pair(random)
    if not isinstance(reference, Grammar):
        return False
    first, second = random.sample([answer, reference], 2)
    forms = (proper(each, Budget()) for each in (first, second))
    proved = simulation.included(*forms, random.randint(1, 4), random.randint(0, 2), Budget(20_000))
    assert not proved or words(first) - {""} <= words(second), (first, second)
    return proved


def induction(random):
    answer, reference = near_pair(random)
    if isinstance(reference, Grammar) and random.random() < 0.5:
        answer, reference = reference, answer
    valid = random.choice([None, None, "length % 2 == 0", "length > 2"])
    valid = valid and read_language(valid, answer.alphabet)
    within = valid and Within(valid, as_predicate(valid), SMALL)
    proved = proofs.by_induction(
        *(Side(each, answer.alphabet, SMALL, within) for each in (answer, reference))
    )
    wrong = [word for word in words(answer) ^ words(reference) if word and (not valid or valid.accepts(word))]
    assert not (proved and wrong), (answer, reference)
    return proved


def unambiguity(random):
    tried, _ = near_pair(random)
    proved = is_unambiguous(tried, Budget(30_000))
    assert not proved or max(trees(tried).values(), default=1) == 1, tried
    return proved


def random_expression(random, depth=2):
    def some(*options):
        return random.choice(options)

    relation, number = some("==", "==", "!=", "<", "<=", ">", ">="), random.randint(0, 3)
    if depth and random.random() < 0.5:
        parts = random_expression(random, depth - 1), random_expression(random, depth - 1)
        forms = "({}) or ({})", "({}) and ({})", "not ({})", "reverse({})", "star({})", "concat({}, {})"
        return some(*forms).format(*parts)
    left = some("n", "2n", "n + 1", "n / 2", "n % 3", "abs(n - 2)", "min(n, 2)", "floor(n / 2)", "3 - n")
    base, other = some("a", "a", "(ab)", "(aa)", "{a,b}"), some("b", "b", "a", "(ba)")
    counted = some("count(a)", "2 * count(a)", "3 * count(a)", "count(a) + 1", "length")
    against = some("count(b)", "2 * count(b)", "count(b) + 2", "length / 2")
    return some(
        f"{{{base}^n {other}^m | {left} {relation} {some('m', '2m', 'm + 1', 'm / 3')}}}",
        f"{{{base}^({left}) {some('', 'b', 'a^m')} {other}^(n + m) | m {relation} {number}}}",
        f"{{a^i b^j a^k | i {relation} j {some('and', 'or')} k {some('==', '<')} {some('i + j', 'j', 2)}}}",
        f"{{{some('w w^R', 'w^R a w', 'w x w^R', 'a^n w b^n w^R', 'a^n w w^R b^n')} | "
        f"w in {some('everything', 'starts_with(ab)', 'contains(b)')}}}",
        f"{{{some('x b y', 'x^R y')} | |x| {relation} |y|, x in {some('everything', 'ends_with(a)')}}}",
        f"{{a^n {some('w', 'w^R')} b^n | w in {some('palindrome', '{a^i b^(2i)}')}}}",
        f"{counted} {relation} {against}",
        f"abs(count(a) - count(b)) {relation} {number}",
        f"every_prefix({counted} {some('>=', '<=')} {against})",
        some("palindrome", "contains(ab)", "length % 2 == 0", 'regex("a*b*")'),
    )


def expressions(random):
    text = random_expression(random)
    try:
        language = as_predicate(read_language(text, "ab"))
    except InputError:
        return False
    made = expression_grammar(language, Budget(50_000))
    assert words(made) == words(language), text
    with suppress(OverBudget):
        assert difference(made, language, Budget(50_000), read_language('regex("a*b*a*")', "ab")) is None, (
            text
        )
    return True


METHODS = (counts, bounded, inclusion, induction, unambiguity, expressions)


def claims(method, random, trials):
    """In how many of the trials the method made a claim."""
    made = 0
    for _ in range(trials):
        with suppress(OverBudget):
            made += method(random)
    return made
