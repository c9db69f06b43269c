"""A grammar as someone types or pastes it."""

import re

from automata.core.errors import InputError, Reading
from automata.core.options import Options, check_limit, clip
from automata.core.words import make_alphabet
from automata.files.names import unquote
from automata.files.typed.lines import Typed
from automata.files.typed.notes import ignored
from automata.grammar.grammar import Grammar
from automata.grammar.notation.draft import GrammarDraft
from automata.grammar.notation.right_sides import RightSides, variable_key
from automata.grammar.notation.rules import ANGLED, NAME, RULE_ARROW, Rules, not_context_free

_FINITE = re.compile(
    r"(?i:accept(?:ing)?|final)[\w ]{0,10}[:=](?![:=])|[δΔ] ?\("
    r"|(?i:(?:di)?graph|flowchart|statediagram)\b.*+(?<![|>])"
    r"|[-=>→* ]{0,5}\w+\*? ?(?:-+>|→) ?\*?[A-Za-z]\w*+\*? ?"
    r"(?:: ?[^ :=]{1,3}(?:, ?\w)*| on \w(?:, ?\w)*| \[label.*);?\Z"
)


def is_grammar(typed: Typed) -> bool:
    """Whether this is meant as one, right or wrong. Edge lists and named expressions look much alike."""
    texts = [text for _, text in typed.lines]
    rules = [t for t in texts if re.match(rf"(?:.{{0,200}}?[{{:] ?)?(?:{NAME})\s*+{RULE_ARROW}", t)]
    if rules:
        edges = [
            text for text in texts if _FINITE.match(text) or re.match(r"\w+ ?(?:-+\w.{0,9}|, ?\w ?)-+>", text)
        ]
        return not edges or (len(edges) * 2 < len(rules) and set(edges) <= set(rules))
    recursive = rf"([A-Z]|{ANGLED}) ?[=:](?!.*[{{,]|[^<]*>).*?(?<![A-Z\\])\1(?![a-z]{{3}})"
    return any(re.match(recursive, text[:500]) for text in texts)


def read(typed: Typed, options: Options) -> Grammar:
    draft = GrammarDraft(options)
    exact = typed.exact is not None
    rules = Rules(typed, typed.exact if options.alphabet is None else options.alphabet)
    check_limit(len(rules.productions), options.limits.rules + options.limits.variables, "rules")
    if not rules.productions and not rules.faults and rules.titles:
        raise InputError(
            f'This is not a grammar: "{clip(rules.titles[0])}" is no rule. Write rules as in S -> aSb | ε.'
        )
    draft.faults += rules.faults
    draft.notices += map(ignored, rules.titles)
    if draft.alphabet is None and (declared := typed.exact if exact else rules.terminals) is not None:
        draft.alphabet = make_alphabet(declared)
        check_limit(len(draft.alphabet), options.limits.symbols, "symbols")

    by_key: dict[str, str] = {}

    def variable(text: str) -> str:
        name = unquote(text)
        if name is None and not exact:
            key = variable_key(text)
            name = by_key.setdefault(key, key if re.fullmatch(ANGLED, text) else text)
        return text if name is None else name

    for production in rules.productions:
        draft.add_variable(variable(production.left))
    for name in map(variable, rules.variables):
        if name not in (draft.alphabet or ()):
            draft.add_variable_without_rule(name, "The list of variables")
    if rules.start:
        number, start = rules.start
        draft.start = variable(start)
        if draft.start not in draft.variables:
            draft.faults.append(f"Line {number}: the start variable {clip(start)} has no rule.")
    elif named := [name for name in map(variable, rules.tuple_ends) if name in draft.variables]:
        draft.start = "S" if "S" in named else named[-1]

    rights = [production.right for production in rules.productions]
    sides = RightSides(draft, rights, rules.stand_ins, exact=exact)
    for number, left, right in rules.productions:
        if not exact:
            _check_left_side(left, f"Line {number}", draft)
        for symbols in sides.read(variable(left), right, f"Line {number}"):
            draft.add_rule(variable(left), symbols)
    lacks_bar = "|" in (draft.alphabet or ()) and not any("|" in rule.right for rule in draft.rules)
    if lacks_bar and not exact and any("|" in production.right for production in rules.productions):
        draft.ask(
            "| is a symbol of the alphabet, and it also separates alternatives.",
            Reading("the terminal anywhere", 'write "|" there, with the quotation marks.'),
            Reading("only alternatives", "give each its own line."),
        )
    sides.ask_about_names()
    return draft.finish()


def _check_left_side(left: str, place: str, draft: GrammarDraft) -> None:
    """`aB → ab` is a rule of an unrestricted grammar. `Xa → a` is usual in Chomsky normal form."""
    if re.fullmatch("[a-z]{1,2}[A-Z][a-z]?", left) and any(len(name) == 1 for name in draft.variables):
        draft.faults.append(not_context_free(place, left))
