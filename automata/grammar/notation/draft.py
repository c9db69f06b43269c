"""A grammar as a reader finds it. What all formats share is here: the limits, the start, one refusal."""

from collections.abc import Iterable

from automata.core.errors import InputError, Note, Reading, TwoReadings
from automata.core.options import Options, check_limit, clip
from automata.core.words import Alphabet, show_set
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.notation.start import likely_starts


class GrammarDraft:
    def __init__(self, options: Options) -> None:
        self.options = options
        self.alphabet: Alphabet | None = options.alphabet
        """The problem's, or else the one that the file declares."""
        self.variables: dict[str, None] = {}
        self.start: str | None = None
        self.rules: list[Rule] = []
        self.faults: list[str] = []
        self.notices: list[Note] = []

    def add_variable(self, name: str) -> None:
        self.variables[name] = None
        check_limit(len(self.variables), self.options.limits.variables, "variables")

    def add_rule(self, left: str, right: Iterable[str]) -> None:
        self.rules.append(Rule(left, tuple(right)))
        check_limit(len(self.rules), self.options.limits.rules, "rules")
        check_limit(len(self.rules[-1].right), self.options.limits.rule_symbols, "symbols in one rule")

    def notice(self, code: str, message: str) -> None:
        self.notices.append(Note(code, message))

    def ask(self, doubt: str, *readings: Reading) -> None:
        self.notices += TwoReadings.of(doubt, *readings).notes

    def add_variable_without_rule(self, name: str, place: str) -> None:
        if name not in self.variables:
            self.add_variable(name)
            alike = (name.lower(), {"O": "0", "I": "1"}.get(name))
            meant = next((f" Did you mean {s}?" for s in self.alphabet or () if s in alike), "")
            self.notice(
                "no_rules",
                f"{place}: {clip(name)} was read as a variable. With no rule, it derives nothing.{meant}",
            )

    def foreign(self, symbol: str, place: str, advice: str = "") -> None:
        self.faults.append(
            f'{place}: "{clip(symbol)}" is neither a variable nor a symbol of the alphabet '
            f"{clip(show_set(self.alphabet or ()), 200)}. {advice}".strip()
        )

    def finish(self) -> Grammar:
        """Raises InputError listing every fault."""
        self.faults += [
            f"{clip(name)} is a symbol of the alphabet, so it cannot have rules. Rename the variable."
            for name in self.variables
            if name in (self.alphabet or ())
        ]
        if not self.variables and not self.faults:
            self.faults.append("The grammar is empty: it has no rules. Write them as in S -> aSb | ε.")
        if self.faults:
            raise InputError(*self.faults)
        start = self._usual_start() if self.start is None else self.start
        grammar = Grammar.build(
            start=start,
            rules=self.rules,
            variables=self.variables,
            alphabet=self.alphabet or (),
            notices=dict.fromkeys(self.notices),
        )
        check_limit(len(grammar.alphabet), self.options.limits.symbols, "symbols")
        return grammar

    def _usual_start(self) -> str:
        first = next(iter(self.variables))
        chosen, *rivals = likely_starts(self.rules, first)
        opening = f"The first rule is for {clip(first)}, but"
        if rivals:
            names = clip(rivals[0]), clip(first)
            self.ask(
                f"{opening} {names[0]} also looks like the start variable.",
                *(Reading(f"to start from {name}", f"add the line start: {name}") for name in names),
            )
        elif chosen != first:
            self.notice(
                "start_variable",
                f"{opening} {clip(chosen)} was taken as the start variable. "
                f"To start from {clip(first)}, add the line start: {clip(first)}",
            )
        return chosen
