"""The ways in which books, slides, LaTeX and JFLAP write each part of a regular expression."""

from automata.core import spellings

# These are operators even when the alphabet holds them. The symbol is then written with a backslash.
OPERATORS = "()[]{}|+*?^\\⟨⟩"

# Every other sign gives way to a symbol of the alphabet that is written the same.
SIGNS = {
    sign: meaning
    for meaning, signs in {
        # U+F0xx is what slides set in the Symbol font leave on the clipboard.
        "union": "∪⋃∣∨¦│\uf0c8",
        "star": "∗⋆★✱⁎\uf02a",
        "plus": "⁺",
        "concatenation": "·⋅∙•∘◦○\uf0d7\uf0b7",
        "empty": spellings.EMPTY_WORD_SIGNS + "!",
        "nothing": spellings.EMPTY_SET_SIGNS,
        "any": "Σ∑Ʃ\uf053",
        "unsupported": "∩¬∖→⇒",
    }.items()
    for sign in signs
}

COMMANDS = {
    command: meaning
    for meaning, commands in {
        "union": ("cup", "bigcup", "mid", "vert", "lor", "vee", "union"),
        "star": ("ast", "star"),
        "concatenation": ("cdot", "circ", "bullet"),
        "empty": spellings.EMPTY_WORD_COMMANDS,
        "nothing": spellings.EMPTY_SET_COMMANDS,
        "any": ("Sigma", "sum"),
        "unsupported": ("cap", "neg", "lnot", "setminus", "overline", "bar"),
        "space": (*spellings.SIZE_COMMANDS, *spellings.SPACE_COMMANDS),
        "font": spellings.FONT_COMMANDS,
    }.items()
    for command in commands
}

# Words that mean the empty word or the empty set, unless they can be spelt in the alphabet.
WORDS = {
    **dict.fromkeys(sorted(spellings.EMPTY_WORD_NAMES), "empty"),
    **dict.fromkeys(sorted(spellings.EMPTY_SET_NAMES), "nothing"),
}

# Pairs that may enclose the whole expression: mathematics in LaTeX, quotation marks and anchors.
WRAPPERS = (
    *spellings.MATH_WRAPPERS,
    ("`", "`"),
    ('"', '"'),
    ('r"', '"'),
    ("'", "'"),
    ("“", "”"),
    ("/^", "$/"),
    ("/", "/"),
    ("^", "$"),
)

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
