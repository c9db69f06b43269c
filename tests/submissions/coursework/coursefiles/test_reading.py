from datetime import UTC, datetime
from pathlib import Path

import pytest

from automata import InputError
from automata.grading.kinds import KINDS
from submissions.coursework import review
from submissions.coursework.coursefiles.reading import MOST_BYTES, read

HEAD = "format: 1\nassignments:\n  - title: Week 1\n"


def with_problem(*lines):
    """The first of these lines is line 6."""
    return HEAD + "    problems:\n      - title: P\n" + "".join(f"        {line}\n" for line in lines)


def faults(text):
    with pytest.raises(InputError) as caught:
        read(text)
    return caught.value.faults


def test_what_yaml_takes_for_numbers_and_truth_values_stays_text():
    text = with_problem(
        "statement: no",
        "points: 010",
        "alphabet: 01",
        "reference: {states: [no, 0, ~], start: no, accepting: 0, transitions: [[no, 0, ~], [~, 1, 0]]}",
        "must_accept: [01]",
        "must_reject: [0, 00, 010, '']",
        "partial_credit: No",
    )
    (problem,) = read(text).assignments[0].problems
    settings, revision = problem.settings, problem.revision
    assert (settings["statement"], settings["points"], revision.partial_credit) == ("no", 10, False)
    assert (revision.alphabet, revision.reference_document.body["states"]) == (["0", "1"], ["no", "0", "~"])
    assert (revision.must_accept, revision.must_reject) == (["01"], ["0", "00", "010", ""])


