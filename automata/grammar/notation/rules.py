"""The lines of a typed grammar, sorted into rules and declarations. Right sides are left as written."""

import re
from typing import NamedTuple

from automata.core.options import clip
from automata.core.spellings import ARROW, EMPTY_WORD_SIGNS, names_empty_word
from automata.files.markup import Line
from automata.files.names import QUOTED
from automata.files.tables.cells import cells_of
from automata.files.typed.declarations import declarations, items, symbols_in
from automata.files.typed.lines import Typed
from automata.files.typed.notes import (
    has_english,
    is_aside,
    is_heading,
    is_sentence,
    states_language,
    without_comment,
    without_remark,
    without_stand_in,
)
from automata.files.typed.tuples import find_tuple, with_whole_tuples

BARS = "|∣│¦┃‖"
ANGLED = r"[<⟨〈] ?\w[\w '′.,-]{0,60}[>⟩〉]"
TRIPLE = r"[(\[]\w{1,20}, ?[^\s,|]{1,20}, ?\w{1,20}[)\]]"
"""As the triple construction names its variables."""
_NAMED_BY_SIGN = rf"[A-Z]_[^\w\s{BARS}]"
"""`T_(`, as Chomsky normal form names the variable of a terminal."""
_WORD = r"[^\W\d](?>(?:[\w'′^]|-(?=\w)|,(?![A-Z])(?=\w)){0,60})"
NAME = rf"{ANGLED}|{QUOTED}|{TRIPLE}|{_NAMED_BY_SIGN}|\[[^][\s]{{1,60}}\]|{_WORD}"
RULE_ARROW = rf"(?:::?=>?|{ARROW}|[⩴≔⟾])"
_WEAK_ARROW = r"(?:[=:]|-(?= ))"
_HOW = "Write a rule as in S -> aSb | ε"
_USUAL_TERMINALS = "abcd01"
_KEYS = {
    "start": r"(?i:(?:start(?:ing)?|initial)(?: ?(?:variable|symbol|non-?terminal))?(?: \(?S\)?)?|axiom)",
    "variables": r"V|N|V_?[Nn]|(?i:variables?|non[- ]?terminals?(?: symbols)?)(?: \(?[VN]\)?)?",
    "terminals": r"Σ|∑|T|V_?[Tt]|(?i:sigma|alphabet|terminals?(?: symbols)?)(?: \(?[TΣ]\)?)?",
    "rules": r"[PR]|(?i:(?:production )?rules|productions|grammar|cfg|answer|solution)(?: \(?[PRG]\)?)?",
}
_KEY = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _KEYS.items()))


_INTRODUCTION = re.compile(
    rf"([A-Za-z][a-z]{{2}}[^|→>]{{0,120}}?(?::| is| are)) +(?=(?:{NAME}) *+{RULE_ARROW})"
)
_RULE_IN_WORDS = re.compile(
    rf"(?:(?i:note)[:,] )?({NAME}) ++(?:(?:goes )?to |is (?:replaced by )?|can be |becomes |produces "
    rf"|derives |yields |(?![=⇒⟹])[^\w\s]{{1,3}} )?(.+?)\.?"
)
"""A rule with words, an unknown sign or nothing for its arrow."""
_REMARK = re.compile(
    r"(?<=[^\s|])(?:(?P<gap> ++)(?P<sign>[(\[;]|<?-+(?= )|←|(?<=  ))|, (?=where ))(?P<words>[^|]{1,200})\Z"
)


class Production(NamedTuple):
    number: int
    left: str
    right: str


