"""`cnf`: a grammar in Chomsky normal form."""

from automata.grading.kind import Withheld
from automata.grammar.grading.kind import ContextFreeKind


class ChomskyKind(ContextFreeKind):
    form = "cnf"
    label = "Chomsky normal form"
    asked_for = "A grammar in Chomsky normal form"
    details = {**ContextFreeKind.details, "not_cnf": "verdict"}
    failures = {"not_cnf": "A rule is not in Chomsky normal form"}
    withheld = {"not_cnf": Withheld("verdict")}


KIND = ChomskyKind()
