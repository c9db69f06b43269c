"""The ways in which books, slides, LaTeX and JFLAP write each part of a regular expression."""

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
        "empty": "εϵɛƐєЄ∊∈λΛ!\uf065\uf06c\uf04c",
        "nothing": "∅Øø⌀ϕφΦ\uf0c6\uf066",
        "any": "Σ∑Ʃ\uf053",
        "unsupported": "∩¬∖→⇒",
    }.items()
    for sign in signs
}

COMMANDS = {
    command: meaning
    for meaning, commands in {
        "union": "cup bigcup mid vert lor vee union",
        "star": "ast star",
        "concatenation": "cdot circ bullet",
        "empty": "epsilon varepsilon eps e lambda Lambda",
        "nothing": "emptyset varnothing empty phi varphi Phi",
        "any": "Sigma sum",
        "unsupported": "cap neg lnot setminus overline bar",
        "space": "left right big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr quad qquad displaystyle tt bf",
        "font": "mathtt mathbf mathrm mathit mathsf boldsymbol text texttt textbf textit textrm ensuremath",
    }.items()
    for command in commands.split()
}

# Words that mean the empty word or the empty set, unless they can be spelt in the alphabet.
WORDS = {"epsilon": "empty", "eps": "empty", "lambda": "empty", "emptyset": "nothing"}

# Pairs that may enclose the whole expression: mathematics in LaTeX, quotation marks and anchors.
WRAPPERS = (
    ("$$", "$$"),
    ("$", "$"),
    ("\\(", "\\)"),
    ("\\[", "\\]"),
    ("`", "`"),
    ('"', '"'),
    ("“", "”"),
    ("/^", "$/"),
    ("/", "/"),
    ("^", "$"),
)

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
