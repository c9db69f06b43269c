"""LaTeX as the text it prints, and text as LaTeX that prints it."""

import re
import sys

from automata.core import spellings

_LETTERS = {
    **dict(zip(("alpha", "beta", "gamma", "delta", "lambda", "sigma", "phi"), "αβγδλσφ", strict=True)),
    **dict(zip(("Gamma", "Delta", "Lambda", "Sigma", "Phi", "cup"), "ΓΔΛΣΦ∪", strict=True)),
}
_SIGNS = {
    **dict.fromkeys(spellings.EMPTY_WORD_COMMANDS, "ε"),
    **dict.fromkeys(spellings.EMPTY_SET_COMMANDS, "∅"),
    **dict.fromkeys(spellings.ARROW_COMMANDS, "→"),
    **spellings.MARK_COMMANDS,
    **_LETTERS,
    **dict.fromkeys(("ldots", "dots", "cdots", "dotsc"), "..."),
    **dict.fromkeys(("mid", "vert", "textbar"), "|"),
    **dict.fromkeys(("setminus", "backslash", "textbackslash"), "\\"),
    **dict(zip(("lbrace", "rbrace", "langle", "rangle", "lbrack", "rbrack"), "{}⟨⟩[]", strict=True)),
    **dict(zip(("textasciitilde", "textasciicircum", "textless", "textgreater"), "~^<>", strict=True)),
    **dict(zip(("textdollar", "textunderscore", "textendash", "textemdash"), "$_--", strict=True)),
    **dict(zip(("prime", "slash", "sharp", "colon", "lt", "gt", "times"), "'/#:<>×", strict=True)),
    **dict.fromkeys(("coloneqq", "Coloneqq", "produces", "derives", "ra", "arrow"), "→"),
    **dict(zip(("bot", "perp", "vdash", "dashv", "sqcup", "Box", "square"), "⊥⊥⊢⊣⊔□□", strict=True)),
    **dict(zip(("textvisiblespace", "omega", "ell", "cdot", "circ", "alt"), "␣ωℓ·∘|", strict=True)),
    **dict(zip(("in", "notin", "ni", "subseteq", "supseteq", "cap"), "∈∉∋⊆⊇∩", strict=True)),
    **dict(zip(("ge", "geq", "geqslant", "le", "leq", "leqslant", "ne", "neq"), "≥≥≥≤≤≤≠≠", strict=True)),
    **dict(zip(("land", "wedge", "lor", "vee", "neg", "lnot"), "∧∧∨∨¬¬", strict=True)),
    **dict(zip(("forall", "exists", "lvert", "rvert"), "∀∃||", strict=True)),
    **dict(zip(("equiv", "ast", "star", "lfloor", "rfloor", "lceil", "rceil"), "≡**⌊⌋⌈⌉", strict=True)),
    "mod": " mod ",
    "bmod": " mod ",
    "min": "min",
    "max": "max",
    "gcd": "gcd",
    "subsetneq": "⊊",
    **dict.fromkeys((*spellings.SPACE_COMMANDS, ",", ";", ":", " ", "\n"), " "),
    **dict.fromkeys(("\\", "newline", "cr", "tabularnewline", "atop"), "\n"),
    **dict.fromkeys("()[]!/", ""),
}
"""The one table of commands: what each prints."""
_STYLES = {
    *spellings.FONT_COMMANDS,
    *spellings.SIZE_COMMANDS,
    *("ttfamily", "sffamily", "rmfamily", "bfseries", "itshape", "tiny", "scriptsize", "footnotesize"),
    *("normalsize", "small", "large", "Large", "LARGE", "huge", "Huge", "strut", "centering", "shortstack"),
    *("substack", "makecell", "hline", "toprule", "midrule", "bottomrule", "noindent", "item"),
    *("endhead", "endfirsthead", "thead", "mathstrut"),
    *("nonumber", "notag", "par", "indent", "middle", "maketitle"),
}
_INVISIBLE = re.compile(
    r"\\(?:textcolor|color|cellcolor|rowcolor|[hv]space\*?|[hv]?phantom|cline|label|tag\*?|end|scalebox|raisebox)\{[^{}]{0,80}\}"
    r"|\\begin\{(?:tabular|array)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]{0,20}\}){0,80}\}|\\begin\{[^{}]{0,80}\}"
    r"|\\caption\*?\{(?>(?:[^{}]|\{[^{}]{0,80}\}){0,300})\}"
    r"|\\(?:multicolumn\{1\}|multirow\{\d\})\{[^{}]{0,20}\}|\\cmidrule(?:\(\w{1,2}\))?\{[\d-]{1,9}\}"
    r"|\\renewcommand\{?\\arraystretch\}?\{[\d.]{1,9}\}"
    r"|(?<=\\\\)\[-?[\d.]{1,6}[a-z]{2}\]"
)
_LABELLED_ARROW = re.compile(
    r"\\(?:xrightarrow|(?:overset|stackrel)(?=\{[^{}]{1,80}\}\{\\(?:to|(?:long)?rightarrow)\}))"
    r"\{((?>(?:[^{}]|\{[^{}]{0,20}\}){1,80}))\}"
    r"(?:\{\\(?:to|(?:long)?rightarrow)\})?"
)
_SET = re.compile(r"\\[Ss]et\{((?>(?:[^{}\n]|\{[^{}\n]{0,40}\}){0,500}))\}")
_TOKEN = re.compile(r"\\char(\d{1,7}) ?|\\([A-Za-z]+)( ?)|\\(.)|([{}$~])", re.DOTALL)
_SCRIPT = re.compile(r"(?<!\\)([_^])\{(?:\\(?:text|mathrm|mathit)\{(\w{1,40})\}|([^{}\n]{1,80}))\}(?=(\w?))")
_DEEPEST_SCRIPT = 3
_FUNCTION = re.compile(r"\\(?:d?binom|[dt]?frac|sqrt|overline|bar|pmod)(?:\{[^{}\n]{0,200}\}){1,2}")
"""These stay as they are written, with their braces, for the readers of mathematics."""
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    **{sign: f"\\ensuremath{{\\{name}}}" for name, sign in _LETTERS.items()},
    "ε": r"\ensuremath{\varepsilon}",
    "∅": r"\ensuremath{\emptyset}",
    "→": r"\ensuremath{\to}",
}


