"""The notices that say how an answer was read, or what can be seen in it without a reference.

Only these are shown while a result is held. A new code stays hidden until its formalism or kind lists it in
`reading_notices`, so list it only if it comes, in the same words, whether the answer is right or wrong.
"""

from automata.formalisms import all_formalisms
from automata.grading.kinds import KINDS, kind_named

_OF_ANY_FILE = frozenset({"encoding", "ignored", "more"})


def reading_notices() -> frozenset[str]:
    of_formalisms = (formalism.reading_notices for formalism in all_formalisms())
    return _OF_ANY_FILE.union(*of_formalisms, *(kind_named(name).reading_notices for name in KINDS))
