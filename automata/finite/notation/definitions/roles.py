"""Which part of a machine each declaration gives, such as the states for `Q = {p, q}`."""

from collections.abc import Iterator, Sequence

from automata.files.names import is_group, members, name_key, split_outside
from automata.finite.notation.definitions.statements import Declaration, Move, role_of

START_IN_TUPLE = "start in tuple"
"""The role of the q0 in `(Q, Σ, δ, q0, F)`. It is the start state only if nothing else declares one."""


def with_roles(
    declarations: Sequence[tuple[int, Declaration]], moves: Sequence[Move]
) -> Iterator[tuple[int, str | None, Declaration]]:
    """Each declaration with its line and its role, if known.

    A five-tuple says what its own letters stand for, and each part that it spells out is a declaration.
    """
    given = {name_key(declaration.key) for _, declaration in declarations}
    sources = {move.source for move in moves} - {move.label for move in moves}
    roles: dict[str, str] = {}
    pending = []
    for line, declaration in declarations:
        if (parts := _five_tuple(declaration)) is None:
            pending.append((line, declaration))
            continue
        for role, value in parts.items():
            if name_key(value) in given:
                roles[name_key(value)] = role
            elif value[:1] == "{" or value == "∅":
                yield line, role, Declaration(role, value)
            elif role == "start":
                yield line, START_IN_TUPLE, Declaration(role, value)
    for line, (key, value) in pending:
        found = roles.get(name_key(key)) or role_of(key)
        if key == "S" and not found:
            found = "states" if len(members(value)) > 1 and "Q" not in given else "start"
        if key == "I" and not found and set(members(value)) <= sources:
            found = "start"  # Elsewhere I is the input alphabet.
        yield line, found, Declaration(key, value)


def _five_tuple(declaration: Declaration) -> dict[str, str] | None:
    """The parts of `M = (Q, Σ, δ, q0, F)`. Books differ on where δ goes, and on nothing else."""
    value = declaration.value.removesuffix("where").rstrip(" ,:")
    value = f"({value[1:-1]})" if value[:1] + value[-1:] in ("⟨⟩", "<>") else value
    if not is_group(value, "(") or role_of(declaration.key):
        return None
    parts = split_outside(value[1:-1], ",")
    others = [part for part in parts if role_of(part) != "transitions" and part not in ("d", "f", "T", "∂")]
    if len(parts) != 5 or len(others) != 4:
        return None
    if role_of(others[0]) == "alphabet":
        others[:2] = others[1], others[0]
    return dict(zip(("states", "alphabet", "start", "accepting"), others, strict=True))
