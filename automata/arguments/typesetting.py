"""The mathematics of a solution in LaTeX. Whatever an author wrote stays text within it."""

import re
from itertools import groupby

from automata.languages.formulas import Formula
from automata.languages.long_words import LongWord, Word
from automata.languages.patterns import ONCE, Factor, Group, Pattern
from automata.languages.predicates import Coding

_SIGNS = {">=": r"\ge ", "<=": r"\le ", "!=": r"\ne ", "==": "=", "%": r"\bmod "}
_SIGNS |= {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", **{sign: f"\\{sign}" for sign in "#&_{}"}}
_ENCLOSED = {"abs": "|{}|", "floor": r"\lfloor {} \rfloor ", "ceil": r"\lceil {} \rceil "}
_BINDING = {"+": 1, "-": 1, "%": 1, "*": 2, "/": 2, "^": 3, "factorial": 3}
_ATOM = 4
_LONGEST_SPELT_OUT = 24
_PIECE = re.compile(
    r"\^(?:\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\}|(\d*[^\W\d]|\d))|([A-Za-z_]{3,})|[<>!=]=|\S| +"
)


def number(formula: Formula, binding: int = 0) -> str:
    """In brackets if it binds less tightly than `binding`."""
    name, operands = formula.operator, formula.operands
    own = _BINDING.get(name, _ATOM)
    if name in ("constant", "variable"):
        text, own = str(formula.value), _ATOM if re.fullmatch(r"[\w|]+", str(formula.value)) else 0
    elif name == "^":
        text = f"{number(operands[0], _ATOM)}^{{{number(operands[1])}}}"
    elif name == "factorial":
        text = f"{number(operands[0], _ATOM)}!"
    elif name in _BINDING:
        left, right = number(operands[0], own + (name == "%")), number(operands[1], own + (name != "+"))
        times = r" \cdot " if right[0].isdigit() else " "
        text = left + {"*": times, "%": r" \bmod "}.get(name, name) + right
    else:
        inside = ", ".join(map(number, operands))
        text = _ENCLOSED[name].format(inside) if name in _ENCLOSED else rf"\mathrm{{{name}}}({inside})"
    return f"({text})" if own < binding else text


def pattern(factors: Pattern, coding: Coding) -> str:
    return r"\,".join(_factor(factor, coding) for factor in factors)


def _factor(factor: Factor, coding: Coding) -> str:
    base, exponent = factor
    text = pattern(base.factors, coding) if isinstance(base, Group) else _symbols(str(base), coding)
    if exponent == ONCE:
        return text
    return (text if isinstance(base, str) and len(base) == 1 else f"({text})") + f"^{{{number(exponent)}}}"


def word(coded: Word, coding: Coding) -> str:
    """A long one has exponents."""
    if isinstance(coded, LongWord):
        powers = list[tuple[str, int]](coded.powers)
    elif len(coded) > _LONGEST_SPELT_OUT:
        powers = [(code, len(list(run))) for code, run in groupby(coded)]
    else:
        return _symbols(coded, coding)
    return pattern(tuple(Factor(base, ONCE._replace(value=times)) for base, times in powers), coding)


def _symbols(coded: str, coding: Coding) -> str:
    symbols = ("".join(map(_character, coding.symbol_of[code])) for code in coded)
    return (r"\;" if coding.named else "").join(f"{{{symbol}}}" for symbol in symbols) or "ε"


def _character(character: str) -> str:
    return {"%": r"\%", "$": "＄"}.get(character) or _SIGNS.get(character, character)


def expression(text: str) -> str:
    """A part of a language expression, such as `0^n 1^(n+1)` or `count(a) >= 2`."""

    def piece(found: re.Match[str]) -> str:
        if found[4]:
            name = found[4].replace("_", " ")
            return (
                rf"\text{{ {name} }}"
                if name in ("and", "not") or not found.string.startswith("(", found.end())
                else rf"\text{{{name}}}"
            )
        if found.lastindex:
            return f"^{{{expression(found[found.lastindex].replace('*', '·'))}}}"
        return _SIGNS[found[0]] if found[0] == "%" or found[0][1:] == "=" else _character(found[0])

    return r"\text{ or }".join(_PIECE.sub(piece, part) for part in text.split(" or "))
