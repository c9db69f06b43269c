"""The arguments of automata-lib's `DPDA` and `NPDA`, saved as JSON."""

from collections.abc import Iterator, Mapping, Sequence

from automata.core.errors import Reading
from automata.core.graphs import adjacency, connected
from automata.core.options import Options, clip
from automata.files.draft import Draft
from automata.pushdown.notation.draft import PushdownDraft

_MODES = {"final_state": "final", "empty_stack": "empty"}

_Symbols = tuple[str, ...]


def is_pushdown(fields: Mapping[str, object]) -> bool:
    return "initial_stack_symbol" in fields and "transitions" in fields


def read(fields: Mapping[str, object], faults: Sequence[str], options: Options) -> PushdownDraft:
    """`faults` are those already found in the JSON."""
    draft = PushdownDraft(Draft(options, start_hint='Give it as "initial_state".'))
    drawing = draft.drawing
    drawing.faults += faults

    def names(key: str) -> list[str]:
        value = fields.get(key, [])
        listed = value if isinstance(value, list) else [value]
        if not all(isinstance(name, str | int) for name in listed):
            drawing.faults.append(f'"{key}" must hold names in quotation marks.')
            return []
        return list(map(str, listed))

    for state in names("states"):
        drawing.add_state(state)
    drawing.starts += names("initial_state")
    drawing.accepting += names("final_states")
    if alphabet := list(filter(None, names("input_symbols"))):
        drawing.declare(alphabet)
    draft.stack = tuple(filter(None, names("initial_stack_symbol")))
    for source, by_input in _entries(fields["transitions"], "The transitions", drawing):
        for symbol, by_top in _entries(by_input, f"The moves from {clip(source)}", drawing):
            place = f'The moves from {clip(source)} on "{clip(symbol)}"'
            for top, results in _entries(by_top, place, drawing):
                for target, push in _results(results, place, drawing):
                    draft.add_move(source, (_symbols([symbol]), _symbols([top]), push), target)
    _read_acceptance(fields.get("acceptance_mode", "both"), draft)
    return draft


def _entries(value: object, place: str, drawing: Draft) -> list[tuple[str, object]]:
    if isinstance(value, dict):
        return list(value.items())
    drawing.faults.append(f"{place} must be an object, by state, then input symbol, then stack symbol.")
    return []


def _results(value: object, place: str, drawing: Draft) -> Iterator[tuple[str, _Symbols]]:
    """A deterministic machine has one pair, and any other a list of them."""
    is_list = isinstance(value, list) and all(isinstance(pair, list) for pair in value)
    for pair in value if isinstance(value, list) and is_list else [value]:
        match pair:
            case [str() | int() as target, str(push)]:
                yield str(target), _symbols(push)
            case [str() | int() as target, list(push)] if all(isinstance(symbol, str) for symbol in push):
                yield str(target), _symbols(push)
            case _:
                drawing.faults.append(f'{place} are not written as in ["q", ["A", "Z"]].')


def _symbols(written: Sequence[str]) -> _Symbols:
    return tuple(filter(None, written))


def _read_acceptance(mode: object, draft: PushdownDraft) -> None:
    """The library's default, "both", accepts in a final state or with an empty stack. Ours needs both."""
    if isinstance(mode, str) and mode in _MODES:
        draft.accept_by = _MODES[mode]
    elif mode != "both":
        draft.drawing.faults.append('"acceptance_mode" is "final_state", "empty_stack" or "both".')
    elif draft.drawing.accepting and _may_empty_stack_elsewhere(draft):
        draft.drawing.ask(
            "automata-lib would accept in a final state, and also wherever the stack is empty.",
            Reading("by final state", 'set "acceptance_mode" to "final_state".'),
            Reading("by empty stack", 'set "acceptance_mode" to "empty_stack".'),
        )


def _may_empty_stack_elsewhere(draft: PushdownDraft) -> bool:
    """Whether a move into a state that is not final removes a symbol that can be at the bottom."""
    replaced_by = adjacency((move.pop[0], move.push[-1]) for move in draft.moves if move.pop and move.push)
    bottoms, final = set(connected(list(draft.stack or ()), replaced_by)), set(draft.drawing.accepting)
    return any(not m.push and not bottoms.isdisjoint(m.pop) and m.target not in final for m in draft.moves)
