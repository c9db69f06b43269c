"""From a typed text to statements in one spelling: `delta'(q, eps)` and its LaTeX become δ'(q, ε)."""

import re
from collections.abc import Callable, Iterator, Sequence

from automata.constructions.construction import Line
from automata.core.errors import InputError
from automata.core.options import Options
from automata.core.spellings import EMPTY_SET_SIGNS
from automata.files.typed.lines import plain_lines
from automata.files.typed.notes import without_comment

_LONGEST_LINE = 2_000
_COMMENT = re.compile(r"(?://+|#+ |%+)\s*(.*)")
_BEFORE_MARKUP = (
    (r"\\(?:hat|widehat) ?\{?\\delta\}?(_\w|_\{\w{1,9}\})?", r"\\delta\1*"),
    (
        r"(?:\\bigcup|⋃|∪|\\cup|\bU|\b[Uu]nion)(?:\\limits)?_\{((?>(?:[^{}\n]|\{[^{}\n]{0,40}\}){1,200}))\}",
        r"⋃(\1) ",
    ),
    (r"\\bigcup", "⋃"),
    (r"\\(?:b?mod)\b", " mod "),
    (r"\\pmod ?\{?(\w{1,9})\}?", r" mod \1"),
    (r"\\subset(?:neq)?\b", "⊂"),
    (r"\\equiv\b|\\coloneqq\b", "="),
    (r"\\not ?\\in\b", "∉"),
    (r"\\wp\b", "P"),
    (r"\\iff\b", " iff "),
    (r"(?<=[\w')}]) ?\\ (?=[A-Z{(])", " − "),
)
"""Each pattern with its replacement."""
_SIGNS = str.maketrans(
    {
        **dict.fromkeys("′’‘`´", "'"),
        **dict.fromkeys("-–—∖", "−"),
        **dict.fromkeys("ϵɛλΛ", "ε"),
        **dict.fromkeys(EMPTY_SET_SIGNS, "∅"),
        **dict.fromkeys("·⋅∗★⋆", "*"),
        **dict.fromkeys("[⟨", "("),
        **dict.fromkeys("]⟩", ")"),
        **dict.fromkeys("✕⨯", "×"),
        **dict(zip("₀₁₂₃₄₅₆₇₈₉∣∑℘≡≔∊\t", "0123456789|ΣP==∈ ", strict=True)),
        "²": "^2",
        "³": "^3",
        "ᴿ": "^R",
        "∧": " and ",
        "∨": " or ",
        "¬": " not ",
        "⊕": " xor ",
        "⇔": " iff ",
        "⟺": " iff ",
        "⇒": " implies ",
        "⟹": " implies ",
    }
)


def _condition_last(line: re.Match[str]) -> str:
    """`For all q ∈ A: δ'(q, ε) = {s}`."""
    return f"{line[4]} {'for' if line[1] else 'if'}{line[3]}"


_WORDS: Sequence[tuple[str, str | Callable[[re.Match[str]], str]]] = (
    (r"(?<![^\W\d_])[Dd]elta(?![a-z])", "δ"),
    (r"\bSigma(?![a-z])", "Σ"),
    (r"\b(?:eps|epsilon|lambda)\b", "ε"),
    (r"\bemptyset\b", "∅"),
    (r"Σ_?ε", "(Σ ∪ {ε})"),
    (r"\^\(?([*+])\)?(?<!\^[*+]\))", r"\1"),
    (r"δ(?:\u0302|_?hat|\^)(\w*)(?= ?\()", r"δ\1*"),
    (r"(['*]+)_(\w+)", r"_\2\1"),
    (r"δ\*(\d+)", r"δ\1*"),
    (r"(?<=\w)_(?=\d)", ""),
    (r"(\b[δΔ]\w*'*\*?|\bP) +\(", r"\1("),
    (r"==|:=", "="),
    (r"!=|/=|<>", "≠"),
    (r"<=", "≤"),
    (r">=", "≥"),
    (r"&&?", " and "),
    (r" \|\| ", " or "),
    (r"(?<![.,])(?:, ?)?(?:\.{2,3}|…)(?: ?,)? ?", ", …, "),
    (r"(?<=[^,({]) (?:is )?not ?in\b", " ∉"),
    (r"(?<=[^,({]) (?:is )?in\b", " ∈"),
    (r" (?:subseteq|(?:is a )?subset(?: of)?) ", " ⊆ "),
    (r"(?<=[\w')}]) (?:union|cup|U|u) (?=[A-Z{(δΣ∅])", " ∪ "),
    (r" (?:intersect(?:ion)?|cap) ", " ∩ "),
    (r" (?:minus|setminus) |(?<=[\w')} ])\\(?![a-z]{2})", " − "),
    (r"(?<=[A-Z})'Σ]) ?x ?(?=[A-Z{(Σ])|(?<=[A-Z]\d) ?x ?(?=[A-Z{(Σ])| (?:times|cross|X) (?=[A-Z{(Σ])", " × "),
    (r"\bforall\b", "∀"),
    (r"\bs\.t\.", "such that"),
    (r" ?\(mod (\w+)\)", r" mod \1"),
    (r" is even\b", " mod 2 = 0"),
    (r" is odd\b", " mod 2 = 1"),
    (r"(?<![\w^])([2-9]) ?\|(?=\w+\|)", r"\1 * |"),
    (r"([∃∀] ?\w+ ?∈ ?[\w*']+)(?:\. ?| +(?=[(δ]))", r"\1: "),
    (r",? \(?where \w+'* (?:∉ \w+|is [\w ]*(?:new|fresh)[\w ]*)\)?\.?$", ""),
    (r"(for some|for all|exists|there is|[∃∀]) ?(?:an? )?(?:string|word)s? (\w+)(?: ∈ Σ\*)?", r"\1 \2 ∈ Σ*"),
    (r"= ?(?:∪|U) ?(?=\{)", "= ⋃"),
    (r" +\((?!.*\b(?:and|or|not|mod)\b)[A-Za-z]{2,}(?: [A-Za-z]+)+\)\.?$", ""),
    (r"^(?:[Ff](or)|[Ii](f))\b(.{1,200}?)[:,]? (?:then )?([δΔ]\w*'\(.*?)\.?$", _condition_last),
    (r" {2,}", " "),
)
_GOES_ON = re.compile(r"(?:if|when|where|and|or|for|otherwise)\b|[∪∩|]")
_NEXT_DEFINITION = re.compile(r"(?:;|,(?: and)?) ?(?=\w+'*(?:\([^=]{0,40}\))? ?=)")


