"""Applying a construction: from given machines to the machine that it builds."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from automata.constructions import sorts
from automata.constructions.compiler import Frame, Match, Term, weight
from automata.constructions.conditions import Compiler, Search, clauses_of
from automata.constructions.construction import Construction, Line
from automata.constructions.given import Case
from automata.constructions.names import names_in_pattern
from automata.constructions.syntax import Misplaced, Node
from automata.constructions.values import State, Undefined, Value, as_set, from_text, in_order, show
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import clip
from automata.core.wording import listing
from automata.core.words import Alphabet, unused_name
from automata.finite.machine import Automaton

_MISSING = {
    "states": "what the states are. Add a line such as {} = …",
    "start": "where to start. Add a line such as {} = …",
    "accepting": "which states accept. Add a line such as {} = …",
    "rules": "what the moves are. Add a line such as {}(q, a) = …",
}


class NotAMachine(InputError):
    """What a construction gives for some machine is no five-tuple."""

    code = "not_a_machine"


class Built(NamedTuple):
    """A machine whose states are values. The other fields have their numbers."""

    states: Sequence[Value]
    starts: Sequence[int]
    accepting: Sequence[int]
    edges: Sequence[tuple[int, str, int]]

    def numbered(self, alphabet: Alphabet) -> Automaton:
        return self._called([str(number) for number in range(len(self.states))], alphabet)

    def named(self, alphabet: Alphabet) -> Automaton:
        names: dict[str, None] = {}
        for state in self.states:
            names[unused_name(clip(show(state), 200), names)] = None
        return self._called(list(names), alphabet)

    def _called(self, names: Sequence[str], alphabet: Alphabet) -> Automaton:
        return Automaton(
            tuple(names),
            alphabet,
            tuple(names[state] for state in self.starts),
            frozenset(names[state] for state in self.accepting),
            tuple([(names[source], label, names[target]) for source, label, target in self.edges]),
        )


class Rule(NamedTuple):
    line: Line
    state: Match
    symbol: Match
    reads_nothing: bool
    is_fallback: bool
    results: Search


class Builder:
    """A compiled construction. Making one raises InputError for any fault that shows without a machine."""

    def __init__(self, construction: Construction) -> None:
        self.construction, self.names = construction, construction.names
        self._compiler = compiler = Compiler(construction)
        self.new_names = compiler.names.new
        self.notices: list[Note] = []
        self._check_lines()
        (self._states_line,) = construction.lines_of("states")
        with self._states_line.locating():
            self._is_state, self.sort = compiler.member(self._states_line.head, {})
            self._states = compiler.term(self._states_line.head, {})
        self._start = self._compile_start()
        self._is_accepting, self._accepting = self._compile_accepting()
        rules = [self._rule(line) for line in construction.lines_of("rules")]
        self._cost = weight(*(rule.line.statement for rule in rules))
        on_symbols = [rule for rule in rules if not rule.reads_nothing]
        self._columns = [(symbol, from_text(symbol), on_symbols) for symbol in construction.alphabet]
        if on_nothing := [rule for rule in rules if rule.reads_nothing]:
            self._columns.append(("", "", on_nothing))
        self.notices += self._about_symbols(on_symbols)

    def _check_lines(self) -> None:
        construction, names = self.construction, self._compiler.names
        missing = [
            f"No line says {_MISSING[part].format(name)}"
            for part, name in self.names.items()
            if name not in construction.definitions and not (part == "start" and name in names.new)
        ]
        if missing:
            raise InputError(*missing)
        for name, (first, *later) in construction.definitions.items():
            is_rule = name == self.names["rules"]
            for line in (first, *later):
                if line.head.kind not in ("name", "call") or (is_rule and line.head.kind == "name"):
                    raise line.fault(f"The left side must be a name, or {self.names['rules']}(q, a).")
            if name in names.given:
                raise first.fault(f"{name} is given, so it cannot be defined. The new one is {name}'.")
            has_cases = first.head.kind == "call" or (first.guard and name != self.names["states"])
            if later and not has_cases:
                raise later[0].fault(f"{name} is already defined on line {first.number}.")

    def _compile_start(self) -> Term:
        use = self._states_line.head.made("name", text=self.names["start"])
        with next(iter(self.construction.lines_of("start")), self._states_line).locating():
            return self._compiler.term(use, {})

    def _compile_accepting(self) -> tuple[Match, Term | None]:
        """With the set itself, unless its form makes it a set of states."""
        line, *others = self.construction.lines_of("accepting")
        body, compiler = line.body.bare, self._compiler
        is_filter = body.kind == "builder" and not others and not line.guard
        with line.locating():
            try:
                return compiler.member(line.head, {})[0], compiler.term(line.head, {})
            except InputError:
                if not is_filter or names_in_pattern(body.parts[0]) is None:
                    raise
            # In {(p, q) | p ∈ A1 or q ∈ A2}, the pairs are understood to be states.
            states = body.made("name", text=self.names["states"])
            head = body.made("binary", body.parts[0], states, text="∈")
            return compiler.member(body.made("builder", head, body.parts[1]), {})[0], None

    def _rule(self, line: Line) -> Rule:
        compiler, guard = self._compiler, line.guard
        with line.locating():
            *parts, symbol = line.head.parts[0].items
            if not parts:
                raise Misplaced.at(line.head, f"A rule has a state and a symbol, as in {line.name}(q, a).")
            state = parts[0] if len(parts) == 1 else line.head.made("items", *parts)
            clauses = clauses_of(guard.parts[0]) if guard and guard.parts else []
            ranged = {
                each.parts[0].text for each in clauses if each.is_sign("∈") and each.parts[1].text == "Σ"
            }
            self._check_symbol(symbol, line.statement)

            def is_variable(name: str) -> bool:
                return compiler.names.is_variable_in_head(name) or (name in ranged and not name.isdigit())

            scope: dict[str, Term] = {}
            matches_state = compiler.pattern(state, self.sort, scope, is_variable)
            matches_symbol = compiler.pattern(symbol, sorts.SYMBOL, scope, is_variable)
            results, _ = compiler.search(clauses, scope, line.body)
        if state.bare.kind == "items":
            shape = sorts.tuple_of(sorts.UNKNOWN for _ in state.bare.parts)
            if not sorts.may_be_alike(shape, self.sort):
                reason = f"no state of {self.names['states']} is {sorts.in_words(shape)}"
                self.notices.append(
                    Note("rule_never_applies", f"Line {line.number} never applies: {reason}.")
                )
        is_fallback = guard is not None and not guard.parts
        return Rule(line, matches_state, matches_symbol, symbol.text == "ε", is_fallback, results)

    def _check_symbol(self, symbol: Node, statement: Node) -> None:
        name, alphabet = symbol.text, self.construction.alphabet
        is_word = len(name) > 1 and all(letter in alphabet for letter in name)
        if symbol.kind != "name" or (name not in alphabet and (name[0].isdigit() or is_word)):
            raise Misplaced.at(
                symbol, "A rule reads ε, one symbol of the alphabet, or a variable for a symbol."
            )
        tests = (node for node in statement.walk() if node.is_sign("=", "∈") and node.parts[0].text == name)
        for test in tests:
            if any(each.text == "ε" for each in test.parts[1].walk()):
                advice = f"Give the empty moves a line of their own: {self.names['rules']}(q, ε) = …"
                raise Misplaced.at(test, f"{name} stands for a symbol, and never for ε. {advice}")

    def _about_symbols(self, rules: Sequence[Rule]) -> Iterator[Note]:
        """With Σ = {a, b}, the a of δ'(q, a) is that symbol, though it may have been meant as any."""
        read = {rule.line.head.parts[0].items[-1].text for rule in rules}
        others = [symbol for symbol in self.construction.alphabet if symbol != "a"]
        is_ranged = any("a ∈ Σ" in rule.line.text for rule in rules)
        if read == {"a"} and "a" in self.construction.alphabet and others and not is_ranged:
            message = f"a is a symbol of the alphabet, so no rule reads {listing(others)}."
            yield Note("symbol_as_variable", f"{message} For any symbol, use another letter.")

    def build(self, case: Case, budget: Budget, most: int, *, whole: int = 0, ordered: bool = False) -> Built:
        """Raises NotAMachine, and OverBudget past `most` states.

        It has the states that can be reached, and the others too if there are at most `whole` in all.
        `ordered` costs time, and makes the numbering and the fault the same in every process.
        """
        frame: Frame = [budget, case, *[None] * self._compiler.slots]
        try:
            return self._explore(frame, budget, most, whole, ordered)
        except Undefined:
            parts = listing([self.names[part] for part in ("states", "start", "accepting")])
            raise NotAMachine(f"One of {parts} has no value.") from None

    def _explore(self, frame: Frame, budget: Budget, most: int, whole: int, ordered: bool) -> Built:
        states: list[Value] = []
        number: dict[Value, int] = {}

        def add(state: Value) -> int:
            if state not in number:
                if len(states) >= most:
                    raise OverBudget(f"It builds more than {most:,} states, which is the limit.")
                number[state] = len(states)
                states.append(state)
            return number[state]

        def numbers_of(value: Value) -> list[int] | None:
            """A member of Q' is one state. Any other value must be a set of its members."""
            if value in number or self._is_state(frame, value):
                return [add(value)]
            if type(value) is not frozenset:
                return None
            budget.spend(len(value))
            found = []
            for member in in_order(value) if ordered else value:
                if member not in number and not self._is_state(frame, member):
                    return None
                found.append(add(member))
            return found

        starts = numbers_of(start := self._start.value(frame))
        if starts is None or not (starts or self.construction.given):
            raise self._stray(self.construction.lines_of("start"), self.names["start"], start, frame)
        if whole:
            for state in in_order(self._few(self._states, frame, budget, whole)):
                add(state)
            for state in in_order(self._few(self._accepting, frame, budget, whole)):
                if not self._is_state(frame, state):
                    line, name = self.construction.lines_of("accepting")[0], self.names["accepting"]
                    stray = f"{clip(show(state))}, which is not in {self.names['states']}"
                    raise NotAMachine(f"By line {line.number}, {name} holds {stray}.")
        edges = []
        for source, state in enumerate(states):
            budget.spend(self._cost * len(self._columns))
            for label, symbol, rules in self._columns:
                applied = False
                for line, matches_state, matches_symbol, _, is_fallback, search in rules:
                    if (applied and is_fallback) or not (
                        matches_state(frame, state) and matches_symbol(frame, symbol)
                    ):
                        continue
                    results: list[Value] = []
                    search(frame, results)
                    for result in in_order(results) if ordered else results:
                        applied = True
                        if (targets := numbers_of(result)) is None:
                            move = f"{line.name}({clip(show(state))}, {show(symbol)})"
                            raise self._stray([line], move, result, frame)
                        for target in targets:
                            edges.append((source, label, target))
        accepting = [index for index, state in enumerate(states) if self._is_accepting(frame, state)]
        if not starts:  # An NFA whose set of start states is empty accepts nothing.
            starts, states = [len(states)], [*states, State("no start")]
        return Built(states, starts, accepting, list(dict.fromkeys(edges)))

    def _few(self, term: Term | None, frame: Frame, budget: Budget, most: int) -> frozenset[Value]:
        """The members of a set, or none if it has more than `most`."""
        try:
            with budget.at_most(50 * most):
                members = as_set(term.value(frame)) if term else frozenset()
        except OverBudget:
            return frozenset()
        return members if len(members) <= most else frozenset()

    def count_states(self, budget: Budget) -> int:
        """Of a single automaton, to which nothing is given."""
        try:
            return len(as_set(self._states.value([budget, (), *[None] * self._compiler.slots])))
        except Undefined:
            raise NotAMachine(f"{self.names['states']} has no value.") from None

    def _stray(self, lines: Sequence[Line], what: str, value: Value, frame: Frame) -> NotAMachine:
        where, states = f"By line {lines[0].number}, " if lines else "", self.names["states"]
        said = f"{where}{what} is {clip(show(value))}"
        if type(value) is frozenset and value:
            stray = next(each for each in in_order(value) if not self._is_state(frame, each))
            return NotAMachine(f"{said}. That is not in {states}, and nor is its member {clip(show(stray))}.")
        return NotAMachine(f"{said}, which is not in {states}.")
