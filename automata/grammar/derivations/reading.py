"""Typed derivations as lists of sentential forms: on one line or a step a line, with any arrow."""

import re
import unicodedata
from typing import NamedTuple

from automata.core.errors import InputError, Note, Reading, TwoReadings
from automata.core.limits import Limits
from automata.core.options import check_limit, clip
from automata.core.spellings import (
    ARROW,
    ARROW_SIGNS,
    EMPTY_WORD_NAMES,
    EMPTY_WORD_SIGNS,
    may_mean_empty_word,
    names_empty_word,
)
from automata.core.wording import listing
from automata.files.typed.lines import plain_lines
from automata.files.typed.notes import ignored, is_sentence, without_comment
from automata.grammar.grammar import Form, Grammar

Derivation = tuple[Form, ...]

MOST_STEPS = 500
MOST_CHARACTERS = 50_000
_LONGEST_UNSPACED = 500
_MOST_WORDS_IN_A_FORM = 30
_ORDER = r"(?:[lr]md?|[LR]MD?|left|right)"
_SCRIPT = rf"(?:[_^](?:\([^()]{{1,12}}\)|{_ORDER}|[*+]|\w(?= )))"
_DECORATED_ARROW = re.compile(
    r"\\(?:overset|underset|stackrel)\{(?:[^{}]|\{[^{}]{0,20}\}){0,40}\}(?:\{(\\\w{1,20})\}| ?(?=\\))"
    r"|\\x[Rr]ightarrow(?:\[[^][]{0,40}\])?\{(?:[^{}]|\{[^{}]{0,20}\}){0,80}\}"
)
_HEADING = re.compile(
    r"(?i)(?:(?:the|an?|first|second|other|another|left-?most|right-?most|derivation|tree|step|answer|[lr]md)"
    r"\b ?){1,4}#?\d{0,3} ?[:.)] ?"
)
_REMARK = re.compile(r"\s(?:[(\[] ?)?(?i:by|using|use|via|apply|applying|rule|since|production)\b.*|\s∈ ?L.*")
_QUOTED_RULE = re.compile(rf"\s[(\[] ?(?P<left>[^\s()\[\]]{{1,40}}?) ?(?:{ARROW}|::=)(?P<right>.*)[)\]]\Z")
_RULE_BESIDE = re.compile(rf"(?:\t| {{2}}|, )(?P<left>[^\s,]{{1,40}}?) ?(?:{ARROW}|::=)(?P<right>[^\t]*)\Z")
_WORDS = re.compile(r"[^\W\d]{2}")
_LABEL = re.compile(r"(?:\(?[a-h\d][.)]|[-*+]) ")
_RULE_NUMBER = re.compile(r"\s[(\[][Rr]?\d{1,3}[)\]]\Z")
_LOOKALIKES = str.maketrans("′’⟨⟩〈〉−–∗×·⋅", "''<><>--****")


class Written(NamedTuple):
    derivations: list[Derivation]
    notices: list[Note]


class _UnknownSymbol(InputError):
    pass


