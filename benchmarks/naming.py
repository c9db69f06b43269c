"""How many wrong answers with a bounded language are told exactly what it is, and how long a report takes.

Run `python -m benchmarks.naming`. The answers are the model-written ones in naming.yaml, and seeded slips in
the grammars and machines of contextfree.yaml. Each description is compared with its answer on every short
word. Times are CPU time.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from statistics import median, quantiles

import yaml

from automata.bounded.exponents import bound_of
from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.words import Alphabet
from automata.grading.exercise import Exercise
from automata.grading.kinds import kind_named
from automata.grammar.grammar import Grammar
from automata.languages import read_language
from benchmarks.contextfree import Answer, problems, slipped, timed

Case = tuple[Exercise, Answer]
_MOST_WORDS = 20_000


def model_written() -> Iterator[Case]:
    listed = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    for language, answers in listed.items():
        alphabet = tuple(symbol for symbol in "abcd" if symbol in language)
        exercise = Exercise(read_language(language, alphabet), "grammar")
        for text in answers:
            answer = kind_named("grammar").read_answer(text.replace("; ", "\n"), Options(alphabet))
            yield exercise, answer


def _is_bounded(answer: Answer) -> bool:
    with suppress(InputError):
        bound_of(answer, Budget())
        return True
    return False


def seeded(kind: str, each: int, seed: int) -> Iterator[Case]:
    """One or two slips in an answer to each problem whose language is bounded, if they leave it so."""
    random = Random(seed)
    for reference, grammars, machines in problems():
        right: list[Answer] = [reference, *grammars] if kind == "grammar" else [*machines]
        if right and _is_bounded(reference):
            exercise = Exercise(reference, kind)
            for _ in range(each):
                answer = random.choice(right)
                for _ in range(random.randint(1, 2)):
                    answer = slipped(random, answer)
                if _is_bounded(answer):
                    yield exercise, answer


def derived(grammar: Grammar, longest: int) -> set[str]:
    """Its words up to this length, by applying every rule until nothing is new."""
    words: dict[str, set[str]] = {variable: set() for variable in grammar.variables}
    size = -1
    while size < (size := sum(map(len, words.values()))):
        for left, right in grammar.rules:
            made = {""}
            for symbol in right:
                ends = words.get(symbol, {symbol})
                made = {start + end for start in made for end in ends if len(start + end) <= longest}
            words[left] |= made
    return words[grammar.start]


def is_true(expression: str, answer: Answer, alphabet: Alphabet, most_words: int = _MOST_WORDS) -> bool:
    """On all the words of each length that has at most so many, and on the answer's up to twice that."""
    longest = max(length for length in range(15) if len(alphabet) ** length <= most_words)
    own = derived(answer if isinstance(answer, Grammar) else answer.to_grammar(), 2 * longest)
    named = read_language(expression, alphabet)
    short = ("".join(word) for length in range(longest + 1) for word in product(alphabet, repeat=length))
    return all(named.accepts(word) == (word in own) for word in (*short, *own))


def measure(title: str, cases: Iterable[Case], most_words: int = 1_100) -> None:
    seconds, named, false = [], 0, 0
    for exercise, answer in cases:
        report, taken = timed(partial(exercise.grade, answer))
        if report.verdict == "incorrect" and exercise.reference:
            seconds.append(taken)
            alphabet = tuple(sorted({*answer.alphabet, *exercise.reference.alphabet}))
            for description in report.descriptions:
                if description["code"] == "accepts_exactly":
                    named += 1
                    false += not is_true(description["language"], answer, alphabet, most_words)
    print(
        f"{title}: {named} of {len(seconds)} named, {false} of them falsely. Reports: median "
        f"{median(seconds) * 1e3:.0f} ms, 95th percentile {quantiles(seconds, n=20)[-1] * 1e3:.0f} ms."
    )


if __name__ == "__main__":
    measure("Model-written grammars", model_written())
    measure("Seeded grammars", seeded("grammar", 30, seed=1))
    measure("Seeded machines", seeded("pda", 15, seed=1))
