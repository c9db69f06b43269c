"""The pushdown automaton of a grammar, with the steps that make it."""

from automata.grammar.grading.solutions import MOST_RULES, Worked, first_step
from automata.grammar.grammar import Grammar
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.grading.details import pushdown_data


def to_machine(grammar: Grammar, accept_by: str) -> Worked:
    machine = to_pushdown(grammar, accept_by)
    data, rules, bottom = pushdown_data(machine), len(grammar.rules), machine.stack[0]
    stages = (
        (
            1,
            "Push the start variable",
            f"The stack holds what is still to be derived, above {bottom}. At first that is {grammar.start}.",
        ),
        (
            rules,
            "Expand a variable",
            "For each rule, a move replaces its left side on top by its right side.",
        ),
        (
            len(grammar.alphabet),
            "Match a terminal",
            "A terminal on top is popped when it is the next symbol.",
        ),
        (1, "Accept", f"When {bottom} is on top again, the derivation is complete."),
    )
    steps, made = [first_step(grammar)], 0
    for moves, title, explanation in stages:
        new = list(range(made + 1, made + moves + 1))
        made += moves
        so_far = data | {"moves": data["moves"][:made]}
        steps.append({"title": title, "explanation": explanation, "pushdown": so_far, "new": new})
    return Worked(machine, steps if rules <= MOST_RULES else [])
