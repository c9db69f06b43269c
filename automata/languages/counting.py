"""From a condition on one word to its language: an automaton if a finite memory decides it, else a test."""

from collections.abc import Hashable, Sequence

from automata.core.limits import Budget
from automata.core.words import Alphabet
from automata.finite.explore import explore
from automata.finite.machine import Automaton
from automata.languages import formulas
from automata.languages.building import AnyLanguage, Builder
from automata.languages.formulas import BUDGET, WHOLE_WORD, Formula, constant, function, variable
from automata.languages.growth import Linear, cycle, linear
from automata.languages.long_words import Word, work_for
from automata.languages.predicates import Predicate, Structure, coding_of, palindromes
from automata.languages.quantities import Counter, Length, Occurrences, Value
from automata.languages.ready_made import RELATIONS, Condition, ReadyMade

WORD = variable(WHOLE_WORD)
NO_BOUND = (
    "It compares numbers that can grow without bound, and a finite automaton cannot keep count of them."
)
PALINDROME = "A finite automaton cannot remember the first half of a palindrome."

_OPERATIONS = {"and": "intersection", "or": "union"}
_Interval = tuple[int | None, int | None]
_Memory = tuple[tuple[Hashable, int], ...]


def language_of(condition: Formula, alphabet: Alphabet, builder: Builder) -> AnyLanguage:
    """The condition's only variable is `WORD`."""
    name, operands = condition.operator, condition.operands
    if name in _OPERATIONS:
        return builder.fold(_OPERATIONS[name], *(language_of(part, alphabet, builder) for part in operands))
    if name == "not":
        return builder.apply("complement", language_of(operands[0], alphabet, builder))
    if name == "in" and operands == (WORD,):
        language: Predicate = condition.value
        return language.machine or language
    if name == "==" and WORD in operands:
        other = operands[operands[0] == WORD]
        if other == Formula("reverse", (WORD,)):
            return palindromes(alphabet, PALINDROME)
        if other.operator == "constant":
            symbol_of = coding_of(alphabet).symbol_of
            return ReadyMade(alphabet, builder.budget).word([symbol_of[code] for code in other.value])
    machine = _value_compared(condition, alphabet, builder) or _counted(condition, alphabet, builder)
    if machine:
        return machine
    test = function(condition)

    def holds(word: Word, budget: Budget) -> bool:
        budget.spend(2 + work_for(word, 256))
        return bool(test({WHOLE_WORD: word, BUDGET: budget}))

    inner = [part.value for part in formulas.parts(condition) if isinstance(part.value, Predicate)]
    depth, structure = 1 + max((p.depth for p in inner), default=0), Structure("condition", (), (condition,))
    return Predicate(alphabet, holds, reason=NO_BOUND, depth=depth, structure=structure)


def _value_compared(condition: Formula, alphabet: Alphabet, builder: Builder) -> Automaton | None:
    """`value > 1000000` takes states for the digits of the bound, not for each number below it."""
    if condition.operator in RELATIONS:
        left, right = condition.operands
        if isinstance(left.value, Value) and left.operands == (WORD,) and isinstance(right.value, int):
            wanted = Condition(condition.operator, right.value)
            return (
                ReadyMade(alphabet, builder.budget).value(left.value.base, wanted)
                if right.value >= 0
                else None
            )
    return None


def _counted(condition: Formula, alphabet: Alphabet, builder: Builder) -> Automaton | None:
    """The DFA remembers each quantity as far as the condition's cycle needs it."""
    measures = list(dict.fromkeys(part for part in formulas.parts(condition) if part.operator == "measure"))
    names = {measure: str(place) for place, measure in enumerate(measures)}
    condition = formulas.substitute(condition, lambda part: variable(names[part]) if part in names else None)
    found = cycle(condition)
    if found is None or WHOLE_WORD in formulas.variables(condition):
        return None
    counters = _counters(measures, alphabet, builder.budget)
    if counters is None:
        return None
    independent = len({m.value for m in measures if _counts_one_symbol(m.value)})
    builder.require_room(found.size ** max(independent, 1) if measures else 0)
    test = function(condition)

    def step(memory: _Memory, symbol: str) -> _Memory:
        stepped = (counter.step(*own, symbol) for counter, own in zip(counters, memory, strict=True))
        return tuple((state, found.reduce(number)) for state, number in stepped)

    def accepts(memory: _Memory) -> bool:
        numbers = [counter.finish(*own) for counter, own in zip(counters, memory, strict=True)]
        return None not in numbers and bool(test(dict(zip(names.values(), numbers, strict=True))))

    return explore(alphabet, tuple((counter.start, 0) for counter in counters), step, accepts, builder.budget)


