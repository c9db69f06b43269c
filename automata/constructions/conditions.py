"""Conditions, and what they bind: comprehensions, quantifiers and the guards of rules.

A conjunction is solved as nested loops. A clause such as `q ∈ S` is a loop if q is new and a test if it is
not, and each clause waits until the names that it needs are bound.
"""

import operator
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import suppress

from automata.constructions import sorts, values
from automata.constructions.compiler import (
    BUDGET,
    MACHINES,
    Frame,
    Match,
    Scope,
    Term,
    Test,
    ValueCompiler,
    weight,
)
from automata.constructions.given import distinct_words
from automata.constructions.names import names_in_pattern
from automata.constructions.sorts import Sort
from automata.constructions.syntax import Misplaced, Node
from automata.constructions.values import Undefined, Value, as_set

Search = Callable[[Frame, list[Value]], None]
"""Adds a value to the list for each way to satisfy some clauses."""

_CONNECTIVES: dict[str, Callable[[bool, bool], bool]] = {
    "implies": operator.le,
    "iff": operator.eq,
    "xor": operator.ne,
}
_ORDERS = ("<", "≤", ">", "≥", "⊆", "⊂", "⊇")


def clauses_of(node: Node) -> list[Node]:
    """The conditions that commas and "and" join. `p, q ∈ Q` is two of them."""
    found: list[Node] = []
    waiting = [node]
    while waiting:
        clause = waiting.pop().bare
        if clause.kind in ("items", "conjunction"):
            waiting += clause.parts
        elif clause.kind == "name" and found and found[-1].is_sign("∈", "⊆"):
            found.append(clause.made("binary", clause, found[-1].parts[1], text=found[-1].text))
        else:
            found.append(clause)
    return found[::-1]


def _false_if_undefined(holds: Callable[[Frame], Value]) -> Test:
    def test(frame: Frame) -> bool:
        try:
            return bool(holds(frame))
        except Undefined:
            return False

    return test