def to_plain(source: str) -> str:
    """A command we do not know stays as written, so that whoever reads the result can name it."""

    def replace(match: re.Match[str]) -> str:
        code, command, space, escaped, special = match.groups()
        if code:
            return chr(int(code)) if 0 < int(code) <= sys.maxunicode else match[0]
        if command:
            return "" if command in _STYLES else _SIGNS.get(command, "\\" + command) + space
        if escaped:
            return _SIGNS.get(escaped, escaped)
        return " " if special == "~" else ""

    source = re.sub(r"\\verb([|!+])(\w{1,40})\1", r"\2", source)
    source = _SET.sub(r"\\{\1\\}", source)
    source = _FUNCTION.sub(lambda call: call[0].replace("{", "\\{").replace("}", "\\}"), source)
    source = _LABELLED_ARROW.sub(r" -\1-> ", source)
    return _TOKEN.sub(replace, _INVISIBLE.sub("", source))


def looks_like_latex(source: str) -> bool:
    """Braces alone are not enough: `{0,1}` and `$` are plain text."""
    return re.search(r"\\[A-Za-z{]|\$[^$]+\$", source) is not None


def plain_label(source: str) -> str:
    """For formats in which a label may or may not be LaTeX."""
    return to_plain(source).strip() if looks_like_latex(source) else source


def flatten_scripts(source: str) -> str:
    """`q_{10}` is q10, and `q_{even}` is q_even."""
    numbers_joined = re.sub(r"(?<!\\)_(?:\{(\d+)\}|(?=\d))", r"\1", source)
    return re.sub(r"(?<!\\)([_^])\{([^{}]*+)\}", r"\1\2", numbers_joined)


def plain_scripts(source: str) -> str:
    """Scripts without their braces, but still showing where they end.

    `S_{10}1` is `S_10 1`, `a^{p+1}b` is `a^(p+1)b`, and `S^\\prime` is `S'`.
    """
    source = re.sub(r"\^(\{)?((?:\\prime ?|'){1,3})(?(1)\})", lambda primes: _primes(primes[2]), source)
    for _ in range(_DEEPEST_SCRIPT):
        source = _SCRIPT.sub(_script, source)
    return source


def _primes(written: str) -> str:
    return "'" * (written.count("prime") + written.count("'")) + " " * written.endswith(" ")


def _script(script: re.Match[str]) -> str:
    sign, inside, following = script[1], script[2] or script[3], script[4]
    if sign == "_":
        return f"_{inside}{' ' * len(following)}"
    is_one_piece = (len(inside) == 1 or inside.isdigit()) and not following
    return f"^{inside}" if is_one_piece or inside in ("*", "+", "\\ast", "\\star") else f"^({inside})"


def escape(text: str) -> str:
    """Text-mode LaTeX in which no character of `text` is a command, and no space is lost."""
    spaced = text != " ".join(text.split())
    return "".join(
        _ESCAPES.get(character, character)
        if character.isprintable() and not (spaced and character == " ")
        else f"{{\\char{ord(character)}}}"
        for character in text
    )
