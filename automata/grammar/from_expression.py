"""A grammar for a language expression, where its form allows. Recursion is bounded by its depth."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count, permutations

from automata.bounded.arithmetic import OutOfReach, solver
from automata.bounded.semilinear import Linear
from automata.bounded.sets import Block, blocks_of, repeats
from automata.bounded.stratified import span, stratified
from automata.core.limits import Budget
from automata.core.words import Alphabet, unused_name
from automata.finite import operations
from automata.finite.dfa import Dfa
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.grammar import regular, simplifying
from automata.grammar.cleaning import without_useless
from automata.grammar.counting import counting_of, grammar_of_counting
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.intersection import Transducer, intersection, transduced
from automata.languages import predicates
from automata.languages.predicates import Predicate, as_predicate

Otherwise = Callable[[Predicate, Budget], Grammar]
"""Another way to a grammar, for a part that has none by its form."""
_Part = Grammar | str


def grammar_of(language: Predicate, budget: Budget, otherwise: Otherwise | None = None) -> Grammar:
    """Raises OverBudget, also if no grammar is found."""
    try:
        grammar = _by_form(language, budget, lambda part: grammar_of(part, budget, otherwise))
    except OutOfReach:
        if otherwise is None:
            raise
        grammar = otherwise(language, budget)
    grammar = simplifying.inlined(simplifying.merged(simplifying.inlined(grammar, budget), budget), budget)
    match grammar.alternatives[grammar.start]:
        case [(only,)] if only in grammar.alternatives:
            return without_useless(grammar.with_rules(grammar.rules, only))
    return grammar


def _by_form(language: Predicate, budget: Budget, inner: Callable[[Predicate], Grammar]) -> Grammar:
    (operation, operands), alphabet = language.structure[:2], language.alphabet
    if language.machine:
        return regular.from_automaton(language.machine)
    if counting := counting_of(language):
        return grammar_of_counting(counting, budget)
    if operation == "union":
        return assembled(alphabet, [[inner(operand)] for operand in operands])
    if operation == "concatenation":
        return assembled(alphabet, [[*map(inner, operands)]])
    if operation == "star":
        once = assembled(alphabet, [[inner(operands[0])]])
        (first, *rules), start = once.rules, once.start
        return once.with_rules([Rule(start, (*first.right, start)), Rule(start, ()), *rules])
    if operation == "reverse":
        return inner(operands[0]).mirrored
    if operation == "palindromes":
        return _palindromes(alphabet)
    if operation == "complement":
        return _complement(operands[0], inner)
    if operation == "intersection":
        return _intersection(operands, budget, inner)
    if operation == "set":
        return _set(language, budget, inner)
    raise OutOfReach


def assembled(alphabet: Alphabet, alternatives: Iterable[Sequence[_Part]]) -> Grammar:
    """With these right sides for its start, in which a grammar stands for its words."""
    start, numbers = unused_name("S", alphabet), count()
    own, others = list[Rule](), list[Rule]()

    def named(part: _Part) -> str:
        if isinstance(part, str):
            return part
        names = {variable: unused_name(f"[{next(numbers)}]", alphabet) for variable in part.variables}
        others.extend(Rule(names[left], tuple(names.get(s, s) for s in right)) for left, right in part.rules)
        return names[part.start]

    own += [Rule(start, tuple(map(named, right))) for right in alternatives]
    return Grammar((start,), alphabet, start, ()).with_rules([*own, *others])


def _palindromes(alphabet: Alphabet) -> Grammar:
    start = unused_name("S", alphabet)
    rights = [*((symbol, start, symbol) for symbol in alphabet), *zip(alphabet), ()]
    return Grammar.build(start=start, rules=[(start, right) for right in rights], alphabet=alphabet)


def _complement(language: Predicate, inner: Callable[[Predicate], Grammar]) -> Grammar:
    (operation, operands), alphabet = language.structure[:2], language.alphabet
    if operation == "complement":
        return inner(operands[0])
    if operation in ("union", "intersection"):
        dual = predicates.union if operation == "intersection" else predicates.intersection
        return inner(dual(*map(_opposite, operands)))
    if language.machine:
        return inner(_opposite(language))
    if operation != "palindromes":
        raise OutOfReach
    start, any_word = unused_name("S", alphabet), unused_name("T", alphabet)
    rules: list[tuple[str, Form]] = [(start, (symbol, start, symbol)) for symbol in alphabet]
    rules += [(start, (first, any_word, last)) for first, last in permutations(alphabet, 2)]
    rules += [*((any_word, (symbol, any_word)) for symbol in alphabet), (any_word, ())]
    return Grammar.build(start=start, rules=rules, alphabet=alphabet)


def _opposite(language: Predicate) -> Predicate:
    if language.machine:
        return as_predicate(operations.complement(language.machine))
    return predicates.complement(language)


def _intersection(
    operands: Sequence[Predicate], budget: Budget, inner: Callable[[Predicate], Grammar]
) -> Grammar:
    """All the parts but one are regular, or are conditions on one total."""
    machines: list[Automaton] = []
    others: list[Predicate] = []
    pending = list(operands)
    for part in pending:
        if part.machine:
            machines.append(part.machine)
        elif part.structure.operation == "intersection":
            pending += part.structure.operands
        elif part.structure.operation == "complement" and part.structure.operands[0].machine:
            pending.append(_opposite(part.structure.operands[0]))
        else:
            others.append(part)
    rest = others[0] if others else as_predicate(machines[0])
    for other in others[1:]:
        if not counting_of(rest := predicates.intersection(rest, other)):
            raise OutOfReach
    grammar = inner(rest)
    for machine in machines:
        grammar = intersection(grammar, minimal_dfa(machine, budget), budget)
    return grammar


def _set(language: Predicate, budget: Budget, inner: Callable[[Predicate], Grammar]) -> Grammar:
    """A word variable stands once, or once forwards and once backwards."""
    blocks, domains = blocks_of(language), language.structure.domains
    places: dict[str, list[int]] = {}
    for place, block in enumerate(blocks):
        if block.word:
            places.setdefault(block.word.name, []).append(place)
    mirrors = [each for each in places.values() if len(each) > 1]
    if any(len(each) > 2 or blocks[each[0]].word == blocks[each[1]].word for each in mirrors):
        raise OutOfReach
    restricted: dict[int, Dfa] = {}
    whole: dict[int, Grammar] = {}
    for name, domain in domains.items():
        place = places[name][0]
        backwards = blocks[place].word.backwards  # type: ignore[union-attr]
        if domain.machine:
            machine = operations.reverse(domain.machine) if backwards else domain.machine
            restricted[place] = minimal_dfa(machine, budget)
        elif len(places[name]) == 1:
            whole[place] = inner(domain).mirrored if backwards else inner(domain)
        else:
            raise OutOfReach
    size = len(blocks)
    required = [tuple(int(place in each) for place in range(size)) for each in (*mirrors, *zip(whole))]
    with solver() as arithmetic:
        points = repeats(blocks, language.structure.formulas, arithmetic)
        sets = stratified(points, size, arithmetic, budget, required)
    tied = [place for period in required for place in span(period)]
    if any(each.base[place] for each in sets for place in tied):
        raise OutOfReach
    return grammar_of_blocks(language.alphabet, blocks, sets, budget, restricted, whole)


def grammar_of_blocks(
    alphabet: Alphabet,
    blocks: Sequence[Block],
    sets: Sequence[Linear],
    budget: Budget,
    restricted: Mapping[int, Dfa] = {},
    whole: Mapping[int, Grammar] = {},
) -> Grammar:
    """For blocks repeated as these stratified sets say. Raises OverBudget.

    By its place, a block may have to be a word of a DFA, or be any word of a grammar.
    """
    tags = {
        unused_name(f"{place}:{symbol}", alphabet): (place, symbol)
        for place in restricted
        for symbol in alphabet
    }
    writer = _BlockWriter((*alphabet, *tags), blocks, {of: tag for tag, of in tags.items()}, whole, budget)
    grammar = writer.grammar(sets)
    for place, dfa in restricted.items():
        rows = dict(zip(dfa.alphabet, dfa.table, strict=True))
        own = {tag: symbol for tag, (where, symbol) in tags.items() if where == place}
        grammar = transduced(grammar, _untagging(own, rows, dfa, grammar.alphabet), budget)
    return Grammar(grammar.variables, alphabet, grammar.start, grammar.rules)


def _untagging(
    own: Mapping[str, str], rows: Mapping[str, Sequence[int]], dfa: Dfa, alphabet: Alphabet
) -> Transducer:
    """Runs the DFA on the symbols with these tags, and takes the tags off."""

    def moves(state: int, symbol: str) -> list[tuple[Form, int]]:
        return [((own[symbol],), rows[own[symbol]][state]) if symbol in own else ((symbol,), state)]

    return Transducer(0, moves, dfa.accepting.__getitem__, alphabet)


class _BlockWriter:
    """Periods that do not cross are nested or side by side. Recursion is bounded by the number of blocks."""

    def __init__(
        self,
        alphabet: Alphabet,
        blocks: Sequence[Block],
        tags: Mapping[tuple[int, str], str],
        whole: Mapping[int, Grammar],
        budget: Budget,
    ) -> None:
        self.alphabet, self.blocks, self.tags, self.budget = alphabet, blocks, tags, budget
        self.names = (unused_name(f"<{number}>", alphabet) for number in count())
        self.rules: list[Rule] = []
        self.whole: dict[int, Form] = {}
        for place, grammar in whole.items():
            names = {variable: next(self.names) for variable in grammar.variables}
            self.rules += [Rule(names[a], tuple(names.get(s, s) for s in b)) for a, b in grammar.rules]
            self.whole[place] = (names[grammar.start],)
        self.units = [self._variable(self._options(place)) for place in range(len(blocks))]

    def grammar(self, sets: Sequence[Linear]) -> Grammar:
        (start,) = self._variable([self._whole_word(each) for each in sets])
        return Grammar((start,), self.alphabet, start, ()).with_rules(self.rules)

    def _options(self, place: int) -> list[Form]:
        return [tuple(self.tags.get((place, s), s) for s in option) for option in self.blocks[place].options]

    def _variable(self, rights: Iterable[Form]) -> Form:
        name = next(self.names)
        self.rules += [Rule(name, right) for right in rights]
        return (name,)

    def _repeated(self, place: int, times: int) -> Form:
        self.budget.spend(10 * times)
        return self.units[place] * times

    def _whole_word(self, linear: Linear) -> Form:
        """Each period opens in its first block and closes in its last, so a stack pairs them up."""
        spans = sorted({span(period) for period in linear.periods}, key=lambda each: (each[0], -each[1]))
        opened: list[Form] = [()]
        for place, times in enumerate(linear.base):
            for each in reversed([each for each in spans if each[0] < each[1] == place]):
                inside = opened.pop()
                opened[-1] += self._around(inside, linear, each)
            opened[-1] += self._repeated(place, times)
            if (place, place) in spans:
                opened[-1] += self.whole.get(place) or self._around((), linear, (place, place))
            opened += [() for first, last in spans if place == first < last]
        return opened[0]

    def _around(self, inside: Form, linear: Linear, ends: tuple[int, int]) -> Form:
        (first, last), own = ends, self._variable([])
        one, other = self.blocks[first].word, self.blocks[last].word
        if first < last and one and other and one.name == other.name:
            pairs = list(zip(self._options(first), self._options(last), strict=True))
        else:
            pairs = [
                (self._repeated(first, period[first]), self._repeated(last, period[last] * (first < last)))
                for period in linear.periods
                if span(period) == ends
            ]
        self.rules += [*(Rule(own[0], before + own + after) for before, after in pairs), Rule(own[0], inside)]
        return own
