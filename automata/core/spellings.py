"""How people write the empty word, the empty set, arrows, the marks on states, and mathematics.

Every reader takes its spellings from here. Nothing here depends on what is being read.
U+F0xx is what slides set in the Symbol or Wingdings font leave on the clipboard.
"""

import re
import unicodedata
from collections.abc import Collection

EMPTY_WORD_SIGNS = "εϵɛƐєЄԑ∊∈λΛ\uf065\uf06c\uf04c"
EMPTY_WORD_NAMES = frozenset(
    {"eps", "epsi", "epsilon", "epsylon", "varepsilon"}
    | {"lambda", "lamda", "lambd", "lamb", "lmb", "lmbd", "lmbda"}
)
EMPTY_WORD_COMMANDS = (
    *("epsilon", "varepsilon", "Epsilon", "eps", "veps", "e", "emptystring", "emptyword"),
    *("lambda", "Lambda", "textepsilon", "textlambda", "upepsilon", "upvarepsilon"),
)
_EMPTY_WORD_STAND_INS = ("e", "E", "$", "&", "€")

EMPTY_SET_SIGNS = "∅Øø⌀ϕφΦɸ𝜙𝜑\uf0c6\uf066"
EMPTY_SET_NAMES = frozenset({"emptyset", "phi"})
EMPTY_SET_COMMANDS = ("emptyset", "varnothing", "empty", "O", "phi", "varphi", "Phi")

ARROW_SIGNS = "→⟶↦⇒⟹➔➜➝➡⇨↣↪\uf0e0"
ARROW = rf"(?:(?<![-=])[-=]{{1,3}} ?>|[{ARROW_SIGNS}])"
ARROW_COMMANDS = (
    *("to", "rightarrow", "Rightarrow", "longrightarrow", "Longrightarrow", "implies", "mapsto"),
    *("hookrightarrow", "rightarrowtail", "textrightarrow", "rarr"),
)

# Word turns --> into a Wingdings arrow, which may paste as à.
START_MARK = rf"'?(?:[-=]{{1,3}} ?>|[>{ARROW_SIGNS}▶►▷⊳▸▹]|à(?=[ *A-Z]|\w\d))"
ACCEPT_SIGNS = "*∗★⋆⭐✓✔✅◎⊙"
ACCEPT_MARK = rf"\^?\\?[{ACCEPT_SIGNS}]|←|<-"
START_AND_ACCEPT_MARK = r"↔|<->"
MARK_COMMANDS = {
    **dict.fromkeys(("rhd", "triangleright", "vartriangleright", "blacktriangleright"), "▷"),
    **dict.fromkeys(("ast", "star", "bigstar", "textasteriskcentered"), "*"),
    **dict.fromkeys(("checkmark", "cmark", "surd"), "✓"),
    **dict.fromkeys(("odot", "circledcirc"), "◎"),
    **dict.fromkeys(("leftarrow", "gets"), "←"),
    "leftrightarrow": "↔",
}
_START_WORD = re.compile(
    r"(?i)[\W_]*(?:start(?:ing)?|ini(?:t|tial|cio|cial|zio)?|début|begin|entry|fake|dummy|null|qi)[\W_\d]*|\s*"
)
_ROLE_WORDS = {
    "start": r"start(?:ing)?|init(?:iale?)?|in[ií]cio|inicial|iniziale|(?:start|anfangs)zustand|初态|初始",
    "accepting": r"accept(?:ing|ed|ance|ante?)?|finale?|aceptaci[oó]n|acepta|aceita(?:ção)?|accettante"
    r"|endzustand|akzeptierend|终态|接受",
    "neither": r"dead|trap|sink|normal|reject(?:ing)?|(?:non|not)[- ]?(?:accepting|final)",
}
_ROLE = re.compile(
    r"(?i)(?:is |the |an? )?(?:estado (?:de )?|[ée]tat |stato )?(?:"
    + "|".join(f"(?P<{role}>{words})" for role, words in _ROLE_WORDS.items())
    + rf")(?:[-_ ]?states?|状态)?|(?P<arrow>{ARROW})|(?P<sign>[{ACCEPT_SIGNS}])"
)

MATH_WRAPPERS = (("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]"))
FONT_COMMANDS = frozenset(
    {
        *(mode + face for mode in ("text", "math") for face in ("rm", "sf", "tt", "bf", "it", "normal")),
        *("text", "textsc", "textsl", "textup", "mathcal", "mathbb", "emph", "bm", "boldsymbol"),
        *("mbox", "hbox", "ensuremath", "operatorname", "str", "code", "underline", "boxed", "fbox"),
        *("textcircled", "circled", "pmb"),
    }
)
"""Each prints its one argument."""
SIZE_COMMANDS = frozenset(
    {
        *(size + side for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")),
        *("left", "right", "displaystyle", "textstyle", "scriptstyle", "rm", "sf", "tt", "bf", "it", "em"),
    }
)
"""Each prints nothing."""
SPACE_COMMANDS = ("quad", "qquad", "space", "enspace", "thinspace")


def names_empty_word(text: str) -> bool:
    """ε, λ, eps, \\epsilon and the like, in any case or mathematical typeface."""
    bare = unicodedata.normalize("NFKC", text.strip("$\\&; ")).lower()
    return (
        bare in EMPTY_WORD_NAMES
        or (len(bare) == 1 and bare in EMPTY_WORD_SIGNS)
        or bare in ("empty", "<eps>")
        or text.strip("$") in ("\\e", "€", "''", '""')
    )


def may_mean_empty_word(text: str, symbols: Collection[str]) -> bool:
    """Whether this is an ordinary character that some courses type for ε. Beside d or f, e is a letter."""
    return text in _EMPTY_WORD_STAND_INS and not (text.isalpha() and any(s in symbols for s in "dfDF"))


def stands_for_empty_word(text: str, alphabet: Collection[str]) -> bool:
    """Whether the alphabet leaves such a character no other meaning."""
    return may_mean_empty_word(text, alphabet) and text not in alphabet and text.swapcase() not in alphabet


def names_empty_set(text: str) -> bool:
    return text.lower() in EMPTY_SET_NAMES or text in ("{}", "{ }", *EMPTY_SET_SIGNS)


def says_start(text: str) -> bool:
    """Whether this is what people write on a start arrow or at its tail. That may be nothing."""
    return _START_WORD.fullmatch(text[:40]) is not None


def roles_in(text: str) -> set[str]:
    """Which of "start", "accepting" and "neither" a remark such as `initial, final` calls a state.

    A clause must say nothing else: `start of ab` and `final 0 seen` give no role.
    """
    clauses = re.split(r"[,;:.()/&+\n]| and | - ", text[:200])
    found = (_ROLE.fullmatch(clause.strip(" ¿?")) for clause in clauses)
    return {{"arrow": "start", "sign": "accepting"}.get(r, r) for m in found if m and (r := m.lastgroup)}


def marks_for(roles: Collection[str]) -> str:
    return "→" * ("start" in roles) + "*" * ("accepting" in roles)
