"""The base of every kind whose reference may be a grammar or a pushdown automaton, whatever its answers are.

The registry loads every kind to list their labels, so the engine is imported only when one is used.
"""

from contextlib import suppress
from typing import Any

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.options import Options
from automata.core.words import Language
from automata.finite.machine import Automaton
from automata.grading.any_reference import AnyReferenceKind, language_expression
from automata.grading.kind import Answer, Preview, Source, Stored
from automata.languages.predicates import Predicate


class ContextFreeReferenceKind(AnyReferenceKind[Answer]):
    """Here a reference may also be a `Grammar` or a `Pushdown`."""

    references = (*AnyReferenceKind.references, "grammar", "pushdown")

    def parse_reference(self, source: Source, options: Options) -> Any:
        if source.form == "file" and not language_expression(source):
            reference = _read_own(source.content, options._replace(filename=source.filename))
            if reference is not None:
                return reference
        return super().parse_reference(source, options)

    def store(self, reference: Any) -> Stored:
        if isinstance(reference, Automaton | Predicate):
            return super().store(reference)
        from automata.grammar.notation import write_text

        return Stored({}, write_text(reference))

    def restore(self, stored: Stored, options: Options) -> Any:
        if not (stored.machine or stored.language or language_expression(stored.source())):
            with suppress(InputError):
                if (reference := _read_own(stored.text, options)) is not None:
                    return reference
        return super().restore(stored, options)

    def preview(self, reference: Any, limits: Limits) -> Preview:
        if isinstance(reference, Automaton | Predicate):
            return super().preview(reference, limits)
        from automata.grammar.grading.review import preview

        return preview(reference, limits)


def _read_own(data: bytes | str, options: Options) -> Language | None:
    """A grammar, or a pushdown automaton that is taken at its word."""
    from automata.grammar.notation import load_either

    return load_either(
        data, options.filename or None, options.alphabet, "either", limits=options.limits, ask=False
    )
