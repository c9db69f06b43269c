"""What students write around the choices of an argument. It is blanked, so that positions stay the same."""

import re

from automata.core.errors import Reading, TwoReadings
from automata.core.words import Alphabet
from automata.languages.vocabulary import FUNCTIONS

_LEADING_WORDS = (
    "let|take|choose|pick|consider|set|use|using|try|now|we|the|word|string|suffix|exponent|and|with|where|"
    "then|for|all|any|some|pump|pumping|up|down"
)
LEAD_IN = rf"(?:^|(?<=[\s,;]))(?:(?i:{_LEADING_WORDS}):?\s+){{0,5}}"
_CLAIMED_ANYWAY = re.compile(
    rf"{LEAD_IN}(?:(?:[01]\s*(?:<=|≤)\s*)?i\s*(?:<|≠|!=)\s*j|j\s*>\s*i|(?:i, ?)?[ij]\s+∈\s+N"
    r"|p\s*(?:(?:>=|≥)\s*1|>\s*0)|\|[ws]\|\s*(?:=[\dp+ ]{1,20})?(?:>=|≥|>)\s*p)(?![^\s,;.])"
    r"|(?:\b(?:which|that) +)?(?:∈|\b(?:is +)?in)\s*[A-Z]\w{0,3}\b"
    r"|(?<=[^\s=] )= ?xyz\b(?!\s*=)|(?<== )xyz\s*="
)
"""Such as `i < j` and `∈ L`."""
_LIST_MARK = re.compile(r"^[ \t]{0,8}(?:[-*•]|\(?\w[.)])(?= +[^\W\d][\w ]{0,30}[=:])", re.MULTILINE)
_ASIDE = re.compile(r"(?<=\s)(?:\([A-Za-z ,]+\)|(?://|#)[A-Za-z ,]*)[ .]*\r?$", re.MULTILINE)
_QUOTED_POWER = re.compile(r"""["“`]([^"“”`\n]*\^[^"“”`\n]*|(?<=`)\w+)["”`]""")
_CONDITIONAL = re.compile(r"\b(?:if|unless|otherwise|else|except|when|instead)\b", re.IGNORECASE)
_LET_BE = re.compile(r"\b((?i:let) +[wsxz]) ( *be +(?:the +(?:string|word|suffix) +)?)(?=[^\s^]{1,20}\^)")
_SENTENCE = re.compile(r".+?(?:(?<=\S\.)(?= +[A-Z][a-z])|$)", re.MULTILINE)
_SORT = r"(?:even|odd|prime|(?:sufficiently +|very +)?(?:large|big))"
_SPECIAL = (
    rf"(?:{_SORT}|composite|square|multiple|power|divisible"
    r"|(?:greater|larger|bigger) +than +[1-9][0-9]*|at +least +(?!1\b)[1-9][0-9]*)"
)


def without_remarks(source: str, alphabet: Alphabet) -> str:
    """Without list marks, asides in words, and what every argument claims anyway."""
    symbols = set("".join(alphabet))

    def aside(found: re.Match[str]) -> str:
        in_words = found[0][0] != "(" or _english_words(found[0], alphabet)
        return _blank(found[0]) if in_words and found[0][0] not in symbols else found[0]

    if not symbols & set('"“”`^'):
        source = _QUOTED_POWER.sub(r" \1 ", source)
    source = _LET_BE.sub(lambda found: f"{found[1]}={_blank(found[2])}", source)
    source = _ASIDE.sub(aside, _LIST_MARK.sub(lambda found: _blank(found[0]), source))
    return _CLAIMED_ANYWAY.sub(lambda found: _blank(found[0]), source)


def without_sentences(source: str, heading: re.Pattern[str], alphabet: Alphabet) -> str:
    """Without the sentences that make no choice. One that may qualify an earlier choice stays."""
    chosen = False

    def kept(sentence: re.Match[str]) -> str:
        nonlocal chosen
        text = sentence[0]
        if heading.search(text):
            chosen = True
        elif _english_words(text, alphabet) >= 2 and not (chosen and _CONDITIONAL.search(text)):
            return _blank(text)
        return text

    skipped = _SENTENCE.sub(kept, source)
    return skipped if chosen else source


def require_every_value(letter: str, sentences: str, usual: str) -> None:
    """Raises TwoReadings if a skipped sentence keeps the letter to some values, as "Let p be prime" does.

    `usual` is what the instructions call the letter.
    """
    narrowed = re.search(
        rf"(?<![\w^|+-])(?<![+-] ){letter} +(?:(?:is|be|to be|are|as) +)?(?:an?y? +|some +)?{_SPECIAL}\b"
        rf"|\b{_SORT}(?: +(?:enough|number|integer))? +{letter}\b(?![\^|+-])",
        sentences,
    )
    if narrowed:
        raise TwoReadings.of(
            f"A remark of yours narrows down {letter}, but an argument is checked for every {letter}.",
            Reading(f"it to hold for every {letter}", "leave that remark out"),
            Reading(
                "only such numbers",
                f"put one in the exponent, as in (2{usual}), ({usual}+5) or nextprime({usual})",
            ),
        )


def _english_words(text: str, alphabet: Alphabet) -> int:
    words = re.findall(r"(?<![\w^])[A-Za-z]{3,}(?![\w^])", text)
    return sum(
        not (word in alphabet or word in FUNCTIONS or set(word) <= {*alphabet, *"pij"}) for word in words
    )


def _blank(text: str) -> str:
    return re.sub(r"\S", " ", text)
