"""Context-free grammars as a formalism."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from automata.core.conversion import Conversion
from automata.core.document import Document
from automata.core.errors import EmptyReference
from automata.core.feedback import Trace
from automata.core.formalism import Formalism, Preview, Renamer, Run, Target
from automata.core.limits import Budget, Limits
from automata.core.options import clip
from automata.core.wording import both_ends, count, listing
from automata.core.words import join_word
from automata.files.content import Content
from automata.grammar.cleaning import generating, reachable
from automata.grammar.grading.details import derivation, grammar_data, tree_data
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.notation import reading
from automata.grammar.notation.jflap_writer import write_jff
from automata.grammar.notation.writer import write_text
from automata.grammar.parsing import Chart


class Grammars(Formalism[Grammar]):
    name = "grammar"
    noun = "a grammar"
    proves_equality = True
    targets = {
        "text": Target(".txt", lambda grammar, _: write_text(grammar)),
        "jff": Target(".jff", lambda grammar, _: write_jff(grammar)),
    }
    reading_notices = frozenset(
        {"empty_rule", "named_terminals", "no_rules", "rule_reading", "start_variable"}
    )
    trace_keys = ("run", "derivation")
    sorts = ("grammar",)
    short_names = ("cfg", "grammar")
    needed = "A grammar is needed: type rules such as S -> aSb | ε, or hand in a JFLAP 7 file."

    def claims(self, content: Content) -> bool:
        return reading.claims(content)

    def read(self, content: Content) -> Grammar | None:
        return reading.read(content)

    def names_in(self, thing: Grammar) -> Iterable[str]:
        return (*thing.variables, *thing.alphabet)

    def to_body(self, thing: Grammar) -> Mapping[str, Any]:
        return {
            "start": thing.start,
            "variables": list(thing.variables),
            "alphabet": list(thing.alphabet),
            "rules": [[left, list(right)] for left, right in thing.rules],
        }

    def from_body(self, body: Mapping[str, Any]) -> Grammar:
        rules = tuple(Rule(left, tuple(right)) for left, right in body["rules"])
        return Grammar(tuple(body["variables"]), tuple(body["alphabet"]), body["start"], rules)

    def with_symbols_renamed(self, body: Mapping[str, Any], renamed: Renamer) -> Mapping[str, Any]:
        return {**body, "rules": [[left, renamed(right)] for left, right in body["rules"]]}

    def run(self, thing: Grammar, symbols: Sequence[str], budget: Budget) -> Run:
        """A derived word has a `tree` and a `derivation`, and another has how many symbols were `read`."""
        chart = Chart(thing, symbols, budget)
        if not chart.accepts:
            return Run(False, {"read": chart.viable_prefix()})
        tree = chart.tree()
        return Run(True, {"tree": tree_data(tree), "derivation": derivation(thing, tree)})

    def show_trace(self, trace: Trace, symbols: Sequence[str], alphabet: Sequence[str]) -> str:
        if (read := trace.get("read")) is None or trace.get("derivation"):
            return " ⇒ ".join(both_ends(trace.get("derivation") or ()))
        if read < len(symbols):
            return f"No derived word starts with {join_word(symbols[: read + 1], alphabet)}."
        return "It is only the start of a derived word." if symbols else ""

    @property
    def conversions(self) -> Mapping[str, Conversion]:
        from automata.grammar.commands import CONVERSIONS

        return CONVERSIONS

    def facts(self, thing: Grammar) -> Mapping[str, str]:
        return {"Grammar": f"{count(len(thing.variables), 'variable')}, {count(len(thing.rules), 'rule')}"}

    def preview(self, thing: Grammar, limits: Limits) -> Preview:
        from automata.grammar.grading.review import preview

        return preview(thing, limits)

    def proved_equal(self, first: Grammar, second: Grammar, limits: Limits) -> bool:
        from automata.grammar.comparison import Reference
        from automata.grammar.proofs import proved_equal

        return proved_equal(*Reference(first, limits).sides(second))

    def check_reference(self, thing: Grammar, limits: Limits) -> None:
        if thing.start in generating(thing) or not thing.rules:
            return
        reached = reachable(thing)
        if ruleless := [
            name for name, rights in thing.alternatives.items() if not rights and name in reached
        ]:
            cause = f"there is no rule for {clip(listing(ruleless), 120)}"
        else:
            cause = f"every derivation from {clip(thing.start)} is left with a variable"
        raise EmptyReference(
            f"The reference derives no word: {cause}. If the empty language is meant, write just S -> ∅."
        )

    def reported(self, thing: Grammar) -> Mapping[str, Any]:
        return grammar_data(thing)

    def reported_document(self, reported: Mapping[str, Any]) -> Document:
        rules = [[rule["left"], rule["right"]] for rule in reported["rules"]]
        return Document(self.name, self.version, {**reported, "rules": rules})


FORMALISM = Grammars()