@pytest.mark.parametrize("alphabet", ["ab", "a, b", "[a, b]", "{a, b}", "a-b", ""])
def test_an_alphabet_can_be_written_in_several_ways(alphabet):
    (problem,) = read(with_problem(f"alphabet: {alphabet}", "reference: a*b")).assignments[0].problems
    assert problem.revision.alphabet == ["a", "b"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    text = (HEAD + "    description: |\n      Déjà\n      vu\n").replace("\n", "\r\n")
    assert read(text.encode(encoding)).assignments[0].settings["description"] == "Déjà\nvu"


def test_a_date_alone_opens_at_the_start_of_the_day_and_is_due_at_its_end():
    settings = (
        read(HEAD + "    opens: 2030-07-01\n    due: 2030-07-01\n", "Europe/Paris").assignments[0].settings
    )
    assert settings["opens_at"] == datetime(2030, 6, 30, 22, tzinfo=UTC)
    assert settings["due_at"] == datetime(2030, 7, 1, 21, 59, tzinfo=UTC)


def test_a_code_fence_and_comments_are_passed_over():
    text = "```yaml\n" + HEAD.replace("Week 1", "Week 1 # or 2") + "    attempts: 3 #each\n```\n"
    settings = read(text).assignments[0].settings
    assert (settings["title"], settings["max_attempts"]) == ("Week 1", 3)


def test_anchors_share_a_policy():
    text = "format: 1\nassignments:\n  - &first {title: A, attempts: 3}\n  - {<<: *first, title: B}\n"
    assert [(a.settings["title"], a.settings["max_attempts"]) for a in read(text).assignments] == [
        ("A", 3),
        ("B", 3),
    ]


def test_every_fault_is_listed_in_order_with_its_place():
    text = with_problem("piont: 3", "kind: mealy", "reference: 0*", "must_accept: [1, 00]", "kind: dfa")
    assert faults(text + "  - attempts: 0\n") == (
        "Line 6: “piont” is not a known key. Did you mean points? (In “Week 1”, “P”.)",
        f"Line 7: “mealy” is not one of {', '.join(KINDS)}. (In “Week 1”, “P”, kind.)",
        "Line 9: The word 1 holds 1. The alphabet is {0}. (In “Week 1”, “P”, must_accept.)",
        "Line 10: kind is given twice, first on line 7.",
        "Line 11: “0” is not a whole number from 1 to 1,000,000. (In assignment 2, attempts.)",
        "Line 11: The title is missing. (In assignment 2.)",
    )


MACHINE = "states: [p], start: p, accepting: [p]"
BOMB = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}x]\n" for n in range(12))
REFUSED = {
    "is empty": "# Nothing\n",
    "not a course file": "- 1\n",
    "single machine": '{"format": 1, "transitions": []}',
    "reads formats 1 to 3 only": "format: 4\n",
    "no assignments": "format: 1\n",
    "binary": b"PK\x03\x04\0\0\x01\xff\xfe",
    "limit is 5 MB": b" " * (MOST_BYTES + 1),
    "aliases repeat": BOMB,
    "counting what its aliases": f"a: &a {'x' * 100_000}\nb: [{'*a, ' * 200}]",
    "no earlier anchor": "a: &a [*a]",
    "nested too deeply": "[" * 30 + "]" * 30,
    "limit is 1,000 problems": HEAD + f"    problems: [{'{}, ' * 1001}]",
    "YAML tag": "format: !!python/name:builtins.len\n",
    "second YAML document": HEAD + "---\n" + HEAD,
    "Line 4: This is not valid YAML": HEAD + "    description: a: b\n",
    "takes #1 for a comment": HEAD.replace("Week 1", "Sérié #1"),
    "Line 1 has a no-break space": HEAD.replace(" ", "\xa0", 1),
    "not UTF-8": with_problem("reference: 0*", "must_accept: [ε]").encode() + b"# \xe9t\xe9",
    "not tabs": HEAD + "\tdue: 2030-01-01\n",
    "Line 4: There is a control character": HEAD + "    description: \x07\n",
    "null character": HEAD + '    description: "\\0"\n',
    "misreads \\epsilon": HEAD + '    description: "é $\\epsilon$"\n',
    "backslash is special": HEAD + '    description: "$\\{a\\}$"\n',
    "key must be plain text": HEAD + "    [a]: b\n",
    "not a time zone": HEAD + "time_zone: Mars/Olympus\n",
    "not a time written as": HEAD + "    due: 01/02/2030\n",
    "clocks go forward": HEAD + "    due: 2030-03-31 02:30\ntime_zone: Europe/Paris\n",
    "Line 5: The assignment closes before it is due": HEAD + "    due: 2030-01-02\n    closes: 2030-01-01\n",
    "not true or false": HEAD + "    published: maybe\n",
    "less than or equal to 100": HEAD + "    late_penalty: 150%\n",
    "A list belongs here": HEAD + "    problems: some\n",
    "Keys with their values belong here": HEAD + "    problems: [some]\n",
    "at most 200 characters": HEAD.replace("Week 1", "x" * 201),
    "decimal number": with_problem("points: NaN", "reference: 0"),
    "reference is missing": with_problem("points: 1"),
    "put it in 'single quotes'": with_problem("reference: [01]"),
    "just one of": with_problem("reference: {regex: a, language: everything}"),
    "Did you mean regex": with_problem("reference: {regexp: a}"),
    "lacks transitions": with_problem(f"reference: {{{MACHINE}}}"),
    "[from, symbol, to]": with_problem(f"reference: {{{MACHINE}, transitions: [[p, p]]}}"),
    "[x, y]": with_problem(f"reference: {{{MACHINE}, transitions: [], layout: {{p: [inf, 0]}}}}"),
    "not both": with_problem("reference: a", "given: a", "show_reference: true"),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_bad_file_is_refused_with_the_cause(message):
    assert message in "\n".join(faults(REFUSED[message]))


def test_the_example_in_the_manual_is_a_sound_course():
    manual = (Path(__file__).parents[4] / "docs/course-files.md").read_text(encoding="utf-8")
    (assignment,) = read(manual.split("```yaml")[1].split("```")[0]).assignments
    assert [review.warnings(problem.revision) for problem in assignment.problems] == [[], []]
