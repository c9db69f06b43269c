"""What a report says of a grammar's form: the rules that break it, two parse trees, or two groupings."""

from contextlib import suppress

from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget
from automata.core.wording import count, quote
from automata.core.words import Alphabet, join_word, split_word
from automata.grammar.forms import Breach
from automata.grammar.grading.details import MOST_NODES, Data, derivation, tree_data
from automata.grammar.grading.examples import TRACE_WORK
from automata.grammar.grading.verdict import Findings
from automata.grammar.grammar import Form, Grammar, Rule
from automata.grammar.groupings import Grouping, Misgrouped
from automata.grammar.parsing import Chart

_GROUP = "•"


def about_form(findings: Findings) -> tuple[list[Note], Data]:
    """The report's problems and details."""
    grammar = findings.answer
    if not isinstance(grammar, Grammar):
        return [], {}
    if findings.broken:
        return _broken_rules(grammar, findings.broken)
    if findings.sides and findings.misgrouped:
        return _two_groupings(findings.misgrouped, findings.sides[0].alphabet)
    if findings.sides and findings.ambiguous_word is not None:
        return _two_trees(grammar, findings.ambiguous_word, findings.sides[0].alphabet)
    return [], {}


def _broken_rules(grammar: Grammar, broken: dict[Rule, Breach]) -> tuple[list[Note], Data]:
    rule, breach = next(iter(broken.items()))
    message, code = breach.sentence(rule), "not_cnf" if breach.form == "cnf" else "not_in_form"
    if others := len(broken) - 1:
        message += f" {count(others, 'other rule')} {'breaks' if others == 1 else 'break'} the form too."
    rows = [{"rule": n, "reason": broken[r].reason} for n, r in enumerate(grammar.rules, 1) if r in broken]
    return [Note(code, message)], {code: rows}


def _two_trees(grammar: Grammar, word: str, alphabet: Alphabet) -> tuple[list[Note], Data]:
    symbols = list(split_word(word, alphabet))
    shown: Data = {"word": word, "symbols": symbols, "trees": [], "derivations": []}
    with suppress(OverBudget):
        trees = Chart(grammar, symbols, Budget(TRACE_WORK)).two_trees() or ()
        if all(map(tree_data, trees)):
            shown["trees"] = [tree_data(tree) for tree in trees]
            shown["derivations"] = [derivation(grammar, tree) for tree in trees]
    message = f"Your grammar is ambiguous: {quote(word) if word else 'the empty word'} has two parse trees."
    return [Note("ambiguous", message)], {"ambiguity": shown}


def _two_groupings(found: Misgrouped, alphabet: Alphabet) -> tuple[list[Note], Data]:
    """The message is shown at every level, so only the details name the word."""
    shown = {
        "word": join_word(found.symbols, alphabet),
        "answer": _grouping_data(found.symbols, found.ours),
        "intended": _grouping_data(found.symbols, found.theirs or ()),
    }
    message = "Your grammar can group a word in another way than the problem intends."
    return [Note("not_in_form", message)], {"groupings": shown}


def _grouping_data(symbols: Form, groups: Grouping) -> Data:
    """In brackets, and as a tree. Neither names a variable, which would give away those of the reference."""
    opening, closing = "⟦⟧" if {"[", "]"}.intersection(symbols) else "[]"
    nodes, parts, ends, pending = [], [], list[int](), list(reversed(groups))
    for place, symbol in enumerate(symbols):
        before = after = ""
        while pending and pending[-1][0] == place:
            nodes.append({"symbol": _GROUP, "depth": len(ends), "rule": 0})
            before += opening if ends else ""
            ends.append(pending.pop()[1])
        nodes.append({"symbol": symbol, "depth": len(ends), "rule": None})
        while ends and ends[-1] == place + 1:
            ends.pop()
            after += closing if ends else ""
        parts.append(before + symbol + after)
    return {"brackets": " ".join(parts), "tree": nodes if len(nodes) <= MOST_NODES else None}
