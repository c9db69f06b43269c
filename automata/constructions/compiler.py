"""Turns the expressions of a construction into Python closures, and checks their sorts on the way.

No text is ever run as Python. A closure takes a frame: a list with the budget, the given machines, and a slot
for each variable and each remembered value. This module has the values. `conditions` adds what binds names.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import itemgetter
from typing import Any, NamedTuple

from automata.constructions import sorts, values
from automata.constructions.construction import Construction, Line
from automata.constructions.names import Names
from automata.constructions.sorts import Sort
from automata.constructions.syntax import Misplaced, Node
from automata.constructions.values import EMPTY, Undefined, Value, as_set

Frame = list[Any]
BUDGET, MACHINES = 0, 1
Test = Callable[[Frame], bool]
Match = Callable[[Frame, Value], bool]

_DEEPEST = 100
_MOST_NODES = 50_000
_LONGEST_TUPLE = 16
_POWER_SET = ("P", "Pow", "pow", "powerset")
_CLOSURE = ("E", "ECLOSE", "eclose", "closure", "εclosure", "εreach")


class Term(NamedTuple):
    value: Callable[[Frame], Value]
    """Raises Undefined."""
    sort: Sort


Scope = Mapping[str, Term]
"""The variables that are bound."""


def constant(value: Value, sort: Sort) -> Term:
    return Term(lambda frame: value, sort)


def weight(*nodes: Node) -> int:
    """The steps of work that evaluating these once counts as."""
    return 1 + sum(1 for node in nodes for _ in node.walk()) // 3


class ValueCompiler(ABC):
    """Methods raise Misplaced, or InputError for a fault in another line."""

    def __init__(self, construction: Construction) -> None:
        self.construction, self.alphabet = construction, construction.alphabet
        self.names = Names(construction)
        self.slots = MACHINES + 1
        self._depth = self._nodes = 0
        self._defining: list[str] = []

    @abstractmethod
    def test(self, node: Node, scope: Scope) -> Test: ...

    @abstractmethod
    def comprehension(self, node: Node, scope: Scope) -> Term: ...

    def new_slot(self) -> int:
        self.slots += 1
        return self.slots - 1

    @contextmanager
    def deeper(self, node: Node) -> Iterator[None]:
        """Bounds the recursion, here and in the closures. A definition counts wherever it is used."""
        self._depth, self._nodes = self._depth + 1, self._nodes + 1
        try:
            if self._depth > _DEEPEST or self._nodes > _MOST_NODES:
                raise Misplaced.at(node, "This is too involved, with the definitions that it uses.")
            yield
        finally:
            self._depth -= 1

    @contextmanager
    def definition(self, use: Node) -> Iterator[Sequence[Line]]:
        if use.text in self._defining:
            raise Misplaced.at(use, f"{use.text} cannot be defined in terms of itself.")
        if use.text == self.construction.names["rules"]:
            raise Misplaced.at(use, f"{use.text} is being defined, so it cannot be used on the right.")
        self._defining.append(use.text)
        try:
            yield self.construction.definitions[use.text]
        finally:
            self._defining.pop()

    def term(self, node: Node, scope: Scope) -> Term:
        with self.deeper(node):
            node = node.bare
            compile_kind = getattr(self, f"_{node.kind}", None)
            if compile_kind is None:
                raise sorts.wrong_sort(node, "a condition", "a value")
            term: Term = compile_kind(node, scope)
        if sorts.size_of(term.sort) > values.MOST_PARTS:
            raise Misplaced.at(
                node, f"This has too many parts within parts: the limit is {values.MOST_PARTS}."
            )
        if node.kind != "name" and not sorts.is_fully_known(term.sort):
            unmeasured = term.value
            term = Term(lambda frame: values.measured(unmeasured(frame), frame[BUDGET]), term.sort)
        is_fixed = node.kind != "name" and self.names.mentioned(node, scope).isdisjoint(scope)
        return self._remembered(term) if is_fixed else term

    def set_term(self, node: Node, scope: Scope) -> Term:
        term = self.term(node, scope)
        sorts.require(node, term.sort, "set")
        return term

    def number(self, node: Node, scope: Scope) -> Term:
        term = self.term(node, scope)
        has_digits = any(symbol.isdigit() for symbol in self.alphabet)
        sorts.require(node, term.sort, "number", *(("symbol", "word") if has_digits else ()))
        return term

    def _remembered(self, term: Term) -> Term:
        """What mentions no variable is worked out once for each given machine."""
        slot, compute = self.new_slot(), term.value

        def value(frame: Frame) -> Value:
            if (found := frame[slot]) is None:
                found = frame[slot] = compute(frame)
            return found

        return Term(value, term.sort)

    def pattern(self, node: Node, sort: Sort, scope: dict[str, Term], fresh: Callable[[str], bool]) -> Match:
        """Matches a value. Each `fresh` name is added to the scope, and anything else must be equal."""
        node = node.bare
        if node.kind == "items":
            size = len(node.parts)
            parts = zip(node.parts, sorts.parts_of(sort, size), strict=True)
            matches = [self.pattern(part, its_sort, scope, fresh) for part, its_sort in parts]

            def match_tuple(frame: Frame, value: Value) -> bool:
                if type(value) is not tuple or len(value) != size:
                    return False
                for match, part in zip(matches, value, strict=True):  # noqa: SIM110 (a generator is slower)
                    if not match(frame, part):
                        return False
                return True

            return match_tuple
        if node.kind == "name" and node.text not in scope and fresh(node.text):
            slot = self.new_slot()
            scope[node.text] = Term(itemgetter(slot), sort)

            def bind(frame: Frame, value: Value) -> bool:
                frame[slot] = value
                return True

            return bind
        expected = self.term(node, dict(scope)).value
        return lambda frame, value: bool(expected(frame) == value)

    # One method for each kind of node that has a value.

    def _name(self, node: Node, scope: Scope) -> Term:
        name = node.text
        if name in scope:
            return scope[name]
        if name in self.names.defined:
            return self._remembered(self._defined(node, None))
        if name in self.names.constants:
            return constant(*self.names.constants[name])
        if name in self.names.given:
            return self._of_given(node, *self.names.given[name])
        if name.isascii() and name.isdigit():
            value = values.from_text(name)
            return constant(value, sorts.NUMBER if isinstance(value, int) else sorts.WORD)
        if pieces := self.names.pieces(name, scope):
            return self._joined([node.made("name", text=piece) for piece in pieces], scope)
        raise self.names.unknown(node)

    def _of_given(self, node: Node, index: int, part: str) -> Term:
        if part == "moves":
            raise sorts.wrong_sort(node, "a function", f"a value such as {node.text}(q, a)")
        if part == "start":
            return Term(lambda frame: frame[MACHINES][index].start, sorts.STATE)
        states = Term(
            lambda frame: frozenset(getattr(frame[MACHINES][index], part)), sorts.set_of(sorts.STATE)
        )
        return self._remembered(states)

    def _defined(self, use: Node, argument: Term | None) -> Term:
        """A name or a function that other lines define. The first of those lines that applies gives it."""
        cases, found = [], []
        with self.definition(use) as lines:
            for line in lines:
                if (line.head.kind == "call") != (argument is not None):
                    raise Misplaced.at(use, f"Line {line.number} defines {use.text} in another form.")
                with line.locating():
                    scope: dict[str, Term] = {}
                    match = argument and self.pattern(
                        line.head.parts[0], argument.sort, scope, self.names.is_variable_in_head
                    )
                    guard = self.test(line.guard.parts[0], scope) if line.guard and line.guard.parts else None
                    body = self.term(line.body, scope)
                cases.append((match, guard, body.value))
                found.append(body.sort)
        cost = weight(*(line.statement for line in lines))

        def value(frame: Frame) -> Value:
            frame[BUDGET].spend(cost)
            given = argument and argument.value(frame)
            for match, guard, body in cases:
                if (not match or match(frame, given)) and (not guard or guard(frame)):
                    return body(frame)
            raise Undefined

        return Term(value, sorts.either(found))

    def _join(self, node: Node, scope: Scope) -> Term:
        return self._joined(node.parts, scope)

    def _joined(self, nodes: Sequence[Node], scope: Scope) -> Term:
        """Side by side, a number and a variable are multiplied, and symbols make a word."""
        terms, first, alphabet = [self.term(node, scope) for node in nodes], nodes[0].text, self.alphabet
        is_factor = nodes[0].kind == "name" and first.isdigit() and first[0] != "0" and first != "1"
        if (
            is_factor
            and len(nodes) == 2
            and (terms[1].sort == sorts.NUMBER or not set(first) <= set(alphabet))
        ):
            return self._binary(nodes[0].made("binary", *nodes, text="*"), scope)
        for node, term in zip(nodes, terms, strict=True):
            sorts.require(node, term.sort, "symbol", "word", "number")

        def value(frame: Frame) -> Value:
            symbols = [symbol for term in terms for symbol in values.symbols_of(term.value(frame), alphabet)]
            return values.word_of(symbols, alphabet)

        return Term(value, sorts.WORD)

    def _items(self, node: Node, scope: Scope) -> Term:
        if len(node.parts) > _LONGEST_TUPLE:
            raise Misplaced.at(node, f"A tuple has at most {_LONGEST_TUPLE} parts.")
        terms = [self.term(part, scope) for part in node.parts]
        parts, sort = [term.value for term in terms], sorts.tuple_of(term.sort for term in terms)
        if len(parts) == 2:
            first, second = parts
            return Term(lambda frame: (first(frame), second(frame)), sort)
        return Term(lambda frame: tuple([part(frame) for part in parts]), sort)

    def _set(self, node: Node, scope: Scope) -> Term:
        listed = node.parts[0].items if node.parts else ()
        if any(each.kind == "dots" for each in listed):
            return self._range(node, listed, scope)
        terms = [self.term(each, scope) for each in listed]
        members = [term.value for term in terms]
        sort = sorts.set_of(sorts.either(term.sort for term in terms))
        return Term(lambda frame: frozenset([member(frame) for member in members]), sort)

    def _range(self, node: Node, listed: Sequence[Node], scope: Scope) -> Term:
        leading = [int(each.text) for each in listed[:-2] if each.kind == "name" and each.text.isdecimal()]
        counts_up = len(listed) == 3 or (
            leading and leading == [leading[0] + n for n in range(len(listed) - 2)]
        )
        if len(listed) < 3 or listed[-2].kind != "dots" or not counts_up:
            raise Misplaced.at(node, "A range counts up in ones, as {0, …, 4} does.")
        first, last = self.number(listed[0], scope).value, self.number(listed[-1], scope).value
        sort = sorts.set_of(sorts.NUMBER)
        return Term(lambda frame: values.numbers(first(frame), last(frame), frame[BUDGET]), sort)

    def _dots(self, node: Node, scope: Scope) -> Term:
        raise Misplaced.at(node, "Dots stand only in a range of numbers, such as {0, …, 4}.")

    def _star(self, node: Node, scope: Scope) -> Term:
        raise Misplaced.at(
            node, "This set is infinite. It can only follow ∈, as in δ*(q, x) ∈ A for some x ∈ Σ*."
        )

    def _builder(self, node: Node, scope: Scope) -> Term:
        return self.comprehension(node, scope)

    def _union_over(self, node: Node, scope: Scope) -> Term:
        binders, body = node.parts
        return self._union_of(node.made("union_of", body.made("builder", body, binders)), scope)

    def _union_of(self, node: Node, scope: Scope) -> Term:
        family = self.term(node.parts[0], scope)
        sorts.require(node.parts[0], sorts.members_of(family.sort), "set")

        def value(frame: Frame) -> Value:
            sets = [as_set(each) for each in as_set(family.value(frame))]
            frame[BUDGET].spend(sum(map(len, sets)) // 8)
            return EMPTY.union(*sets)

        return Term(value, sorts.members_of(family.sort))

    def _product(self, node: Node, scope: Scope) -> Term:
        if len(node.parts) == 2 and self.term(node.parts[0], scope).sort == sorts.NUMBER:
            return self._binary(node.made("binary", *node.parts, text="*"), scope)
        factors = [self.set_term(part, scope) for part in node.parts]
        sort = sorts.set_of(sorts.tuple_of(sorts.members_of(factor.sort) for factor in factors))
        return Term(lambda frame: values.tuples([each.value(frame) for each in factors], frame[BUDGET]), sort)

    def _size(self, node: Node, scope: Scope) -> Term:
        inner = self.set_term(node.parts[0], scope).value
        return Term(lambda frame: len(as_set(inner(frame))), sorts.NUMBER)

    def _negative(self, node: Node, scope: Scope) -> Term:
        return self._binary(node.made("binary", node.made("name", text="0"), *node.parts, text="−"), scope)

    def _choice(self, node: Node, scope: Scope) -> Term:
        yes, no = self.term(node.parts[0], scope), self.term(node.parts[2], scope)
        holds = self.test(node.parts[1], scope)
        return Term(
            lambda frame: (yes if holds(frame) else no).value(frame), sorts.either((yes.sort, no.sort))
        )

    def _binary(self, node: Node, scope: Scope) -> Term:
        if node.text not in ["∪", "∩", "+", "−", "*", "/", "%", "mod", "^", "min", "max"]:
            raise sorts.wrong_sort(node, "a condition", "a value")
        return self.operation(node, scope)

    def operation(self, node: Node, scope: Scope) -> Term:
        """Of two numbers or of two sets. It may be a comparison."""
        sign, (left, right) = node.text, node.parts
        first, second = self.term(left, scope), self.term(right, scope)
        left_is_set, right_is_set = (sorts.kinds(each.sort) == {"set"} for each in (first, second))
        if sign == "^" and left.text == "2" and right_is_set:
            return self._power_set(second)
        if (
            sign == "^"
            and left_is_set
            and right.text.isdecimal()
            and 2 <= int(right.text[:3]) <= _LONGEST_TUPLE
        ):
            return self._product(node.made("product", *[left] * int(right.text)), scope)
        if sign == "*" and left_is_set:
            raise Misplaced.at(node, "Write × or x for the product of two sets.")
        one, other = first.value, second.value
        if sign in values.ON_NUMBERS and not (sign in values.ON_SETS and (left_is_set or right_is_set)):
            has_digits = any(symbol.isdigit() for symbol in self.alphabet)
            for side, term in ((left, first), (right, second)):
                sorts.require(side, term.sort, "number", *(("symbol", "word") if has_digits else ()))
            calculate = values.ON_NUMBERS[sign]
            return Term(lambda frame: calculate(one(frame), other(frame)), sorts.NUMBER)
        sorts.require(left, first.sort, "set")
        sorts.require(right, second.sort, "set")
        members = [sorts.members_of(each.sort) for each in (first, second)]
        if sign not in "∪+" and not sorts.may_be_alike(*members):
            ours, theirs = (f"a set in which each member is {sorts.in_words(each)}" for each in members)
            raise sorts.wrong_sort(right, theirs, ours)
        combine = values.ON_SETS[sign]

        def value(frame: Frame) -> Value:
            these, those = as_set(one(frame)), as_set(other(frame))
            frame[BUDGET].spend((len(these) + len(those)) // 8)
            return combine(these, those)

        return Term(value, sorts.set_of(sorts.either(members) if sign in "∪+" else members[0]))

    def _power_set(self, whole: Term) -> Term:
        return Term(lambda frame: values.subsets(whole.value(frame), frame[BUDGET]), sorts.set_of(whole.sort))

    def is_power_set(self, node: Node) -> bool:
        is_call = node.kind == "call" and node.text in _POWER_SET and node.text not in self.names.defined
        return is_call or (node.is_sign("^") and node.parts[0].text == "2")

    def _call(self, node: Node, scope: Scope) -> Term:
        name, (inside,) = node.text, node.parts
        if name in self.names.defined:
            return self._defined(node, self.term(inside, scope))
        if self.is_power_set(node):
            return self._power_set(self.set_term(inside, scope))
        if name in ("min", "max") and len(inside.items) == 2:
            return self.operation(node.made("binary", *inside.items, text=name), scope)
        if name.isdecimal():
            return self.operation(node.made("binary", node.made("name", text=name), inside, text="*"), scope)
        if name in _CLOSURE and len(self.construction.given) == 1:
            states = self.term(inside, scope)
            sorts.require(inside, states.sort, "set", "state")
            return Term(
                lambda frame: frame[MACHINES][0].closure(states.value(frame)), sorts.set_of(sorts.STATE)
            )
        if (index := self.names.machine_moved_by(name)) is None:
            raise self.names.unknown(node._replace(end=node.start + len(name)))
        return self._move(node, index, scope)

    def _move(self, node: Node, index: int, scope: Scope) -> Term:
        """δ or δ* of a given machine."""
        arguments, alphabet = node.parts[0].items, self.alphabet
        if len(arguments) != 2:
            raise Misplaced.at(node, f"{node.text} takes a state and what is read, as in {node.text}(q, a).")
        origin, read = (self.term(each, scope) for each in arguments)
        is_dfa = self.construction.given[index].sort == "DFA"
        tagged = ("new name", "number")
        sorts.require(arguments[0], origin.sort, "state", *tagged, *(() if is_dfa else ("set",)))
        sorts.require(arguments[1], read.sort, "symbol", "word", "number", "tuple")
        state, word = origin.value, read.value
        sort = sorts.STATE if is_dfa else sorts.set_of(sorts.STATE)
        is_word = read.sort == sorts.WORD or (
            arguments[1].text.isdigit() and arguments[1].text not in alphabet
        )
        if not node.text.endswith("*") and (arguments[1].text == "ε" or not is_word):
            return Term(lambda frame: frame[MACHINES][index].step(state(frame), word(frame)), sort)

        def run(frame: Frame) -> Value:
            symbols = values.symbols_of(word(frame), alphabet)
            frame[BUDGET].spend(len(symbols))
            return frame[MACHINES][index].run(state(frame), symbols)

        return Term(run, sort)