def read_derivations(text: str, grammar: Grammar, limits: Limits) -> Written:
    """Nothing is checked but that the symbols are the grammar's. Raises InputError."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"The answer is too long: the limit is {MOST_CHARACTERS:,} characters.")
    reader = _Reader(grammar)
    text = re.sub(r"(?<=\s)=\d{1,3}=>", "⇒", text)
    text = _DECORATED_ARROW.sub(lambda match: " ⇒ " if match[1] or match[0][1] == "x" else "", text)
    symbols = "".join((*grammar.alphabet, *grammar.variables))
    if "*" not in symbols:
        text = text.replace("**", "")
    marks = symbols if set(".:").intersection(symbols) else re.sub(r"\d", "", symbols)
    for number, line in plain_lines(text, symbols, limits, marks):
        try:
            reader.take(number, line)
        except TwoReadings:
            raise
        except InputError as error:
            raise InputError(f"Line {number}: {error}") from None
    reader.check_that_no_step_was_skipped()
    if not reader.derivations:
        raise InputError(f"No derivation was found. Write one as {clip(grammar.start)} => … => the word.")
    return Written([tuple(forms) for forms in reader.derivations], reader.notices[:5])


class _Reader:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.symbols = grammar, _Symbols(grammar)
        self.derivations: list[list[Form]] = []
        self.notices: list[Note] = []
        self.characters = set("".join(grammar.alphabet))
        self.arrow = _arrow_beside(grammar.alphabet)
        self.awaits_form = False
        """Whether the last line ended with an arrow."""
        self.has_arrows = False
        self._skipped: dict[Form, str] = {}
        """The forms that could come next and that a note has, each with the fault in that line."""

    def take(self, number: int, typed: str) -> None:
        line = self._without_remarks(typed)
        separators = "".join({",", ";"} - self.characters)
        has_several = separators and len(self.arrow.findall(line)) > 1
        try:
            parts = re.split(f"[{separators}]", line) if has_several else [line]
            rows = [[self._form(text) for text in self.arrow.split(part)] for part in parts if part.strip()]
        except _UnknownSymbol as error:
            if not self._is_note(line):
                raise
            self._skipped |= dict.fromkeys(self._next_forms_in(line), f"Line {number}: {error}")
            self.notices.append(ignored(typed))
            return
        for first, *others in rows:
            self._extend(first, others)

    def check_that_no_step_was_skipped(self) -> None:
        """A note that has the next form is a mistyped step, unless another line has given that form."""
        if self._skipped and self.derivations:
            raise InputError(next(iter(self._skipped.values())))

    def _next_forms_in(self, note: str) -> list[Form]:
        """The start variable anywhere in it, or a later form at its end."""
        if not self.derivations:
            has_start = re.search(rf"(?<!\w){re.escape(self.grammar.start)}(?!\w)", note)
            return [(self.grammar.start,)] if has_start else []
        words = note.split()[-_MOST_WORDS_IN_A_FORM:] if self._is_unfinished else []
        endings = (" ".join(words[first:]) for first in range(len(words)))
        return [self.symbols.read(ending) for ending in endings if self._can_come_next(ending)]

    def _can_come_next(self, text: str) -> bool:
        """Whether it is the start variable at the start, or else one step on from the last form."""
        if not self.symbols.make_up(text):
            return False
        form = self.symbols.read(text)
        if not self._is_unfinished:
            return form == (self.grammar.start,)
        last = self.derivations[-1][-1]
        return any(
            len(right) == len(form) - len(last) + 1 and last[:place] + right + last[place + 1 :] == form
            for place, symbol in enumerate(last)
            for right in self.grammar.alternatives.get(symbol, ())
        )

    def _form(self, text: str) -> Form | None:
        """None where there is nothing before or after an arrow."""
        return self.symbols.read(text.strip()) if text.strip() else None

    @property
    def _is_unfinished(self) -> bool:
        return bool(self.derivations) and not self.grammar.alternatives.keys().isdisjoint(
            self.derivations[-1][-1]
        )

    def _is_note(self, line: str) -> bool:
        """Whether a line that cannot be read may be skipped, or is a mistyped step."""
        if arrows := len(re.findall(ARROW, line)):
            return arrows == 1 and "|" in line and "|" not in self.characters
        return not self._is_unfinished or is_sentence(line) or line.endswith(":") or line.startswith("//")

    def _extend(self, first: Form | None, others: list[Form | None]) -> None:
        forms = [form for form in (first, *others) if form is not None]
        if not self.derivations or (
            first is not None and self._starts_another(first, has_arrows=bool(others))
        ):
            self.derivations.append([])
        elif not self.awaits_form and others and first == self.derivations[-1][-1]:
            del forms[0]
        for form in forms:
            self._add(form)
        if not self.derivations[-1]:
            self.derivations.pop()
        self.awaits_form, self.has_arrows = bool(others) and others[-1] is None, bool(others)

    def _without_remarks(self, line: str) -> str:
        line = without_comment(line, self.characters)
        if (heading := _HEADING.match(line)) and not self.symbols.make_up(heading[0]):
            line = line[heading.end() :]
        if (label := _LABEL.match(line)) and self._is_label(label[0], line[label.end() :]):
            line = line[label.end() :]
        lead_in, _, start = self.arrow.split(line, 1)[0].strip().rpartition(" ")
        if start == self.grammar.start and self.arrow.search(line) and _WORDS.search(lead_in):
            line = line if self.symbols.make_up(lead_in) else line.strip()[len(lead_in) :]
        for pattern in (_REMARK, _RULE_NUMBER):
            remark = pattern.search(line, max(0, len(line) - 200))
            if remark and not self.symbols.make_up(remark[0]):
                line = line[: remark.start()]
        quoted = _QUOTED_RULE.search(line, max(0, len(line) - 200))
        if (
            quoted
            and self._is_rule(quoted["left"], quoted["right"])
            and self.arrow.search(line[: quoted.start()])
        ):
            line = line[: quoted.start()]
        beside = _RULE_BESIDE.search(line, max(0, len(line) - 200))
        if beside and self._is_own_rule(beside["left"], beside["right"]):
            before = self.arrow.split(line[: beside.start()])[-1].strip()
            is_next_step = beside[0].startswith(",") and before == beside["left"]
            line = line[: beside.start()] if before and not is_next_step else line
        return line.strip().rstrip("".join(set(".,;✓∎ ") - self.characters))

    def _is_label(self, label: str, rest: str) -> bool:
        """Whether `(a)` or `-` at the front of a line marks an item of a list. It may be symbols too."""
        first, *others = (part.strip() for part in self.arrow.split(rest, 1))
        if not self.symbols.make_up(label) or (others and not first):
            return True
        return self._goes_on(first) and not self._goes_on(label + first)

    def _goes_on(self, text: str) -> bool:
        """Whether it is the last form again, or one that can come next."""
        is_again = self._is_unfinished and self.symbols.make_up(text)
        return (is_again and self.symbols.read(text) == self.derivations[-1][-1]) or self._can_come_next(text)

    def _is_rule(self, left: str, right: str) -> bool:
        """Whether `(A → α)` after a step quotes a rule. If brackets are symbols, it must be a real one."""
        return self.characters.isdisjoint("()[]") or self._is_own_rule(left, right)

    def _is_own_rule(self, left: str, right: str) -> bool:
        if not self.symbols.make_up(f"{left} {right}"):
            return False
        variable = "".join(self.symbols.read(left))
        return self.symbols.read(right) in self.grammar.alternatives.get(variable, ())

    def _starts_another(self, first: Form, *, has_arrows: bool) -> bool:
        last = self.derivations[-1][-1]
        if self.awaits_form or first == last:
            return False
        is_finished = not self._is_unfinished
        if first == (self.grammar.start,):
            return is_finished or has_arrows or self.has_arrows
        return is_finished and has_arrows

    def _add(self, form: Form) -> None:
        """A form that is written again, as in `aεb = ab`, is no step, unless there is a rule A → A."""
        forms, rules = self.derivations[-1], self.grammar.alternatives
        if forms[-1:] != [form] or any((symbol,) in rules.get(symbol, ()) for symbol in set(form)):
            forms.append(form)
            if form in self._skipped:
                self._skipped.clear()
        check_limit(len(forms) - 1, MOST_STEPS, "steps")


def _arrow_beside(alphabet: Form) -> re.Pattern[str]:
    """Any arrow, with what is written on it, that takes no symbol of the alphabet from a form."""
    characters = set("".join(alphabet))
    typed = [ARROW] if characters.isdisjoint("-=" + ARROW_SIGNS) else ["=>", "->", *ARROW_SIGNS]
    arrows = "|".join(arrow for arrow in (*typed, "⊢") if arrow not in alphabet)
    star = "" if "*" in characters else r"\*?"
    order = "" if "m" in characters else "(?:[lr]md? )?"
    equals = "" if "=" in characters else "|="
    return re.compile(rf"(?:{arrows}){star}{order}[₀-₉]*{_SCRIPT}{{0,2}}{equals}")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).translate(_LOOKALIKES)


class _Symbols:
    """Cuts text into the grammar's symbols, each in any of its spellings."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.names = (*grammar.variables, *grammar.alphabet)
        spelt: dict[str, set[Form]] = {}
        for name in self.names:
            bare = _plain(name)
            bare = bare[1:-1] if re.fullmatch("<.+>", bare) else bare
            others = [bare, bare.replace("_", ""), re.sub(r"(?<=[A-Za-z])(?=\d+\Z)", "_", bare)]
            marks = [("<", ">")] if name in grammar.alternatives else [('"', '"'), ("'", "'")]
            for spelling in (*others, *(f"{left}{bare}{right}" for left, right in marks)):
                spelt.setdefault(spelling, set()).add((name,))
        self.meaning = {text: min(forms) for text, forms in spelt.items() if text and len(forms) == 1}
        """By spelling, one symbol, or none for ε. Other symbols in a row never spell one."""
        self.meaning |= dict.fromkeys((*EMPTY_WORD_SIGNS, *EMPTY_WORD_NAMES), ())
        own = set(self.names)
        self.meaning = {text: form for text, form in self.meaning.items() if not own.issuperset(text)}
        self.meaning |= {name: (name,) for name in self.names}
        self.lengths = sorted({len(text) for text in self.meaning})

    def make_up(self, text: str) -> bool:
        try:
            self.read(text)
        except InputError:
            return False
        return True

    def read(self, text: str) -> Form:
        if text in self.meaning:
            return self.meaning[text]
        parts = (
            re.findall(r"<[^<>]* [^<>]*>|\S+", text) if any(" " in s for s in self.names) else text.split()
        )
        return tuple(symbol for part in parts for symbol in self._part(part))

    def _part(self, part: str) -> Form:
        if part in self.meaning:
            return self.meaning[part]
        for text in dict.fromkeys((part, _plain(part))):
            cuts, reached = self._cuts(text)
            if len(cuts) > 1:
                one, other = (clip(" ".join(cut)) for cut in cuts)
                raise TwoReadings.of(
                    f"{clip(part)} can be cut into symbols in two ways.",
                    Reading(one, "write it with those spaces."),
                    Reading(other, "write it with those spaces."),
                )
            if cuts:
                return cuts[0]
        if part[0] == part[-1] == '"' and part.count('"') == 2 < len(part):
            return self._part(part[1:-1])
        if names_empty_word(part) or (may_mean_empty_word(part, self.names) and not part.isupper()):
            return ()
        raise _UnknownSymbol(
            f'In "{clip(part)}", "{text[reached]}" is no symbol of the grammar. Its variables are '
            f"{clip(listing(self.grammar.variables), 120)}. Put => between the steps, and // before a note."
        )

    def _cuts(self, text: str) -> tuple[list[Form], int]:
        """Up to two ways to cut the text, and how far any got."""
        check_limit(len(text), _LONGEST_UNSPACED, "characters without a space")
        cuts: dict[int, list[Form]] = {0: [()]}
        for start in range(len(text)):
            for end in (start + length for length in self.lengths if start in cuts):
                if end <= len(text) and (form := self.meaning.get(text[start:end])) is not None:
                    longer = [*cuts.get(end, ()), *(cut + form for cut in cuts[start])]
                    cuts[end] = list(dict.fromkeys(longer))[:2]
        return cuts.get(len(text), []), max(cuts)