def read_statements(text: str, options: Options) -> tuple[list[Line], list[str]]:
    """With the remarks that stand on lines of their own. Raises InputError past a limit."""
    for pattern, replacement in _BEFORE_MARKUP:
        text = re.sub(pattern, replacement, text)
    symbols, most = "".join(options.alphabet or ()), options.limits.construction_lines
    lines: list[Line] = []
    remarks = []
    for number, typed in plain_lines(text, symbols, options.limits):
        if comment := _COMMENT.match(typed):
            remarks.append(comment[1])
            continue
        _check_length(number, typed)
        line = _respelt(without_comment(typed, symbols), symbols)
        if lines and _is_unfinished(lines[-1].text, line):
            lines[-1] = lines[-1]._replace(text=f"{lines[-1].text} {line}")
            _check_length(*lines[-1])
        elif lines and _is_another_case(line) and "=" in lines[-1].text:
            lines.append(Line(number, f"{lines[-1].text.partition('=')[0]}= {line}"))
        elif line:
            lines += (Line(number, statement) for statement in _statements(line))
        if len(lines) > most:
            raise InputError(f"The construction has too many lines: the limit is {most:,}.")
    return [line._replace(text=line.text.rstrip(" .,;")) for line in lines], list(filter(None, remarks))


def _check_length(number: int, text: str) -> None:
    if len(text) > _LONGEST_LINE:
        raise InputError(f"Line {number} is too long: the limit is {_LONGEST_LINE:,} characters.")


def _respelt(line: str, symbols: str) -> str:
    """A symbol in quotation marks stays as it is."""
    pieces = re.split(r'("[^"]+")', line)
    signs = {
        sign: plain for sign, plain in _SIGNS.items() if not (chr(sign).isalpha() and chr(sign) in symbols)
    }
    for place in range(0, len(pieces), 2):
        pieces[place] = pieces[place].translate(signs)
        for pattern, replacement in _WORDS:
            pieces[place] = re.sub(pattern, replacement, pieces[place])
    return "".join(pieces).strip()


def _depth(text: str) -> int:
    return text.count("(") + text.count("{") - text.count(")") - text.count("}")


def _is_unfinished(above: str, line: str) -> bool:
    """An open bracket does not swallow the next definition, so that it is reported on its own line."""
    if re.match(r"(?:\w+'|[QsAF]) ?=|[δΔ]'\(", line) or "=" not in above:
        return False
    return _depth(above) > 0 or above.endswith(("=", "∪", "|", " and", " or")) or bool(_GOES_ON.match(line))


def _is_another_case(line: str) -> bool:
    """`∅ otherwise`, below a line that has the left side."""
    return re.match(r"[^=]*[^=\w ][^=]* (?:if|otherwise)\b|\w+'*,? (?:if|otherwise)\b", line) is not None


def _statements(line: str) -> Iterator[str]:
    start = 0
    for gap in _NEXT_DEFINITION.finditer(line):
        before = line[start : gap.start()]
        has_guard = gap[0][0] == "," and re.search(r"\b(?:if|when|where|for)\b", before)
        if "=" in before and not _depth(before) and not has_guard:
            yield before
            start = gap.end()
    yield line[start:]