def _counts_one_symbol(quantity: object) -> bool:
    """Such counts take every combination of values."""
    return isinstance(quantity, Occurrences) and len(quantity.factor) == 1 and quantity.where is None


def _counters(measures: Sequence[Formula], alphabet: Alphabet, budget: Budget) -> list[Counter] | None:
    if any(measure.operands != (WORD,) for measure in measures):
        return None
    counters = [measure.value.counter(coding_of(alphabet), budget) for measure in measures]
    return None if None in counters else counters


def in_every_prefix(condition: Formula, alphabet: Alphabet, builder: Builder) -> AnyLanguage:
    """A difference of counts that must always stay between two bounds takes only a finite memory."""
    bounds: dict[frozenset[tuple[Formula, int]], list[tuple[Formula, _Interval]]] = {}
    others = []
    for conjunct in formulas.conjuncts(condition):
        if (found := _interval(conjunct)) is None:
            others.append(conjunct)
            continue
        form, (low, high) = found
        key, negated = (frozenset(form.times(sign).coefficients.items()) for sign in (1, -1))
        if negated in bounds:
            key, low, high = negated, high and -high, low and -low
        bounds.setdefault(key, []).append((conjunct, (low, high)))
    languages: list[AnyLanguage] = []
    for key, members in bounds.items():
        lows, highs = ([end for _, ends in members if (end := ends[side]) is not None] for side in (0, 1))
        counters = _counters([measure for measure, _ in key], alphabet, builder.budget)
        if lows and highs and counters:
            allowed = range(max(lows), min(highs) + 1)
            builder.require_room(allowed.stop - allowed.start if 0 in allowed else 0)
            languages.append(_kept_within(counters, [c for _, c in key], allowed, alphabet, builder.budget))
        else:
            others += [conjunct for conjunct, _ in members]
    languages += [builder.apply("every_prefix", language_of(other, alphabet, builder)) for other in others]
    return builder.fold("intersection", *languages)


def _interval(condition: Formula) -> tuple[Linear, _Interval] | None:
    """The sum of counts that a comparison bounds, with its least and greatest value."""
    if condition.operator not in RELATIONS:
        return None
    left, right = condition.operands
    holds = RELATIONS[condition.operator]
    below, at, above = holds(0, 1), holds(0, 0), holds(1, 0)
    if right.operator == "abs":
        left, right, below, above = right, left, above, below
    if left.operator == "abs" and isinstance(right.value, int) and below and not above:
        form, high = linear(left.operands[0]), right.value - (not at)
        ends: _Interval = -high, high
    elif not (below and above):
        form = linear(Formula("-", (left, right)))
        ends = None if below else int(not at), None if above else -int(not at)
    else:
        return None
    if not form or not all(isinstance(atom.value, Length | Occurrences) for atom in form.coefficients):
        return None
    low, top = (None if end is None else end - form.offset for end in ends)
    return form, (low, top)


def _kept_within(
    counters: Sequence[Counter],
    coefficients: Sequence[int],
    allowed: range,
    alphabet: Alphabet,
    budget: Budget,
) -> Automaton:
    Memory = tuple[tuple[Hashable, ...], int]

    def step(memory: Memory, symbol: str) -> Memory:
        states, total = memory
        if total not in allowed:
            return memory
        stepped = [counter.step(state, 0, symbol) for counter, state in zip(counters, states, strict=True)]
        change = sum(c * added for c, (_, added) in zip(coefficients, stepped, strict=True))
        return tuple(state for state, _ in stepped), total + change

    start: Memory = tuple(counter.start for counter in counters), 0
    return explore(alphabet, start, step, lambda memory: memory[1] in allowed, budget)


def none_of(quantity: object) -> Formula:
    return Formula("==", (Formula("measure", (WORD,), quantity), constant(0)))
