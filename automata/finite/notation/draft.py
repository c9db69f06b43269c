"""From a drawing as it was found to a finite automaton: its labels, its alphabet and its limits."""

from dataclasses import replace

from automata.core.errors import InputError, Note
from automata.core.options import NO_ACCEPTING, check_limit, clip
from automata.core.words import Alphabet, has_named_symbols, make_alphabet, show_set
from automata.files.draft import Draft, DrawnEdge
from automata.files.labels import LabelError, LabelReader, Word, jflap_words, names_every_symbol
from automata.finite.machine import Automaton, Edge
from automata.formalisms import machine_labelled


def build(draft: Draft) -> Automaton:
    """Raises InputError listing every fault."""
    draft.check_states()
    binding = draft.alphabet if draft.options.alphabet is None else draft.options.alphabet
    edges = _read_edges(draft, binding)
    if draft.faults:
        raise InputError(*draft.faults)
    limits, names = draft.options.limits, draft.names
    if not draft.accepting and draft.accept_hint:
        draft.notice(NO_ACCEPTING.code, f"{NO_ACCEPTING.message} {draft.accept_hint}")
    if extra := sorted(set(draft.alphabet or ()) - set(binding or ())):
        draft.notice(
            "unused_symbols", f"The file's alphabet also has {show_set(extra)}, which no edge reads."
        )
    if binding is None:
        binding = make_alphabet({s for _, word, _ in edges for s in word}.union(draft.spare_symbols))
        check_limit(len(binding), limits.symbols, "symbols")
    inner_states = sum(len(word) - 1 for _, word, _ in edges if word)
    check_limit(len(names) + inner_states, limits.states, "states, counting the steps inside long labels")
    # An edge calls a state by a short key in the file, but by its whole name wherever we write it.
    spelt_out = sum(len(names[p]) + len(names[q]) + sum(map(len, word)) for p, word, q in edges)
    check_limit(spelt_out, 5 * limits.file_bytes, "characters in the names on its edges")
    space = " " if has_named_symbols(binding) else ""
    transitions: list[Edge] = [(names[p], space.join(word), names[q]) for p, word, q in edges]
    machine = Automaton.build(
        states=names.values(),
        alphabet=binding,
        starts=[names[key] for key in draft.starts],
        accepting=[names[key] for key in draft.accepting],
        transitions=transitions,
        layout=draft.named_layout(),
        notices=dict.fromkeys(draft.notices),
    )
    captions = tuple((names[key], text) for key, text in draft.captions.items() if text and key in names)
    return replace(machine, captions=captions) if captions else machine


def _read_edges(draft: Draft, alphabet: Alphabet | None) -> list[tuple[str, Word, str]]:
    limits = draft.options.limits
    labels = list(dict.fromkeys(edge.label for edge in draft.edges if edge.label is not None))
    reader = LabelReader(alphabet, labels, limits.symbols, machine_labelled)
    readings: dict[str, list[Word] | LabelError] = {}
    used: set[str] = set()
    total = 0
    # Without an alphabet, Σ depends on all the other labels, so it is read last.
    for label in sorted(labels, key=names_every_symbol):
        if alphabet is None and not reader.everything and names_every_symbol(label):
            reader.everything = sorted(used)
        try:
            readings[label] = words = _read_label(draft, label, reader)
        except LabelError as error:
            readings[label] = error
        else:
            total += len(words)
            check_limit(total, limits.edges, "edges")
            used.update(*words)
    draft.notices += [Note("label_reading", f"The label {clip(doubt, 200)}") for doubt in reader.doubts]

    edges: list[tuple[str, Word, str]] = []
    for edge in draft.edges:
        for end in dict.fromkeys((edge.source, edge.target)):
            if end not in draft.names:
                _edge_fault(draft, edge, f"uses {clip(end)}, which is not one of the states.")
        if edge.label is None:
            _edge_fault(draft, edge, "has no label. Give it a symbol, or ε for the empty move.")
        elif isinstance(reading := readings[edge.label], LabelError):
            _edge_fault(draft, edge, str(reading))
        else:
            edges += [(edge.source, word, edge.target) for word in reading]
            check_limit(len(edges), limits.edges, "edges")
    return edges


def _read_label(draft: Draft, label: str, reader: LabelReader) -> list[Word]:
    if draft.exact and (word := _declared_word(draft, label)) is not None:
        if not reader.named and draft.alphabet and has_named_symbols(draft.alphabet):
            word = tuple("".join(word))
        reader.check(word, label)
        return [word]
    if not draft.from_jflap:
        words = reader.read(label)
        if label.isspace() and words == [()]:
            draft.notice("blank_label", "A label that is only a space was read as the empty move.")
        return words
    strict = jflap_words(label, reader.limit) if not reader.named else [tuple(label.split())]
    if draft.options.labels == "jflap":
        for word in strict:
            reader.check(word, label)
        return strict
    words = reader.read(label)
    if set(words) != set(strict):
        draft.notice(
            "label_reading",
            f'The label "{clip(label)}" was read as {_describe(words)}. '
            f"JFLAP itself reads it as {_describe(strict)}.",
        )
    return words


def _declared_word(draft: Draft, label: str) -> Word | None:
    symbols = draft.alphabet or ()
    word = tuple(label.split() if has_named_symbols(symbols) else label)
    return word if set(word) <= set(symbols) else None


def _edge_fault(draft: Draft, edge: DrawnEdge, fault: str) -> None:
    draft.faults.append(f"{draft.describe(edge.source, edge.target, edge.place)} {fault}")


def _describe(words: list[Word]) -> str:
    if len(words) != 1:
        return clip(" or ".join("".join(word) or "the empty move" for word in words), 120) or "no edge"
    if len(words[0]) > 1:
        return f"{len(words[0])} symbols in a row"
    return f'the symbol "{words[0][0]}"' if words[0] else "the empty move"
