"""The names that a language expression can use, by what they take."""

UNARY = {
    "not": "complement",
    **{name: name for name in ("complement", "star", "plus", "reverse", "prefix", "suffix", "substring")},
}
TIGHT_OPERATIONS = {"⋃": "union", "⋂": "intersection", "⧵": "difference"}
"""What ∪, ∩ and ∖ are parsed as where languages are compared."""
BINARY = {
    **TIGHT_OPERATIONS,
    "or": "union",
    "and": "intersection",
    "∖": "difference",
    "·": "concatenation",
    "concat": "concatenation",
    **{name: name for name in ("union", "intersection", "difference", "concatenation")},
}
"""Both give the name of the operation in `Builder.apply`."""
OF_A_WORD = ("word", "contains", "starts_with", "ends_with", "subsequence")
OF_A_POSITION = ("from_left", "from_right")
MAPPINGS = ("homomorphism", "inverse_homomorphism")
CONSTANTS = ("everything", "nothing", "∅", "Σ", "palindrome")
UNIVERSALS = ("every_prefix", "every_run", "every_position")
TESTS = ("prime", "even", "odd")
"""Of a number."""
NATURALS = ("N", "N_0", "naturals")
PROPERTIES = (*TESTS, "square", "composite", "positive", "multiple_of", "power_of")
"""What a number can be said to be."""
QUANTITIES = ("length", "position", "count", "runs", "value")
"""Numbers that a word has."""
FUNCTIONS = {
    **dict.fromkeys(("abs", "floor", "ceil", "sqrt", "factorial", "nextprime"), 1),
    **dict.fromkeys(("min", "max", "gcd", "binom"), 2),
}
"""From numbers to a number, each with how many it takes."""

LANGUAGE_NAMES = frozenset(
    {*UNARY, *BINARY, *OF_A_WORD, *OF_A_POSITION, *MAPPINGS, *CONSTANTS, *UNIVERSALS, *TESTS, "regex"}
) - {"and", "or", "∖", "·", *TIGHT_OPERATIONS}
NAMES = sorted({*LANGUAGE_NAMES, *QUANTITIES})
