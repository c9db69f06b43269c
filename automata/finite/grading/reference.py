"""The base of every kind whose reference is a regular language, whatever its answers are."""

from dataclasses import replace

from automata.core.errors import InputError
from automata.core.limits import Budget, Limits
from automata.core.options import Options
from automata.core.wording import count
from automata.files import load
from automata.finite.equivalence import affordable_dfa
from automata.finite.machine import Automaton, Written
from automata.finite.notation.native import from_native, to_native
from automata.grading.kind import Answer, Kind, Preview, Source, Stored

_MOST_STATES_PREVIEWED = 24
_WORDS_PREVIEWED = 12


class RegularReferenceKind(Kind[Automaton, Answer]):
    """The parsers of expressions are imported on first use, since grading a drawing needs neither."""

    def parse_reference(self, source: Source, options: Options) -> Automaton:
        if source.form == "language":
            from automata.languages import read_regular_language

            if not options.alphabet:
                raise InputError("A language expression needs the alphabet. Give it too.")
            text = str(source.content)
            machine = read_regular_language(text, options.alphabet, options.plus, limits=options.limits)
            return replace(machine, written=Written(text, options.plus))
        if source.form == "regex":
            from automata.regex import read_expression

            return read_expression(str(source.content), options.alphabet, options.plus, limits=options.limits)
        return load_with(source.content, options._replace(filename=source.filename))

    def store(self, reference: Automaton) -> Stored:
        return Stored(to_native(reference), reference.expression or "")

    def restore(self, stored: Stored, options: Options) -> Automaton:
        written = Written(stored.language, options.plus) if stored.language else None
        return replace(from_native(stored.machine), expression=stored.text or None, written=written)

    def preview(self, reference: Automaton, limits: Limits) -> Preview:
        from automata.languages import sample_words

        accepted, rejected = sample_words(reference, _WORDS_PREVIEWED)
        dfa = affordable_dfa(reference, Budget(limits.work), limits)
        if dfa is None:
            return Preview(accepted, rejected, {"Minimal DFA": "Too large to build"})
        minimal, size = dfa.to_automaton(), count(dfa.size, "state")
        if len(minimal.productive()) < dfa.size:
            size += ", counting the dead state"
        shown = to_native(minimal) if dfa.size <= _MOST_STATES_PREVIEWED else None
        return Preview(accepted, rejected, {"Minimal DFA": size}, shown)


def load_with(data: bytes | str, options: Options) -> Automaton:
    """For a kind's `parse_` methods, which leave any question in the notices."""
    reading = options.filename, options.alphabet, options.labels, options.plus
    return load(data, *reading, limits=options.limits, ask=False)