class Compiler(ValueCompiler):
    def test(self, node: Node, scope: Scope) -> Test:
        with self.deeper(node):
            return _false_if_undefined(self._condition(node.bare, scope))

    def _condition(self, node: Node, scope: Scope) -> Callable[[Frame], Value]:
        """It may raise Undefined, and so may its negation."""
        if node.kind in ("items", "conjunction", "disjunction"):
            is_or = node.kind == "disjunction"
            tests = [self.test(part, scope) for part in (node.parts if is_or else clauses_of(node))]
            join = any if is_or else all
            return lambda frame: join(test(frame) for test in tests)
        if node.kind == "negated":
            inner = self.test(node.parts[0], scope)
            return lambda frame: not inner(frame)
        if node.kind in ("some", "all"):
            return self._quantified(node, scope)
        if node.is_sign(*_CONNECTIVES):
            first, second = (self.test(part, scope) for part in node.parts)
            return lambda frame: _CONNECTIVES[node.text](first(frame), second(frame))
        if node.is_sign("∈", "∉"):
            element, (contains, members) = self.term(node.parts[0], scope), self.member(node.parts[1], scope)
            sorts.require_alike(node.parts[0], element.sort, members)
            value, wanted = element.value, node.text == "∈"
            return lambda frame: contains(frame, value(frame)) == wanted
        if node.is_sign("=", "≠"):
            return self._equation(node, scope)
        if node.is_sign(*_ORDERS):
            return self.operation(node, scope).value
        raise sorts.wrong_sort(node, sorts.in_words(self.term(node, scope).sort) or "a value", "a condition")

    def _equation(self, node: Node, scope: Scope) -> Callable[[Frame], Value]:
        """`i = 1 mod 3` is a congruence."""
        left, right = node.parts
        if right.is_sign("mod") and right.parts[0].text.isdigit():
            left = left.made("binary", left, right.parts[1], text="mod")
        first, second = self.term(left, scope), self.term(right, scope)
        sorts.require_alike(right, second.sort, first.sort)
        one, other, wanted = first.value, second.value, node.text == "="
        return lambda frame: (one(frame) == other(frame)) == wanted

    def member(self, node: Node, scope: Scope) -> tuple[Match, Sort]:
        """A test for membership of a set, and its members' sort. A power set is never listed for this."""
        node = node.bare
        with self.deeper(node):
            if self._is_vast(node, scope) and (found := self._member_by_form(node, scope)):
                return found
            whole = self.set_term(node, scope)
        members = whole.value
        return lambda frame, value: value in as_set(members(frame)), sorts.members_of(whole.sort)

    def _is_vast(self, node: Node, scope: Scope) -> bool:
        return any(
            self.is_power_set(each)
            or each.kind == "star"
            or each.is_sign("⊆")
            or (each.text in self.names.defined and each.text not in scope)
            for each in node.walk()
        )

    def _member_by_form(self, node: Node, scope: Scope) -> tuple[Match, Sort] | None:
        if node.kind == "name":
            with self.definition(node) as (line, *others), line.locating():
                is_plain = not others and not line.guard and line.head.kind == "name"
                return self.member(line.body, {}) if is_plain else None
        if self.is_power_set(node):
            inner, sort = self.member(node.parts[-1], scope)

            def is_subset(frame: Frame, value: Value) -> bool:
                if type(value) is not frozenset:
                    return False
                frame[BUDGET].spend(len(value) // 4)
                return all(inner(frame, each) for each in value)

            return is_subset, sorts.set_of(sort)
        if node.kind == "builder" and node.parts[0].is_sign("∈", "⊆"):
            return self._member_of_filter(node, scope)
        if node.kind != "product" and not node.is_sign("∪", "∩", "−"):
            return None
        tests, found = zip(*(self.member(part, scope) for part in node.parts), strict=True)
        if node.kind == "product":

            def is_tuple(frame: Frame, value: Value) -> bool:
                fits = type(value) is tuple and len(value) == len(tests)
                return fits and all(test(frame, part) for test, part in zip(tests, value, strict=True))

            return is_tuple, sorts.tuple_of(found)
        first, second = tests
        if node.text == "∪":
            return lambda frame, value: first(frame, value) or second(frame, value), sorts.either(found)
        wanted = node.text == "∩"
        return lambda frame, value: first(frame, value) and second(frame, value) == wanted, found[0]

    def _member_of_filter(self, node: Node, scope: Scope) -> tuple[Match, Sort] | None:
        """Of `{R ⊆ S | …}` or `{(p, q) ∈ S | …}`."""
        head, condition = node.parts
        if names_in_pattern(head.parts[0]) is None:
            return None
        within, sort = self.member(self._range_of(head), scope)
        inner, named = dict(scope), self._named_by(head)
        match = self.pattern(head.parts[0], sort, inner, lambda name: name in named)
        holds, cost = self._exists(clauses_of(condition), inner), weight(node)

        def contains(frame: Frame, value: Value) -> bool:
            frame[BUDGET].spend(cost)
            return within(frame, value) and match(frame, value) and holds(frame)

        return contains, sort

    def _range_of(self, binder: Node) -> Node:
        whole = binder.parts[1]
        return (
            whole.made("binary", whole.made("name", text="2"), whole, text="^")
            if binder.text == "⊆"
            else whole
        )

    def _named_by(self, binder: Node) -> set[str]:
        """The variables of a clause that can only be there to bind. Alone, s or a symbol is then one too."""
        left = binder.parts[0] if binder.is_sign("∈", "⊆") else binder
        names = names_in_pattern(left) or []
        if left.kind == "name" and (self.names.is_symbol(left.text) or self.names.is_start(left.text)):
            return {left.text}
        return {name for name in names if not self.names.is_known(name)}

    def comprehension(self, node: Node, scope: Scope) -> Term:
        head, clauses, named = node.parts[0], clauses_of(node.parts[1]), set()
        if head.is_sign("∈", "⊆"):
            head, clauses, named = head.parts[0], [head, *clauses], self._named_by(head)
        search, sort = self.search(clauses, scope, head, named)

        def value(frame: Frame) -> Value:
            found: list[Value] = []
            search(frame, found)
            return frozenset(found)

        return Term(value, sorts.set_of(sort))

    def _exists(self, clauses: Sequence[Node], scope: Scope, named: Collection[str] = ()) -> Test:
        search, _ = self.search(clauses, scope, None, named)

        def holds(frame: Frame) -> bool:
            found: list[Value] = []
            search(frame, found)
            return bool(found)

        return holds

    def _quantified(self, node: Node, scope: Scope) -> Test:
        """ "For all" holds where there is no counterexample."""
        binders, body = self._split(node)
        named = self._named_by(binders[0])
        if node.kind == "some":
            return self._exists([*binders, *body], scope, named)
        if not body:
            raise Misplaced.at(node, "Say what holds for all of them, as in δ(q, a) ∈ A for all a ∈ Σ.")
        refuted = self._exists(
            [*binders, node.made("negated", node.made("conjunction", *body))], scope, named
        )
        return lambda frame: not refuted(frame)

    def _split(self, quantifier: Node) -> tuple[list[Node], list[Node]]:
        """Its binders and its body. With no colon, the body starts where nothing new is named."""
        clauses = clauses_of(quantifier.parts[0])
        if len(quantifier.parts) == 2:
            return clauses, clauses_of(quantifier.parts[1])
        seen, end = self._named_by(clauses[0]), 1
        while end < len(clauses) - 1 and (fresh := self._named_by(clauses[end]) - seen):
            seen, end = seen | fresh, end + 1
        return clauses[:end], clauses[end:]

    def search(
        self, clauses: Sequence[Node], scope: Scope, head: Node | None, named: Collection[str] = ()
    ) -> tuple[Search, Sort]:
        """Finds the value of `head` for each way to satisfy the clauses. `named` are variables for sure."""
        outer = self.names.mentioned(head, scope) if head else set()
        flat = self._flattened(clauses, scope, outer)
        new = {name for clause in flat for name in self._bound_by(clause)} | set(named)
        words = {name for name in new if self.names.pieces(name, new | scope.keys())}
        return self._loops(flat, dict(scope), new - words - scope.keys(), head)

    def _flattened(self, clauses: Iterable[Node], scope: Scope, outer: set[str]) -> list[Node]:
        """A quantifier gives up the clauses that do not speak of its variables, which may bind others.

        So in `q ∈ Q, δ(q, a) ∈ A for all a ∈ Σ`, the first clause is outside it.
        """
        flat: list[Node] = []
        for clause in clauses:
            if clause.kind not in ("some", "all"):
                flat.append(clause)
                continue
            binders, body = self._split(clause)
            earlier = {name for each in flat for name in self._bound_by(each)}
            own = self._named_by(binders[0]).union(*map(self._bound_by, binders))
            own -= {*scope, *outer, *earlier}
            if clause.kind == "some" and any(self._bound_by(each) & outer - scope.keys() for each in body):
                flat += self._flattened([*binders, *body], scope, outer)
                continue
            inside: list[list[Node]] = [[], []]
            for kept, group in zip(inside, (binders, body), strict=True):
                for each in group:
                    is_own = not own.isdisjoint(self.names.mentioned(each, own))
                    (kept if is_own else flat).append(each)
            if inside[0]:
                flat.append(clause.made(clause.kind, *(clause.made("conjunction", *each) for each in inside)))
        return flat

    def _bound_by(self, clause: Node) -> set[str]:
        """The names that a clause could bind. In `a ∈ Σ`, a is a variable even if it is a symbol too."""
        if not clause.is_sign("∈", "⊆", "="):
            return set()
        left, right = clause.parts
        if clause.text == "∈" and right.text == "Σ" and self.names.is_symbol(left.text):
            return {left.text}
        sides = (left, right) if clause.text == "=" else (left,)
        names = (name for side in sides for name in names_in_pattern(side) or ())
        return {name for name in names if not self.names.is_known(name) and not name[0].isdigit()}

    def _loops(
        self, clauses: list[Node], scope: dict[str, Term], new: set[str], head: Node | None
    ) -> tuple[Search, Sort]:
        if not clauses:
            return self._collect(head, scope)
        waiting, variables = new - scope.keys(), new | scope.keys()

        def is_ready(node: Node) -> bool:
            return waiting.isdisjoint(self.names.mentioned(node, variables))

        ready = next(filter(is_ready, clauses), None)
        clause, pattern, source = (
            (ready, None, None) if ready else self._next_binder(clauses, waiting, is_ready)
        )
        rest = [each for each in clauses if each is not clause]
        with self.deeper(clause):
            if pattern is None or source is None:
                holds = self.test(clause, dict(scope))
                then, sort = self._loops(rest, scope, new, head)
                return lambda frame, found: then(frame, found) if holds(frame) else None, sort
            uses = [*rest, head] if head else rest
            if source.kind == "star":
                domain = self.words(pattern, source, uses, dict(scope))
            else:
                domain = self.set_term(source, dict(scope))
            members = sorts.members_of(domain.sort)
            if pattern.bare.kind == "items":
                sorts.require_alike(
                    pattern, sorts.tuple_of(sorts.UNKNOWN for _ in pattern.bare.parts), members
                )
            match = self.pattern(pattern, members, scope, lambda name: name in new)
            then, sort = self._loops(rest, scope, new, head)
        candidates, cost = domain.value, weight(pattern, *uses)

        def loop(frame: Frame, found: list[Value]) -> None:
            try:
                listed = as_set(candidates(frame))
            except Undefined:
                return
            frame[BUDGET].spend(len(listed) * cost)
            for candidate in listed:
                if match(frame, candidate):
                    then(frame, found)

        return loop, sort

    def _next_binder(
        self, clauses: Sequence[Node], waiting: set[str], is_ready: Callable[[Node], bool]
    ) -> tuple[Node, Node | None, Node | None]:
        """A clause, its pattern and its range. Words come last, when their uses are known."""
        binders: list[tuple[Node, Node, Node]] = []
        for clause in clauses:
            if clause.is_sign("∈", "⊆"):
                binders.append((clause, clause.parts[0], self._range_of(clause).bare))
            elif clause.is_sign("="):
                for pattern, value in (clause.parts, clause.parts[::-1]):
                    binders.append((clause, pattern, value.made("set", value.made("group", value))))
        usable = [
            (clause, pattern, source)
            for clause, pattern, source in binders
            if is_ready(source) and not waiting.isdisjoint(names_in_pattern(pattern) or ())
        ]
        return min(usable, key=lambda binder: binder[2].kind == "star", default=(clauses[0], None, None))

    def _collect(self, head: Node | None, scope: Scope) -> tuple[Search, Sort]:
        if head is None:
            return lambda frame, found: found.append(True), sorts.UNKNOWN
        value, sort = self.term(head, scope)

        def collect(frame: Frame, found: list[Value]) -> None:
            try:  # noqa: SIM105 (this is the innermost loop)
                found.append(value(frame))
            except Undefined:
                pass

        return collect, sort

    def words(self, variable: Node, star: Node, uses: Sequence[Node], scope: Scope) -> Term:
        """Finitely many words that stand for all of Σ*, as far as δ* can tell in these uses of a variable."""
        origins = self._origins(variable, uses, scope)
        steps, alphabet = self.set_term(star.parts[0], scope), self.alphabet
        sorts.require(star.parts[0], sorts.members_of(steps.sort), "symbol", "word", "number")

        def value(frame: Frame) -> Value:
            starts = []
            for index, origin in origins:
                machine = frame[MACHINES][index]
                with suppress(Undefined):
                    places = [machine.run(origin.value(frame), ())] if origin else machine.states
                    starts += [(machine, place) for place in places]
            pieces = [
                values.symbols_of(each, alphabet) for each in values.in_order(as_set(steps.value(frame)))
            ]
            words = distinct_words(starts, pieces, alphabet, frame[BUDGET], may_be_empty=star.text == "*")
            return frozenset(words)

        return Term(value, sorts.set_of(sorts.WORD))

    def _origins(self, variable: Node, uses: Sequence[Node], scope: Scope) -> list[tuple[int, Term | None]]:
        """Each machine that reads the word, with the state that it reads it from. None stands for any."""
        name, origins = variable.text, list[tuple[int, Term | None]]()
        variables = {name, *scope}
        waiting = list(uses)
        while waiting:
            node = waiting.pop()
            index = self.names.machine_moved_by(node.text) if node.kind == "call" else None
            if index is not None and len(node.parts[0].items) == 2:
                state, word = node.parts[0].items
                is_spelt = all(each.kind in ("name", "join") for each in word.walk())
                if name in self.names.mentioned(word, variables) and is_spelt:
                    needs = self.names.mentioned(state, variables)
                    is_fixed = word.text == name and all(n in scope or self.names.is_known(n) for n in needs)
                    origins.append((index, self.term(state, scope) if is_fixed else None))
                    waiting.append(state)
                    continue
            if node.kind == "name" and name in (node.text, *(self.names.pieces(node.text, variables) or ())):
                raise Misplaced.at(node, f"{name} may be any word, so it can only be given to δ*.")
            waiting += node.parts
        return list(dict.fromkeys(origins))
