"""The grammar of one line of a construction, in the signs that `spelling` leaves.

Values and conditions share one grammar, so that the compiler can say which of them it needed. A list with
commas is a tuple, a call's arguments, a set's members or a conjunction, by where it stands.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken

from automata.core.options import clip

DEEPEST = 40

_GRAMMAR = r"""
statement: modulo "=" (modulo guard? | choice)
choice: modulo IF condition ELSE (modulo | choice)
guard: (IF | SUCH | ALL | ",") condition | ELSE

?condition: items | condition (SOME | ALL) items (SUCH items)? -> postfix
?items: implication ("," implication)*
?implication: disjunction | disjunction IMPLIES disjunction -> binary
?disjunction: conjunction (OR conjunction)*
?conjunction: negation (AND negation)*
?negation: comparison | NOT negation -> negated | (SOME | ALL) items ((SUCH | ":") items)? -> prefix
?comparison: modulo ((RELATION | "=") modulo)*
?modulo: sum | sum MOD product -> binary
?sum: meet | sum (PLUS | MINUS) meet -> binary
?meet: product | meet "∩" product -> binary
?product: term ("×" term)*
?term: power | term TIMES power -> binary
?power: atom | atom "^" power -> binary | atom STAR -> star | MINUS power -> negative
    | "⋃" "(" condition ")" power -> union_over | "⋃" set -> union_of
?atom: word | DOTS -> dots | atom word -> join | set
    | CALL "(" condition ")" -> call | "(" condition ")" -> group | "|" modulo "|" -> size
word: WORD -> name
set: "{" "}" | "∅" | "{" condition "}" | "{" condition ("|" | ":") condition "}" -> builder

IF.3: /(,\s*)?(if|when|whenever)\b/
ELSE.3: /(,\s*)?(otherwise|else)\b/
SUCH.3: /(,\s*)?(such that|with|where)\b/
SOME.3: /∃|(for some|there (is|are|exists?)|exists)\b/
ALL.2: /∀|(for (all|every|each|any)|for)\b/
AND.3: /(,\s*)?and\b/
OR.3: /or\b/
NOT.3: /not\b/
MOD.3: /mod\b/
IMPLIES.3: /(implies|iff|xor)\b/
STAR.2: /(?<=[Σ}L])[*+](?!\s*[{(A-ZΣ])/
CALL.1: /[δΔ]\w*'*\*(?=\()|\w+'*(?=\()/
WORD: /\w+'*|"[^"]+"|[#$@]/
DOTS: "…"
RELATION: /[≠<>≤≥∈∉⊆⊂⊇]/
PLUS: /[+∪]/
MINUS: "−"
TIMES: /[*\/%]/
%ignore " "
"""


class Node(NamedTuple):
    kind: str
    """The name of its rule in the grammar."""
    text: str
    """A name, or the sign of an operator."""
    parts: tuple["Node", ...]
    start: int
    end: int
    height: int = 1

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.parts)

    def made(self, kind: str, *parts: "Node", text: str = "") -> "Node":
        """Another node, whose faults are shown at this one's place."""
        return Node(kind, text, parts, self.start, self.end, self.height)

    @property
    def bare(self) -> "Node":
        """Without the brackets round it."""
        node = self
        while node.kind == "group":
            node = node.parts[0]
        return node

    @property
    def items(self) -> tuple["Node", ...]:
        return self.parts if self.kind == "items" else (self,)

    def is_sign(self, *signs: str) -> bool:
        return self.kind == "binary" and self.text in signs


class Misplaced(Exception):
    """A fault at some characters of a line. Whoever knows the line turns it into an InputError."""

    def __init__(self, start: int, end: int, message: str) -> None:
        self.start, self.end, self.message = start, end, message

    @classmethod
    def at(cls, node: Node, message: str) -> "Misplaced":
        return cls(node.start, node.end, message)


class _Builder(Transformer[Token, Node]):
    def __default__(self, data: str, children: Sequence[Any], meta: Any) -> Any:
        if data.startswith("_"):
            return super().__default__(data, children, meta)  # type: ignore[no-untyped-call]
        parts = tuple(child for child in children if isinstance(child, Node))
        signs = [child for child in children if isinstance(child, Token)]
        first, last = children[0], children[-1]
        start = first.start if isinstance(first, Node) else first.start_pos
        end = last.end if isinstance(last, Node) else last.end_pos
        height = 1 + max((part.height for part in parts), default=0)
        if height > DEEPEST:
            raise Misplaced(start, end, f"This is nested too deeply: the limit is {DEEPEST} levels.")
        node = Node(str(data), str(signs[0]) if signs else "", parts, start, end, height)
        return _simplified(node, signs)


def _simplified(node: Node, signs: Sequence[Token]) -> Node:
    """Both ways to write a quantifier become (binders, body), and a chain of comparisons a conjunction."""
    parts = node.parts
    if node.kind == "comparison":
        pairs = [
            Node("binary", str(sign), (left, right), left.start, right.end, node.height)
            for sign, left, right in zip(signs, parts, parts[1:], strict=False)
        ]
        return pairs[0] if len(pairs) == 1 else node.made("conjunction", *pairs)
    if node.kind == "prefix":
        return node.made(signs[0].type.lower(), *parts)
    if node.kind == "postfix":
        return node.made(signs[0].type.lower(), node.made("conjunction", *parts[1:]), parts[0])
    if node.kind == "guard" and parts and parts[0].kind == "all" and _only_binds(parts[0]):
        return node.made("guard", *parts[0].parts)
    if node.kind == "items" and parts[-1].kind in ("some", "all") and _only_binds(parts[-1]):
        return node.made(parts[-1].kind, parts[-1].parts[0], node.made("conjunction", *parts[:-1]))
    return node


def _only_binds(quantifier: Node) -> bool:
    """Whether it is the end of `…, for all a ∈ Σ`, whose condition came before it."""
    binders = quantifier.parts[0].items
    names = {each.parts[0].text for each in binders if each.is_sign("∈") and each.parts[0].kind == "name"}
    return len(quantifier.parts) == 1 and len(names) == len(binders)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", start="statement", keep_all_tokens=True, transformer=_Builder())


@lru_cache(maxsize=512)
def parse(line: str) -> Node:
    """A `statement`, whose parts are its two sides and perhaps a `guard`. Raises Misplaced."""
    try:
        node: Any = _parser().parse(line)
    except UnexpectedInput as error:
        raise _explained(line, error) from None
    assert isinstance(node, Node)
    return node


def _explained(line: str, error: UnexpectedInput) -> Misplaced:
    if "=" not in line:
        return Misplaced(0, len(line), "Each line defines something, as Q' = Q does. Start a remark with //.")
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        unclosed = [pair for pair in ("()", "{}") if line.count(pair[0]) > line.count(pair[1])]
        missing = f"A {unclosed[0][0]} is never closed." if unclosed else "The line ends too soon."
        return Misplaced(0, len(line), missing)
    start = error.pos_in_stream or 0
    found = str(error.token) if isinstance(error, UnexpectedToken) else line[start]
    after = f' after "{clip(line[max(0, start - 20) : start].strip())}"' if start else " at the start"
    return Misplaced(start, start + len(found), f"This cannot stand{after}.")
