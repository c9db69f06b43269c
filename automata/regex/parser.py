"""From tokens to a syntax tree. Repeats bind tightest, then concatenation, then union.

Open brackets wait on an explicit stack, so deep nesting meets a limit and never Python's own stack.
"""

from collections.abc import Sequence

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.regex.cursor import Token
from automata.regex.source import error_at
from automata.regex.tree import EMPTY, NOTHING, Node


class Group:
    """What has been read since one opening bracket."""

    def __init__(self, opening: Token | None) -> None:
        self.opening = opening
        self.choices: list[Node] = []
        self.factors: list[Node] = []
        self.waiting: Token | None = None
        """A union or concatenation sign that still needs its right side."""

    def add(self, *nodes: Node) -> None:
        self.factors += nodes
        self.waiting = None

    def end_choice(self) -> None:
        self.choices.append(self.factors[0] if len(self.factors) == 1 else Node("sequence", self.factors))
        self.factors = []


def parse(text: str, tokens: Sequence[Token], limits: Limits) -> Node:
    groups = [Group(None)]
    line_ended = False
    for token in tokens:
        group = groups[-1]
        if token.kind == "line_break":
            line_ended = len(groups) == 1 and bool(group.factors) and not group.waiting
            continue
        if line_ended and token.kind in ("atom", "open"):
            raise error_at(text, token.position, "A second expression starts here. Give one, on one line.")
        line_ended = False

        if token.kind == "atom":
            group.add(token.node)
        elif token.kind == "open":
            if len(groups) > limits.regex_nesting:
                message = f"Brackets are nested deeper than the limit of {limits.regex_nesting}."
                raise error_at(text, token.position, message)
            groups.append(Group(token))
        elif token.kind == "close":
            _close(text, groups, token)
        else:
            _apply(text, group, token)

    if opening := groups[-1].opening:
        raise error_at(text, opening.position, f"This {opening.text} is never closed.")
    tree = _finish(text, groups[0])
    if tree is None:
        raise InputError("The expression is empty. The empty word is written ε, and the empty set ∅.")
    return tree


def _apply(text: str, group: Group, operator: Token) -> None:
    if group.waiting:
        raise _lacks_side(text, group.waiting, "after")
    if not group.factors:
        raise _lacks_side(text, operator, "before")
    if operator.kind == "repeat":
        count = operator.node
        group.add(Node("repeat", [group.factors.pop()], least=count.least, most=count.most))
        return
    if operator.kind == "union":
        group.end_choice()
    group.waiting = operator


def _close(text: str, groups: list[Group], closing: Token) -> None:
    group = groups.pop()
    if group.opening is None:
        raise error_at(text, closing.position, f"This {closing.text} closes nothing.")
    opening = group.opening.text
    if opening + closing.text not in ("()", "[]", "{}"):
        raise error_at(text, closing.position, f"This {closing.text} does not match the {opening} before it.")
    groups[-1].add(_finish(text, group) or (EMPTY if opening == "(" else NOTHING))


def _finish(text: str, group: Group) -> Node | None:
    if group.waiting:
        raise _lacks_side(text, group.waiting, "after")
    if not group.factors:
        return None
    group.end_choice()
    return group.choices[0] if len(group.choices) == 1 else Node("union", group.choices)


def _lacks_side(text: str, operator: Token, side: str) -> InputError:
    if operator.kind == "repeat":
        message = f"This {operator.text} has nothing before it to repeat."
    elif operator.text == "+" and side == "after":
        message = (
            "Here + means union, and this + has nothing after it. "
            "For one or more a, write a^+ or aa*. For the empty word, write ε."
        )
    elif operator.text == ".":
        message = f"Here . means concatenation, and this one has nothing {side} it. For any symbol, write Σ."
    else:
        message = f"This {operator.text} has nothing {side} it. For the empty word, write ε."
    return error_at(text, operator.position, message)
