"""Telling a five-tuple whose rules have variables from one that lists its moves.

The first is for `automata.constructions`, whose parser no other file should have to load. A misspelt state or
symbol in a list of moves must stay a fault, so a name that is merely unlisted is not enough.
"""

import re
from collections.abc import Collection

_STATES = re.compile(r"(?m)(?:^|[\s$;,])Q[ &]*+:?=(.*)")
_ALPHABET = re.compile(r"(?:Σ|Sigma)[ &]*+:?= *+(\{[^{}]*+\})")
_RULE = re.compile(r"(?:δ|delta) ?\(([^=\n]{1,200})\)[ &]*+:?=([^;\n]{0,2000})")
_BUILT_SET = re.compile(r"(?m)(?:^|[\s$;,])[QAF][ &]*+:?= *+\{[^{}\n|:]{1,80}?(?:[∈⊆]| in )[^\n|:]{1,80}[|:]")
_OPERATION = re.compile(r"\b(?:mod|if|otherwise)\b|\\[bp]mod|[\w)] ?[+*%] ?[\w(]|\b(?:min|max)\(|[∈|]")
_NAME = re.compile(r"\w+'*")
_VARIABLE = re.compile(r"(?!eps|lambda)[A-Za-z]+")


def has_formulas(text: str, alphabet: Collection[str]) -> bool:
    if not ("δ" in text or "delta" in text) or "Q" not in text:
        return False
    if "\\" in text:
        from automata.files.latex import to_plain

        text = to_plain(re.sub(r"(?<!\\)([{}])", r"\\\1", text) if "\\{" not in text else text)
    states, rules = _STATES.search(text), _RULE.findall(text)
    if not states or not rules:
        return False
    if _BUILT_SET.search(text):
        return True
    declared = _ALPHABET.search(text)
    symbols = {*alphabet, *(_NAME.findall(declared[1]) if declared else ())}
    listed = set(_NAME.findall(states[1]))
    is_computed = re.search(r"×|[}Q] ?x ?[{Q]|P\(|\^|\d,? ?(?:\.\.|…)", states[1]) is not None
    heads = [_NAME.findall(head) for head, _ in rules]
    targets = {
        name
        for head, (_, right) in zip(heads, rules, strict=True)
        for name in {*_NAME.findall(right)} - {*head}
    }
    reads_any_symbol = bool(symbols)
    for head, (_, right) in zip(heads, rules, strict=True):
        unlisted = [name for name in head if name not in listed and name not in symbols]
        variables = set(filter(_VARIABLE.fullmatch, unlisted))
        of_state = variables.intersection(head[:-1]) - targets
        if variables and _OPERATION.search(right) and (symbols or of_state):
            return True
        is_used = not of_state.isdisjoint(_NAME.findall(right))
        if of_state and (is_computed or (is_used and all(len(name) == 1 for name in of_state))):
            return True
        reads_any_symbol &= not variables.isdisjoint(head[-1:]) and head[-1:] == heads[0][-1:]
    return reads_any_symbol and len(rules) > 1
