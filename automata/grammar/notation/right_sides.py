"""Reading the right sides of typed rules as variables and terminals.

The left sides say what the variables are, and the alphabet what the terminals are. Where names run together,
the longest wins. No reading depends on the language that it would give.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from automata.core.errors import Reading
from automata.core.options import clip
from automata.core.spellings import (
    EMPTY_WORD_SIGNS,
    may_mean_empty_word,
    names_empty_set,
    names_empty_word,
    stands_for_empty_word,
)
from automata.files.names import name_key
from automata.grammar.notation import ebnf, variable_names
from automata.grammar.notation.alternatives import Alternative, Cutter, Piece, any_of
from automata.grammar.notation.draft import GrammarDraft
from automata.grammar.notation.rules import ANGLED, RULE_ARROW, TRIPLE

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_OTHER_EMPTY_WORDS = (
    *("^", "_", "null", "nil", "%empty", "(empty)", "emptystring", "emptyword"),
    *("<empty>", "<epsilon>", "<lambda>", "<null>", "<ε>"),
)
_USUAL_LETTERS = "abcdxyz"


def _whole(pieces: Alternative) -> str:
    """The text of an alternative, or nothing if any of it is quoted."""
    return "" if any(piece.quoted for piece in pieces) else "".join(piece.text for piece in pieces)


def variable_key(name: str) -> str:
    """Equal for two spellings of one variable: S_1, S₁ and S1, or <a b> and ⟨ a b ⟩."""
    return f"<{' '.join(name[1:-1].split())}>" if re.fullmatch(ANGLED, name) else name_key(name)


class RightSides:
    def __init__(self, draft: GrammarDraft, texts: list[str], stand_ins: set[str], *, exact: bool) -> None:
        """`stand_ins` are what the text says that it writes for the empty word."""
        self.draft, self.exact, self.stand_ins = draft, exact, stand_ins
        self.terminals = set(draft.alphabet or ())
        self.open = draft.alphabet is None
        """Whether any character may be a terminal."""
        self.defined = list(draft.variables)
        self.spellings = {name: name for name in self.defined}
        self.keys = {} if exact else {variable_key(name): name for name in self.defined}
        self.capitals = any(
            re.fullmatch(r"[A-Z](?:[\d_'′₀-₉]\w*'*|[A-Za-z])?", name) for name in self.defined
        )
        self.angled = any(re.fullmatch(ANGLED, name) for name in self.defined)
        self._lookalikes: dict[str, str] = {}
        """`S1` for the variable `S_1`, where S is a variable too and 1 may be a terminal."""
        self._split: list[tuple[str, str]] = []
        """The lookalikes that were met, each with its variable."""
        self._glued: dict[str, set[str]] = {}
        """For a variable such as `S1` that may be S and 1: in whose rules it touches another symbol."""
        self._left = ""
        if not exact:
            self._add_spellings()
        self._cutter = Cutter(draft, texts, self.spellings, angled=self.angled, exact=exact)
        self.alternatives = {text: self._cutter.alternatives(text) for text in dict.fromkeys(texts)}
        self._wholes = Counter(_whole(one) for listed in self.alternatives.values() for one in listed)
        self._quoted_texts = {
            piece.text
            for listed in self.alternatives.values()
            for one in listed
            for piece in one
            if piece.quoted
        }
        self._spells_empty_word = any(self._is_foreign(t) and names_empty_word(t) for t in self._wholes)
        if self.open:
            self._find_named_terminals()
        self._known = re.compile(any_of([*self.spellings, *self.terminals]))
        self._variable = re.compile(any_of(self.spellings))
        self._undefined = self._undefined_pattern()

    def _add_spellings(self) -> None:
        for name in self.defined:
            others = {name.replace("'", "′"), name.replace("′", "'"), re.sub(r"_(?=\w)", "", name)}
            if numbered := re.fullmatch(r"(\D+)(\d+)('*)", variable_key(name)):
                stem, digits, primes = numbered.groups()
                others |= {f"{stem}_{digits}{primes}", stem + digits.translate(_SUBSCRIPTS) + primes}
                others.add(stem + digits + primes)
            if re.fullmatch(ANGLED, name) and name[1].isupper() and not self.open:
                others.add(name[1:-1])
            for other in sorted(others - self.terminals - {name}):
                if (
                    other[:-1] in self.defined
                    and other[-1] in "0123456789"
                    and self._may_be_terminal(other[-1])
                ):
                    self._lookalikes[other] = name
                else:
                    self.spellings.setdefault(other, name)

    def _may_be_terminal(self, text: str) -> bool:
        return self.open or text in self.terminals

    def _find_named_terminals(self) -> None:
        """With no alphabet, `id` is one terminal and `ab` two, unless a variable touches a letter."""
        pieces = {piece for listed in self.alternatives.values() for one in listed for piece in one}
        bare = [p.text for p in pieces if not p.quoted and not re.fullmatch(ANGLED, p.text)]
        words = {word for text in bare for word in re.findall(r"\w+'*", text)} - self.spellings.keys()
        letters = {*_USUAL_LETTERS, *"0123456789", *(w for w in words if len(w) == 1)}
        letters.update(piece.text for piece in pieces if len(piece.text) == 1)
        variable = re.compile(any_of(name for name in self.spellings if not name.islower()))
        shape = r"[a-z][a-z_]+" if self.capitals else r"[a-z][a-z_]+|[A-Z][A-Z_]+"
        words -= {word for word in words if names_empty_word(word.strip("_")) or word in _OTHER_EMPTY_WORDS}
        words -= self.stand_ins
        named = {word for word in words if re.fullmatch(shape, word)}
        glued = any(variable.search(w) and re.search("[a-z0-9]", variable.sub("", w)) for w in words - named)
        if glued:
            named = set()
        capitals: set[str] = set()
        if self.capitals and not self.exact:
            spaced = any(len(one) > 1 for listed in self.alternatives.values() for one in listed)
            spaced = spaced and not glued and all(variable.sub("", word) for word in words)
            tokens = [word for word in words if variable.sub("", word)]
            capitals = variable_names.capital_terminals(tokens, self.spellings, spaced=spaced)
        named.update(p.text for p in pieces if p.quoted and p.text.split() == [p.text])
        letters.update(name for name in self.spellings if len(name) == 1)
        self.terminals = {word for word in named if len(word) > 1 and not letters.issuperset(word)}
        self.terminals |= capitals
        if self.terminals:
            self.draft.notice(
                "named_terminals",
                f"Each of these was read as one terminal: {clip(', '.join(sorted(self.terminals)), 200)}. "
                "If one stands for several, put spaces between them.",
            )

    def _undefined_pattern(self) -> re.Pattern[str]:
        """What has the look of a variable, in a grammar whose variables are capitals."""
        if any(re.fullmatch(TRIPLE, name) for name in self.defined):
            return re.compile(TRIPLE)
        if not self.capitals and not any(re.fullmatch("[A-Z][a-z].*", name) for name in self.defined):
            return re.compile("(?!)")
        numbered = not self.open and any(re.search(r"\d", name) for name in self.defined)
        digits = "".join(digit for digit in "0123456789" if digit not in self.terminals)
        tails = ["[₀-₉]+", *([r"_[^\W_]"] * ("_" not in self.terminals))]
        tails += [rf"\d{{0,3}}[{digits}]"] * bool(numbered and digits)
        if self.open and not self.capitals:
            tails.append("[a-z]{2,}")
        primes = "" if "'" in self.terminals else "['′]*"
        return re.compile(rf"[A-Z](?:{'|'.join(tails)})?{primes}")

    def read(self, left: str, text: str, place: str) -> Iterator[list[str]]:
        """The symbols of each alternative. Faults, notices and questions go to the draft."""
        if sign := self._ebnf_operator(text):
            self.draft.faults.append(f'{place}: {ebnf.ADVICE} If {sign} is a terminal, write "{sign}".')
            return
        alternatives, self._left = self.alternatives[text], left
        has_empty_word = any(names_empty_word(_whole(pieces)) for pieces in alternatives if _whole(pieces))
        for pieces in alternatives:
            whole = _whole(pieces)
            if not pieces:
                self._doubt_blank(place, stray=len(alternatives) > 1 and not has_empty_word)
                yield []
            elif self.exact and whole in ("ε", "∅"):
                yield from [[]] if whole == "ε" else []
            elif self._is_foreign(whole) and names_empty_set(whole) and (whole != "{}" or not self.open):
                if len(alternatives) > 1 and not has_empty_word:
                    self.draft.ask(
                        f"{place}: {whole} is the empty set, which adds nothing as an alternative.",
                        Reading("the empty word", "write ε."),
                        Reading("no word at all", "leave that alternative out."),
                    )
            elif whole in self.stand_ins or self._stands_for_empty_word(whole, place):
                yield []
            else:
                if len(whole) > 1 and names_empty_word(whole) and self.terminals.issuperset(whole):
                    self._doubt_empty_word(whole, place, elsewhere=False)
                symbols = [symbol for piece in pieces for symbol in self._symbols(piece, place)]
                if self.open and whole:
                    self._doubt_operators(whole, place)
                yield symbols

    def _ebnf_operator(self, text: str) -> str | None:
        if self.exact or set(text).isdisjoint(ebnf.OPERATORS):
            return None
        bare = self._variable.sub("V", self._cutter.without_quoted(text))
        return ebnf.operator_in(bare, self._quoted_texts, has_alphabet=not self.open)

    def ask_about_names(self) -> None:
        """Once every rule is read."""
        pieces = {piece for listed in self.alternatives.values() for one in listed for piece in one}
        variable_names.ask_about_numbered(self.draft, self._glued, {piece.text for piece in pieces})
        variable_names.ask_about_lookalikes(self.draft, self._split)

    def _doubt_blank(self, place: str, *, stray: bool) -> None:
        """Someone who writes ε in other rules may just have left a bar behind."""
        if stray and self._spells_empty_word:
            self.draft.ask(
                f"{place} has an alternative with nothing in it.",
                Reading("the empty word", "write ε there."),
                Reading("no alternative", "remove the extra |."),
            )
        else:
            self.draft.notice("empty_rule", f"{place}: an alternative with nothing in it was read as ε.")

    def _doubt_empty_word(self, text: str, place: str, *, elsewhere: bool) -> None:
        """It is plainly a terminal if it stands `elsewhere` too, or the empty word has another spelling."""
        if elsewhere or self._spells_empty_word:
            self.draft.notice(
                "empty_rule", f"{text} was read as a terminal. For the empty word, write ε or eps."
            )
        else:
            self.draft.ask(
                f"{place}: {text} can be the empty word, or can stand for itself.",
                Reading("the empty word", "write ε."),
                Reading(f"{text} itself", f'write "{text}", with the quotation marks.'),
            )

    def _is_foreign(self, text: str) -> bool:
        known = text in self.spellings or text in self.terminals or variable_key(text) in self.keys
        return bool(text) and not known and not self.terminals.issuperset(text)

    def _stands_for_empty_word(self, text: str, place: str) -> bool:
        if not self._is_foreign(text) or self.exact:
            return False
        if self.open and (text in ("^", "_") or may_mean_empty_word(text, self._letters())) and text != "E":
            elsewhere = any(
                text in whole and whole != text and whole not in self.spellings for whole in self._wholes
            )
            self._doubt_empty_word(text, place, elsewhere=elsewhere)
            return False
        is_name = text.lower() in _OTHER_EMPTY_WORDS or ("_" in text and names_empty_word(text.strip("_")))
        if is_name or (not self.open and (text in ("#", "@") or stands_for_empty_word(text, self.terminals))):
            self.draft.notice("empty_rule", f"{place}: {text} was read as the empty word.")
            return True
        return False

    def _letters(self) -> str:
        return "".join(letter for letter in "df" if any(letter in text for text in self.alternatives))

    def _doubt_operators(self, text: str, place: str) -> None:
        unpaired = any(text.count(opener) != text.count(closer) for opener, closer in ("()", "[]", "{}"))
        if len(text) > 1 and (unpaired or text[-1] in "*+?"):
            self.draft.notice("rule_reading", f'{place}: the signs in "{clip(text)}" were read as terminals.')

    def _symbols(self, piece: Piece, place: str) -> list[str]:
        text = piece.text
        if piece.quoted:
            return self._quoted(text, place)
        if text in self.spellings or text in self.terminals:
            self._doubt_name(text, glued=False)
            return [self.spellings.get(text, text)]
        if self._is_foreign(text) and names_empty_word(text):
            return []
        if re.fullmatch(ANGLED, text) and (name := self._angled(text, place)):
            return [name]
        if not self.terminals.intersection(("→", "->", ">", "=")) and re.search(RULE_ARROW, text):
            self.draft.faults.append(
                f"{place} has a second arrow. Give each rule a line, or put a terminal in quotation marks."
            )
            return []
        for word in variable_names.CAPITAL_WORD.findall(text) if self.capitals and not self.exact else ():
            self._doubt_capitals(word, place)
        return self._run(text, place)

    def _doubt_capitals(self, word: str, place: str) -> None:
        """`NUM` is hardly three variables that all lack a rule."""
        missing = variable_names.undefined_letters(self._known.sub("", word), ())
        lower = word.lower() in self.terminals
        if not ((missing > 1 and len(word) > 2) or (missing and lower)):
            return
        if not self.open:
            advice = f"Did you mean {word.lower()}?" if lower else "If these are variables, give each a rule."
            self.draft.foreign(word, place, advice)
        else:
            self.draft.ask(
                f"{place}: {clip(word)} can be one terminal, or several variables, some without a rule.",
                Reading("one terminal", f'write "{clip(word)}", with the quotation marks.'),
                Reading("several variables", "put spaces between them."),
            )

    def _quoted(self, text: str, place: str) -> list[str]:
        if text in self.terminals or (self.exact and text in self.spellings):
            return [text]
        if names_empty_word(text) and not self.terminals.issuperset(text):
            return []
        symbols = re.findall(rf"(?s){any_of(self.terminals)}|.", unicodedata.normalize("NFC", text))
        symbols = [s for s in symbols if self._may_be_terminal(s) or not s.isspace()]
        if not all(map(self._may_be_terminal, symbols)):
            self.draft.foreign(text, place)
        for symbol in sorted(self.spellings.keys() & symbols):
            self.draft.faults.append(
                f"{place}: {clip(symbol)} is both a terminal and a variable. Rename one."
            )
        return symbols

    def _angled(self, text: str, place: str) -> str | None:
        key = variable_key(text)
        if key in self.keys or (key[1:-1] in self.spellings and not self._may_be_terminal("<")):
            return self.keys.get(key) or self.spellings[key[1:-1]]
        if self.terminals.issuperset("<>") or (self.open and not self.angled):
            return None
        self.draft.add_variable_without_rule(key, place)
        return key

    def _run(self, text: str, place: str) -> list[str]:
        """Symbols with nothing between them."""
        symbols: list[str] = []
        position = 0
        while position < len(text) and len(symbols) <= self.draft.options.limits.rule_symbols:
            known, undefined = (pattern.match(text, position) for pattern in (self._known, self._undefined))
            found = max((match[0] for match in (known, undefined) if match), key=len, default=text[position])
            if known and known[0] == found:
                self._doubt_name(found, glued=True)
                symbols.append(self.spellings.get(found, found))
                if name := self._lookalikes.get(longer := text[position : position + len(found) + 1]):
                    message = f"{longer} was read as {found} followed by {longer[-1]}, not as {name}."
                    self.draft.notice("rule_reading", message)
                    self._split.append((longer, name))
            elif undefined:
                symbols.append(self.keys.get(variable_key(found), found))
                self.draft.add_variable_without_rule(symbols[-1], place)
            elif found in (*EMPTY_WORD_SIGNS, *self.stand_ins) or (found in "·⋅" and not self.open):
                pass
            elif command := re.match(r"\\[A-Za-z]{2,}", text[position : position + 40]):
                self.draft.faults.append(f"{place}: the command {command[0]} is not understood.")
                break
            elif self.open:
                symbols.append(found)
            else:
                self._refuse(text, position, place)
                break
            position += len(found)
        return symbols

    def _refuse(self, text: str, position: int, place: str) -> None:
        word = next(w[0] for w in re.finditer(r"[A-Z]?[a-z]{3,}|(?s:.)", text) if w.end() > position)
        advice = (
            ebnf.ADVICE if word in tuple(ebnf.OPERATORS) else "Separate alternatives with |." * (word == ",")
        )
        self.draft.foreign(text[position] if self.spellings.keys() & set(word) else word, place, advice)

    def _doubt_name(self, name: str, *, glued: bool) -> None:
        """`0S1` could also be 0, S and 1, and `AB` could be A and B. A lone `S1` is plainly the variable."""
        if len(name) < 2 or name not in self.spellings or self.exact or not (glued or name.isalpha()):
            return
        stems = [name[:cut] for cut in range(1, min(len(name), 8)) if name[:cut] in self.spellings]
        for stem in stems:
            rest = name[len(stem) :]
            digits = self.open and rest.isascii() and rest.isdigit()
            if digits or all(part in self.terminals or part in self.spellings for part in rest):
                if glued and len(rest) == 1 and rest.isdigit():
                    self._glued.setdefault(name, set()).add(self._left)
                self.draft.notice(
                    "rule_reading",
                    f"{clip(name)} was read as one variable. For {stem} followed by {clip(rest)}, "
                    "put a space between them.",
                )
                return