class Rules:
    """Each line is a rule, more of the rule above, a declaration or a note. Any other is a fault."""

    def __init__(self, typed: Typed, symbols: tuple[str, ...] | None) -> None:
        self.productions: list[Production] = []
        self.variables: list[str] = []
        self.terminals: list[str] | None = None
        self.start: tuple[int, str] | None = None
        self.tuple_ends: list[str] = []
        """The last two names in `G = (V, T, P, S)`, of which one is the start."""
        self.faults: list[str] = []
        self.titles: list[str] = []
        self.stand_ins: set[str] = set()
        """What the text says that it writes for the empty word."""
        self._typed, self._symbols = typed, symbols
        self._sentences: list[Line] = []
        """Those that quote a rule."""
        self._notes: list[Line] = []
        """The titles that might be rules, which shows only once all the variables are known."""
        lines = [
            (number, text.strip()) for number, text in with_whole_tuples(_out_of_table(typed.lines), [4])
        ]
        self._in_braces = False
        strong = any(re.search(RULE_ARROW, text) for _, text in lines)
        equals = any(re.match(rf"(?:{NAME}) *+=(?! ?[{{(])", text) for _, text in lines)
        self._arrow = RULE_ARROW if strong else "=" if equals else _WEAK_ARROW
        if any(re.match(TRIPLE, text) for _, text in lines):
            lines = [
                (number, re.sub(TRIPLE, lambda t: t[0].replace(" ", ""), text)) for number, text in lines
            ]
        self._rule = re.compile(rf"({NAME}) *+{self._arrow}(.*)")
        self._lefts = {rule[1] for _, text in lines if (rule := self._rule.match(text))}
        sides = (re.match(rf"(?:{NAME}) *+(?:{RULE_ARROW}|=)(.*)|[{BARS}](.*)", text) for _, text in lines)
        self._rights = " ".join(side[1] or side[2] or "" for side in sides if side)
        self._outermost = self._used_by_no_other({"S", "Start"}, lines) if strong else set()
        """For these, `S = A` is one more rule, since making A the start would leave their rules idle."""
        derivations = _derivations(lines)
        for place, (number, line) in enumerate(lines):
            text, stand_in = without_stand_in(line)
            if stand_in and stand_in not in self._lefts:
                self.stand_ins.add(stand_in)
            else:
                text = line
            if place in derivations or (strong and states_language(text)):
                self.titles.append(text)
            elif strong and self.productions and is_aside(text):
                self._set_aside(number, text)
            elif text := without_comment(text, symbols or self.terminals or ()).replace("\t", "  "):
                self._take(number, text)
        self._strip_remarks()
        self._strip_endings()
        given = {
            (left, "".join(right.split()))
            for _, left, rights in self.productions
            for right in re.split(f"[{BARS}]", rights)
        }
        self._set_sentences_aside(given)
        self._refuse_rules_among_notes(given)

    def _used_by_no_other(self, names: set[str], lines: list[Line]) -> set[str]:
        rules = [rule for _, text in lines if (rule := self._rule.match(text))]
        used = {name for name in names for rule in rules if rule[1] != name and name in rule[2]}
        return (names & self._lefts) - used

    def _take(self, number: int, text: str) -> None:
        if not self._rule.match(text) or self._arrow != RULE_ARROW:
            text = self._take_tuple(number, text)
        if (rest := self._declare(number, text)) is not None:
            text = rest
        elif not self.productions and not self._rule.match(text) and (opening := _INTRODUCTION.match(text)):
            self.titles.append(opening[1])
            text = text[opening.end() :]
        if not text or text == ";":
            return
        if not self.productions and text.startswith("{") and self._rule.match(text[1:].strip()):
            self._in_braces, text = True, text[1:].strip()
        if self._in_braces and text.count("}") > text.count("{"):
            text = self._close_braces(number, text)
        if not text:
            return
        if rule := self._rule.match(text) or self._rule_with_equals(text):
            self._add(number, rule[1], rule[2])
        elif self.productions and (more := re.match(rf"[{BARS}]|{self._arrow}", text)):
            above = self.productions[-1]
            if more[0] in BARS and above.right.endswith(tuple(BARS)):
                self.productions[-1] = above._replace(right=above.right[:-1])
            elif more[0] in BARS and not above.right and self._arrow == RULE_ARROW:
                self.productions.pop()
            self._add(number, above.left, text[more.end() :])
        elif self._is_note(text):
            self._set_aside(number, text)
        elif re.match(r"[^→>]{0,200}?\b[A-Za-z][a-z]+,? [a-z]{2}", text) and is_sentence(text):
            self._sentences.append((number, text))
        elif found := re.match(rf"(.{{1,80}}?){RULE_ARROW}", text):
            self.faults.append(not_context_free(f"Line {number}", found[1].strip()))
        elif self.productions and self.productions[-1].right[-1:] in BARS:
            above = self.productions.pop()
            if above.right:
                self.productions.append(above._replace(right=above.right[:-1]))
            self._add(number, above.left, text)
        elif self.productions:
            self.faults.append(
                self._typed.not_understood(
                    number, text, "Give it an arrow, or a | to continue the rule above"
                )
            )
        elif re.match(rf"(?:[A-Z][\d']?|{ANGLED})(?![\w.])(?! [a-z]*[e-w])|.*[{BARS}](?!.*\}})", text):
            self.faults.append(self._typed.not_understood(number, text, _HOW))
        else:
            self._set_aside(number, text)

    def _set_aside(self, number: int, text: str) -> None:
        self.titles.append(text)
        self._notes.append((number, text))

    def _close_braces(self, number: int, text: str) -> str:
        """The line up to the brace that ends the set of rules. A remark or declarations may follow that."""
        inside, _, after = text.rpartition("}")
        if (after := after.strip(".;,) ")) and self._declare(number, after) is None:
            if without_remark(text) == text and not is_sentence(after):
                return text
            self.titles.append(text[len(inside) + 1 :].strip(".;, "))
        self._in_braces = False
        return inside.strip()

    def _rule_with_equals(self, text: str) -> re.Match[str] | None:
        """`A = a` among rules with arrows, if they have such a variable."""
        rule = re.match(rf"({NAME}) *+=(.*)", text)
        return rule if rule and self._is_variable(rule[1]) else None

    def _is_variable(self, name: str) -> bool:
        return name == "S" or name in self._lefts or (not name.islower() and name in self._rights)

    def _set_sentences_aside(self, given: set[tuple[str, str]]) -> None:
        """A sentence may explain a rule that the grammar has. One with any other rule may mean to add it."""
        for number, text in self._sentences:
            quoted = re.findall(rf"({NAME}) *+{RULE_ARROW} *+((?:(?! [a-z]{{2}})[^|,.;:])*)", text[:2_000])
            if all((left, "".join(right.split())) in given for left, right in quoted):
                self.titles.append(text)
            else:
                self.faults.append(
                    self._typed.not_understood(number, text, "Give each rule a line of its own")
                )

    def _refuse_rules_among_notes(self, given: set[tuple[str, str]]) -> None:
        """`A goes to aAb` is no note, unless the grammar has that rule."""
        used = " ".join(f"{left} {right}" for left, right in given)
        terminals = "".join(self._symbols or self.terminals or _USUAL_TERMINALS)
        signs = {*used, *terminals, *BARS, *EMPTY_WORD_SIGNS}
        for number, text in self._notes:
            rule = _RULE_IN_WORDS.fullmatch(text[:500])
            if not rule or not signs.issuperset(rule[2]) or not self._is_variable(rule[1]):
                continue
            is_english = any(word not in used for word in re.findall(r"\b[a-z]*[e-w][a-z]*\b", rule[2]))
            if not is_english and (rule[1], "".join(rule[2].split())) not in given:
                self.faults.append(self._typed.not_understood(number, text, _HOW))

    def _is_note(self, text: str) -> bool:
        """A sentence or a heading. One with an arrow may be a rule, and so may one after a final bar."""
        if re.search(RULE_ARROW, text) or (self.productions and self.productions[-1].right[-1:] in BARS):
            return False
        first, colon, words = text.partition(": ")
        if colon and first in self._lefts:
            return has_english(words)
        name = text.split()[0].rstrip(":")
        return (
            is_sentence(text)
            or (
                is_heading(text)
                and name not in self._lefts
                and not _KEY.match(name.lower())
                and name not in self._rights
            )
            or re.fullmatch(r"[\w ,]{0,60}[a-z]{2}[\w ]{0,9}:|[PR] [a-z ]{2,40}", text) is not None
        )

    def _add(self, number: int, left: str, right: str) -> None:
        """Several rules may share a line, with a comma, a semicolon or a wide gap between them."""
        name = rf"(?:{NAME}) *+{self._arrow}"
        position = 0
        for cut in re.finditer(
            rf"(?<!\\){QUOTED}|(?P<gap>,? and |[,;] *+|(?<=[^ {BARS}]) ++)(?={name})", right
        ):
            rule = cut["gap"] and self._rule.match(right, cut.end(), cut.end() + 100)
            before = right[position : cut.start()].strip()
            if not rule or not before or (cut["gap"] == " " and (rule[1] == left or self._is_symbol("→>"))):
                continue
            self.productions.append(Production(number, left, before))
            left, position = rule[1], rule.start(2)
        self.productions.append(Production(number, left, right[position:].strip()))

    def _is_symbol(self, signs: str) -> bool:
        return any(sign in (self._symbols or self.terminals or ()) for sign in signs)

    def _declare(self, number: int, text: str) -> str | None:
        """What is left of the line after a declaration. None if it starts with none."""
        heading = re.match(rf"(?:{_KEYS['rules']}|G\w?) ?(?::(?![:=])|=(?!>)) ?(\{{?)", text)
        rest = text[heading.end() :].strip() if heading else ""
        if heading and (not rest or (self._arrow == RULE_ARROW and self._rule.match(rest))):
            self._in_braces = bool(heading[1])
            return rest
        found = declarations(text) if not re.match(rf"(?:{NAME}) *+{RULE_ARROW}", text) else []
        roles = [self._role(key, value) for key, value in found]
        if not roles or None in roles:
            return None
        rest = ""
        for role, (_, value) in zip(roles, found, strict=True):
            if role == "start":
                self.start = (number, next(iter(items(value)), "") if value.startswith("{") else value)
            elif role == "variables":
                self.variables += items(value)
            elif role == "terminals":
                self.terminals = [*(self.terminals or ()), *_terminals_in(value)]
            else:
                self._in_braces, rest = value.startswith("{"), value.removeprefix("{").strip()
        return rest

    def _role(self, key: str, value: str) -> str | None:
        """`T = …` is a rule where rules are written with an equals sign, unless it gives a set."""
        if value != key and value in self._lefts and key in self._outermost:
            return None
        if key == "S" and self._arrow == RULE_ARROW and re.fullmatch(rf"{NAME}|\{{(?:{NAME})\}}", value):
            is_variable = value.strip("{}") in (*self._lefts, "S") or not self._lefts
            return "start" if is_variable or re.fullmatch(r"[A-Z][\d_₀']+", value) else None
        role = _KEY.fullmatch(key)
        if not role or (key.isascii() and len(key) == 1 and not value.startswith("{")):
            return None
        return None if role.lastgroup == "start" and len(items(value)) != 1 else role.lastgroup

    def _take_tuple(self, number: int, text: str) -> str:
        """What is left of the line after `(V, Σ, R, S)`, where any part may be written out."""
        if not (definition := find_tuple(text, [4])):
            return text
        parts = definition.parts
        sets = [part for part in parts[:2] if part.startswith("{")]
        if len(sets) == 2 and not re.search("[A-Z<]", sets[0]) and re.search("[A-Z<]", sets[1]):
            sets.reverse()
        if len(sets) == 2:
            self.terminals = _terminals_in(sets[1])
            self.variables += [name for name in items(sets[0]) if name not in self.terminals]
        for part in parts[2:]:
            if part.startswith("{") and re.search(RULE_ARROW, part):
                self._take(number, part[1:-1].strip())
            else:
                self.tuple_ends.append(part.strip("{}"))
        rest = re.sub(r",? and [PR] (?:is|are|consists|contains|has)\b[a-z :]*\Z", "", definition.rest)
        if re.search(RULE_ARROW, rest):
            return rest
        if rest.rstrip(":") not in ("", "where", "with") and self._declare(number, rest) is None:
            self.titles.append(rest)
        return ""

    def _strip_remarks(self) -> None:
        """`(base case)` or `-- wrap it` after a rule, where that cannot be symbols of the grammar."""
        known = self._symbols if self._symbols is not None else self.terminals
        names = {*(known or ()), *(production.left.strip("<>") for production in self.productions)}
        for index, production in enumerate(self.productions):
            right = production.right
            remark = _REMARK.search(right, max(0, len(right) - 250)) if '"' not in right else None
            if not remark:
                continue
            sign, wide = remark["sign"] or "", len(remark["gap"] or "  ") > 1
            foreign = known is not None and sign[:1] not in known
            words = [
                w for w in re.findall(r"\b[A-Za-z][a-z]{2,}\b", remark["words"]) if not names_empty_word(w)
            ]
            english = any(w not in names and not names.union("abcdxyz").issuperset(w) for w in words)
            numbered = sign == "(" and re.fullmatch(r"\d{1,2}\)", remark["words"]) is not None
            if (english and (foreign or (wide and remark["sign"] != ""))) or (
                numbered and wide and (foreign or not known)
            ):
                self.titles.append(right[remark.start() :].strip(", "))
                self.productions[index] = production._replace(right=right[: remark.start()])

    def _strip_endings(self) -> None:
        """Without an alphabet, a stop is punctuation only if rules keep ending in one."""
        known = self._symbols if self._symbols is not None else self.terminals
        last = {production.number: production.right[-1:] for production in self.productions}
        endings = [ending for ending in last.values() if ending and ending in ",;."]
        habit = len(endings) == len(last) or (len(endings) == len(last) - 1 > 0 and set(endings) == {","})
        stops = [stop for stop in ",;." if (habit if known is None else stop not in known)]
        for index, production in enumerate(self.productions):
            right = production.right
            stands_alone = right[:-1].strip()[-1:] in BARS
            ends_all = (habit and len(last) > 1) or (right[-1:] == ";" and self._arrow != RULE_ARROW)
            if right[-1:] in stops and not right.endswith("..") and (ends_all or not stands_alone):
                self.productions[index] = production._replace(right=right[:-1].strip())


