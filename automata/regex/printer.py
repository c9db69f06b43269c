"""From a syntax tree to tidy text.

Union is written `|` and one-or-more `^+`, so the text has one meaning whatever a course takes `+` for.
"""

import re
import unicodedata

from automata.core.words import Alphabet, has_named_symbols
from automata.regex.notation import OPERATORS, SIGNS, WORDS
from automata.regex.tree import Node

BINDING = {"union": 0, "sequence": 1}
TIGHTEST = 2
SHORT_REPEATS = {(0, None): "*", (1, None): "^+", (0, 1): "?"}
ESCAPED = frozenset(OPERATORS + '.,;=:$`"“”~').union(SIGNS)
SIGN_WORD = re.compile(rf"(?<![A-Za-z\\])(?=(?:{'|'.join(WORDS)})(?![A-Za-z]))(.)", re.IGNORECASE)


def write_expression(tree: Node, alphabet: Alphabet) -> str:
    named = has_named_symbols(alphabet)
    pieces = []
    pending: list[str | tuple[Node, int]] = [(tree, 0)]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            pieces.append(item)
            continue
        node, context = item
        binding = BINDING.get(node.kind, TIGHTEST)
        if binding < context:
            pending += [")", (node, 0), "("]
        elif node.kind == "repeat":
            pending += [_repeat_sign(node), (node.parts[0], TIGHTEST)]
        elif node.parts:
            for part in reversed(node.parts):
                pending += [(part, binding), "|" if node.kind == "union" else ""]
            pending.pop()
        else:
            pieces.append(_leaf(node, alphabet, named))
    text = "".join(pieces).strip()
    # The three symbols e, p and s must not be read back as the empty word.
    return text if named else SIGN_WORD.sub(r"\1·" if "·" not in alphabet else r"\1", text)


def _repeat_sign(node: Node) -> str:
    if node.least == node.most:
        return f"^{{{node.least}}}"
    return SHORT_REPEATS.get((node.least, node.most)) or f"^{{{node.least},{node.most or ''}}}"


def _leaf(node: Node, alphabet: Alphabet, named: bool) -> str:
    if not node.symbols:
        sign, stand_in = {
            "empty": ("ε", "()"),
            "nothing": ("∅", "\\emptyset "),
            "none_of": ("Σ", "\\Sigma "),
        }[node.kind]
        return stand_in if sign in alphabet else sign
    written = [_symbol(symbol, named) for symbol in node.symbols]
    if node.kind == "one_of" and len(written) == 1:
        return written[0]
    return ("[^" if node.kind == "none_of" else "[") + _members(written) + "]"


def _members(written: list[str]) -> str:
    """Sorted symbols for square brackets, with runs such as `a-z` shortened."""
    runs: list[list[str]] = []
    for symbol in written:
        last = runs[-1][-1] if runs else ""
        if len(last) == len(symbol) == 1 and (last + symbol).isalnum() and ord(symbol) == ord(last) + 1:
            runs[-1].append(symbol)
        else:
            runs.append(["\\" + symbol if symbol in "-–−" else symbol])
    return "".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else "".join(run) for run in runs)


def _symbol(symbol: str, named: bool) -> str:
    """Angle brackets hold a name, or a character that would not be read back as itself."""
    if named or symbol.isspace() or not symbol.isprintable() or not _stands_alone(symbol):
        return "⟨" + symbol.replace("\\", "\\\\").replace("⟩", "\\⟩") + "⟩"
    return "\\" + symbol if symbol in ESCAPED else symbol


def _stands_alone(symbol: str) -> bool:
    """Accents and Hangul jamo join the character before them, and 𝑎 is read as a."""
    return symbol.isascii() or (
        unicodedata.is_normalized("NFKC", symbol)
        and not unicodedata.category(symbol).startswith("M")
        and not "\u1100" <= symbol <= "\u11ff"
    )
