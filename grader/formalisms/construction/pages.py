"""Trying a construction in the workspace: it is applied to the student's own machines, and the result drawn.

Of the reference, only what is given plays a part. A construction can do a tool's work, as the subset
construction does. While that tool is off for the student, it is applied to sample machines instead.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from automata.constructions import sorts
from automata.constructions.building import Builder, NotAMachine
from automata.constructions.checking import broken_rule
from automata.constructions.construction import Construction
from automata.constructions.given import Declared, Given, from_automaton
from automata.constructions.grader import as_answer_to
from automata.constructions.samples import example_for
from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.options import Options, check_limit
from automata.formalisms import from_document, load_first, to_document
from automata.grading.kinds.construction import BUILDS
from grader.formalisms.pages import Pages
from grader.formalisms.tools import Tool
from grader.workbench.limits import LIMITS
from grader.workbench.restrictions import restrictions_on
from grader.workbench.words import try_words, typed_words
from submissions.models import Revision, User

_MOST_UNREACHED = 12
"""States that cannot be reached are drawn too, if there are at most so many in all."""


class MachineField(NamedTuple):
    """The box in which a student types one given machine."""

    name: str
    declared: Declared
    example: Given
    text: str


def machine_fields(revision: Revision, form: Mapping[str, Any]) -> list[MachineField]:
    """One that the form does not hold has an example in it."""
    assert revision.reference_document
    reference: Construction = from_document(revision.reference_document)
    examples = example_for(tuple(declared.sort for declared in reference.given), reference.alphabet)
    fields = []
    for number, (declared, example) in enumerate(zip(reference.given, examples, strict=True), 1):
        machine, name = example.to_automaton(reference.alphabet), f"machine{number}"
        lines = [f"start: {machine.starts[0]}", f"accept: {', '.join(sorted(machine.accepting))}"]
        lines += (f"{source} -{label or 'ε'}-> {target}" for source, label, target in machine.transitions)
        fields.append(MachineField(name, declared, example, form.get(name, "\n".join(lines))))
    return fields


def _tools_done_by(builder: Builder) -> list[Tool]:
    """Sets as states determinize, and done twice they minimize. A product tells two machines apart."""
    given = builder.construction.given
    has_sets = any(shape.kind == "set" for shape in sorts.shapes_within(builder.sort))
    converts = has_sets or not sorts.is_fully_known(builder.sort) or any(each.sort != "DFA" for each in given)
    return [*([Tool.TO_AUTOMATON] if converts else []), *([Tool.COMPARE_FINITE] if given[1:] else [])]


def _has_sets_of_its_own(builder: Builder) -> bool:
    """Such as P({0, 1, 2}), with which the rules can spell out any NFA, whatever machine is given."""
    within = sorts.shapes_within(builder.sort)
    members = [sorts.shapes_within(shape.parts[0]) for shape in within if shape.kind == "set"]
    return any(shape.kind not in ("state", "tuple", "set") for shapes in members for shape in shapes)


def _own_machine(field: MachineField, options: Options) -> Given:
    if not field.text.strip():
        return field.example
    name = field.declared.name
    try:
        machine = load_first(field.text, options, ["finite"])
    except InputError as error:
        raise InputError(*(f"{name}: {fault}" for fault in error.faults)) from None
    if machine.formalism != "finite":
        raise InputError(f"Type {name} as a machine, with its states and edges.")
    return from_automaton(machine, field.declared, options.alphabet or ())


class ConstructionPages(Pages):
    def trial(self, revision: Revision, answer: Any, form: Mapping[str, Any], user: User) -> dict[str, Any]:
        assert revision.reference_document
        construction = as_answer_to(from_document(revision.reference_document), answer)
        builder, alphabet, restrictions = Builder(construction), construction.alphabet, restrictions_on(user)
        if _has_sets_of_its_own(builder) and Tool.TO_AUTOMATON in restrictions.off:
            restrictions.check(Tool.TO_AUTOMATON)
        refusal, fields = restrictions.refusal(*_tools_done_by(builder)), machine_fields(revision, form)
        options = revision.reading_options(LIMITS)
        case = tuple(field.example if refusal else _own_machine(field, options) for field in fields)
        machines = {
            field.declared.name: each.to_automaton(alphabet) for field, each in zip(fields, case, strict=True)
        }
        shown = {
            "template": "construction/trial.html",
            "refusal": refusal,
            "given": [(name, to_document(machine)) for name, machine in machines.items()],
            "notices": [*construction.notices, *builder.notices],
        }
        try:
            built = builder.build(
                case, Budget(LIMITS.work), LIMITS.states, whole=_MOST_UNREACHED, ordered=True
            )
        except NotAMachine as error:
            return shown | {"broken": error.faults}
        check_limit(len(built.edges), LIMITS.edges, "edges")
        machines["What you build"] = machine = built.named(alphabet)
        rule, words = broken_rule(built, BUILDS.value(revision.settings)), form.get("words", "")
        return shown | {
            "built": to_document(machine),
            "broken": [rule.message] if rule else [],
            "rows": try_words(machines, typed_words(words, alphabet), alphabet),
        }


PAGES = ConstructionPages