def _out_of_table(lines: list[Line]) -> list[Line]:
    """Rules in the rows of a Markdown table, with or without their arrows. Its headings say nothing."""
    ruled = {
        number for number, text in lines if text.startswith("|") and "--" in text and not text.strip("|-: ")
    }
    plain = []
    for number, text in lines:
        has_arrow = re.search(RULE_ARROW, text) is not None
        if number in ruled or (number + 1 in ruled and not has_arrow):
            continue
        if text[0] == text[-1] == "|" and (ruled or has_arrow) and (cells := cells_of(text, "|")):
            is_whole = has_arrow or len(cells) != 2
            plain.append((number, " ".join(cells).strip() if is_whole else " → ".join(cells).strip()))
        else:
            plain.append((number, text))
    return plain


def _terminals_in(value: str) -> list[str]:
    """Even in quotation marks, ε is listed only because the rules have it."""
    return [symbol for symbol in symbols_in(value) if not names_empty_word(symbol)]


def _derivations(lines: list[Line]) -> set[int]:
    """The places of lines such as `S ⇒ aSb ⇒ ab`, in a text whose rules have another arrow."""
    if not any("→" in text or "->" in text for _, text in lines):
        return set()
    blocks: list[list[int]] = []
    for place, (_, text) in enumerate(lines):
        if re.search("⇒|⟹|=>", text) and not re.search("[|,;→]|->", text):
            if blocks and blocks[-1][-1] == place - 1 and text.startswith(("⇒", "⟹", "=>")):
                blocks[-1].append(place)
            else:
                blocks.append([place])
    longer = (b for b in blocks if len(b) > 1 or len(re.findall("⇒|⟹|=>", lines[b[0]][1])) > 1)
    return {place for block in longer for place in block}


def not_context_free(place: str, left: str) -> str:
    return (
        f'{place}: the left side is "{clip(left)}". '
        "In a context-free grammar, the left side of a rule is one variable."
    )
