"""What the names in a construction mean, apart from its variables."""

import re
from collections.abc import Container, Iterator

from automata.constructions import sorts
from automata.constructions.construction import LANGUAGE, Construction
from automata.constructions.sorts import Sort
from automata.constructions.syntax import Misplaced, Node
from automata.constructions.values import Value, from_text
from automata.core.wording import listing


def names_in_pattern(node: Node) -> list[str] | None:
    """None unless it is a name, or a tuple of such patterns."""
    nodes = list(node.walk())
    is_pattern = all(each.kind in ("name", "items", "group") for each in nodes)
    return [each.text for each in nodes if each.kind == "name"] if is_pattern else None


class Names:
    def __init__(self, construction: Construction) -> None:
        self.construction = construction
        self.given = {
            getattr(declared, part): (index, part)
            for index, declared in enumerate(construction.given)
            for part in ("states", "moves", "start", "accepting")
        }
        """By name, the number of a given machine and a field of `Given`."""
        self.defined = set(construction.definitions) - {LANGUAGE}
        symbols = frozenset(map(from_text, construction.alphabet))
        self.constants: dict[str, tuple[Value, Sort]] = {"ε": ("", sorts.WORD)}
        for name in ("Σ", *(declared.alphabet for declared in construction.given)):
            self.constants[name] = (symbols, sorts.set_of(sorts.SYMBOL))
        for symbol in construction.alphabet:
            self.constants[f'"{symbol}"'] = (from_text(symbol), sorts.SYMBOL)
            if not symbol.isdigit() and symbol not in self.given:
                self.constants[symbol] = (symbol, sorts.SYMBOL)
        self.new = [name for name in dict.fromkeys(self._listed()) if not self.is_known(name)]
        """The names that the construction makes up for states, or for parts of them."""
        self.constants |= {name: (name, sorts.NAME) for name in self.new}
        for declared in construction.given:
            other = declared.accepting.translate({ord("A"): "F", ord("F"): "A"})
            if not self.is_known(other):
                self.given[other] = self.given[declared.accepting]

    def _listed(self) -> Iterator[str]:
        """The names between braces in the states, and in the definitions that those use."""
        waiting, definitions = [self.construction.names["states"]], self.construction.definitions
        for name in waiting:
            for line in definitions.get(name, ()):
                nodes = list(line.body.walk())
                binders = [each.parts[0] for each in nodes if each.is_sign("∈", "⊆")]
                bound = {name for each in binders for name in names_in_pattern(each) or ()}
                waiting += {each.text for each in nodes if each.text in self.defined} - set(waiting)
                for members in (each.parts[0] for each in nodes if each.kind == "set" and each.parts):
                    for member in members.items:
                        yield from (name for name in names_in_pattern(member) or () if name not in bound)

    def is_known(self, name: str) -> bool:
        return name in self.constants or name in self.given or name in self.defined or name.isdigit()

    def is_symbol(self, name: str) -> bool:
        return name in self.construction.alphabet and not name.isdigit()

    def is_start(self, name: str) -> bool:
        return name in self.given and self.given[name][1] == "start"

    def is_variable_in_head(self, name: str) -> bool:
        """On the left of a rule, every name is one but ε, the symbols, a start state and the new names."""
        is_start = self.is_start(name) or name == self.construction.names["start"]
        return not (name in self.constants or is_start or name[0].isdigit())

    def machine_moved_by(self, function: str) -> int | None:
        """The given machine whose δ or δ* this is."""
        index, part = self.given.get(function.rstrip("*"), (None, ""))
        return index if part == "moves" else None

    def pieces(self, name: str, variables: Container[str]) -> list[str] | None:
        """`2q` is 2 and q, and `aa` is a twice. None unless each piece is a number, symbol or variable."""
        pieces: list[str] = re.findall(r"[0-9]+|.'*", name)
        known = all(piece in variables or piece.isdigit() or self.is_symbol(piece) for piece in pieces)
        # `q0` and `q1` are how people name states, and never how they write a word.
        return pieces if known and len(pieces) > 1 and not re.fullmatch(r"[pqs]\d+", name) else None

    def mentioned(self, node: Node, variables: Container[str]) -> set[str]:
        """Every name in it, with the letters of any that may be several side by side."""
        found = {each.text for each in node.walk() if each.kind == "name"}
        unknown = [name for name in found if name not in variables and not self.is_known(name)]
        return found.union(*(re.findall(r".'*", name) for name in unknown))

    def unknown(self, node: Node) -> Misplaced:
        given, states = self.construction.given, self.construction.names["states"]
        advice = f"A new name must be listed in {states}, and a variable needs a range, as in q ∈ Q."
        if given:
            advice = f"You are given {listing([declared.definition for declared in given])}. {advice}"
        return Misplaced.at(node, f"This name is not defined. {advice}")
