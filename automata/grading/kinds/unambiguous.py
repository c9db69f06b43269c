"""`unambiguous`: a grammar in which no word has two parse trees."""

from automata.grading.kind import Withheld
from automata.grammar.grading.kind import ContextFreeKind


class UnambiguousKind(ContextFreeKind):
    form = "unambiguous"
    label = "Unambiguous grammar"
    asked_for = "An unambiguous context-free grammar"
    details = {
        **ContextFreeKind.details,
        "ambiguity_checked_up_to": "verdict",
        "ambiguity": "counterexamples",
    }
    failures = {"ambiguous": "The grammar is ambiguous"}
    withheld = {"ambiguous": Withheld("counterexamples", "Your grammar is ambiguous.")}


KIND = UnambiguousKind()
