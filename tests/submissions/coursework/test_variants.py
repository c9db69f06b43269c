from collections import Counter
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import transaction

import automata
from automata.formalisms import from_document, native_of
from submissions.coursework.coursefiles import importing, reading, writing
from submissions.grades.overrides import set_group_feedback
from submissions.models import Deal, Grade, Membership, Problem
from submissions.people import merging, privacy
from submissions.work import evaluation, regrades
from submissions.work.regrades import worker
from tests.support.variants import REMAINDER, k_of, multiples_of, set_problem, variant_of


def imported(school, text):
    options = importing.Options(update=True)
    return importing.import_plan(reading.read(text), school.course, school.instructor, options)


def test_the_sample_imports_and_its_export_changes_nothing(school):
    imported(school, (Path(__file__).parents[2] / "frozen/course-3-variants.yaml").read_text())
    remainder, drill = Problem.objects.filter(assignment__title="Variants")
    assert [variant.size for variant in remainder.revision.variants.all()] == [2, 3, 4, 5, 6, 7]
    k = k_of(remainder, school.student)
    assert remainder.question_for(school.student.pk).statement.endswith(f"a multiple of {k}.")
    assert school.hand_in(multiples_of(k), problem=remainder).result.verdict == "correct"
    assert school.hand_in(multiples_of(k), school.classmate, remainder).result.verdict == "incorrect"

    assert drill.revision.variants.count() > 40
    given = from_document(drill.question_for(school.student.pk).revision.given_document)
    answer = automata.determinize(given)
    assert (len(given.states), len(answer.states)) == (4, 6)
    content = str(native_of(automata.formalisms.to_document(answer))).replace("'", '"').encode()
    assert school.hand_in(content, problem=drill).result.verdict == "correct"
    assert school.hand_in(content, school.classmate, drill).result.verdict == "incorrect"

    exported = writing.write(school.course)
    assert "length % [[k]] == 0" in exported
    assert imported(school, exported).changes == []


def test_dealing_is_even_leaves_out_staff_and_survives_joining_again(school):
    problem = set_problem(school)
    for staff in (school.instructor, school.ta):
        variant_of(problem, staff)
    students = [school.student, school.classmate, *(school.enrol(f"s{n}") for n in range(7))]
    dealt = [k_of(problem, student) for student in students]
    assert Counter(dealt) == {2: 3, 3: 3, 5: 3}
    Membership.objects.filter(user__in=students).delete()
    Membership.objects.bulk_create(Membership(course=school.course, user=user) for user in students)
    assert [k_of(problem, student) for student in students[::-1]] == dealt[::-1]


def test_an_edit_keeps_each_parameter_that_still_exists(school):
    keys = {"statement": "[[k]], [[r]]", "reference": {"language": "length % [[k]] == [[r]]"}}
    problem = set_problem(school, **keys, variants={"k": [3, 4], "r": [0, 1]})
    students = [school.enrol(f"s{n}") for n in range(4)]
    before = [variant_of(problem, student).values for student in students]
    problem = set_problem(school, **keys, variants={"r": [1, 0], "k": [5, 3]})
    after = [variant_of(problem, student).values for student in students]
    assert after == [values | {"k": values["k"].replace("4", "5")} for values in before]


def regrade(problem):
    worker.take_turn(regrades.start(problem, None, skip_preview=True).pk)


def test_after_a_merge_each_answer_is_regraded_against_the_variant_that_it_answered(school):
    problem = set_problem(school)
    pair = school.student, school.classmate
    answers = [school.hand_in(multiples_of(k_of(problem, each)), each, problem) for each in pair]
    with transaction.atomic():
        merging.merge(Membership.objects.get(user=school.classmate), school.student, school.instructor)
    problem = set_problem(school, partial_credit=False)
    regrade(problem)
    for answer in answers:
        answer.refresh_from_db()
        assert (answer.result.revision.number, answer.result.verdict) == (2, "correct")
    assert Deal.objects.get().student == school.student


def test_a_regrade_leaves_alone_an_answer_to_a_question_that_is_no_longer_asked(school):
    problem = set_problem(school, statement="Even.", reference={"regex": "(aa)*"}, variants={})
    before_variants = school.hand_in(b"(aa)*", school.enrol("early"), problem)
    problem = set_problem(school, variants={"k": [3]})
    to_removed = school.hand_in(multiples_of(3), problem=problem)
    problem = set_problem(school, variants={"k": [4]})
    to_kept = school.hand_in(multiples_of(4), school.classmate, problem)
    problem = set_problem(school, variants={"k": [4]}, reference={"language": "length % [[k]] == 1"})
    assert list(regrades.outdated(problem)) == [to_kept]
    regrade(problem)
    for answer, verdict in ((before_variants, "correct"), (to_removed, "correct"), (to_kept, "incorrect")):
        answer.refresh_from_db()
        assert answer.result.verdict == verdict
    assert not regrades.needed_in(school.course).exists()


def test_a_groups_score_does_not_follow_an_equal_grammar_to_another_variant(school):
    keys = {"kind": "grammar", "variants": {"k": [2, 3]}, "partial_credit": False}
    problem = set_problem(school, **keys)
    first = school.hand_in("S -> aS | ε".encode(), problem=problem)
    set_group_feedback(problem, first.result.fingerprint, Decimal(1), "", school.instructor)
    school.hand_in("S -> aS | ε".encode(), school.classmate, problem)
    assert Grade.objects.get(problem=problem, student=school.classmate).points == 0


def test_a_deal_is_exported_and_erased_with_its_student(school):
    problem, member = set_problem(school), Membership.objects.get(user=school.student)
    school.enrol("x", course=school.other_course).memberships.update(user=school.student)
    key = variant_of(problem, school.student).key
    assert key.encode() in dict(privacy.export(member))["variants.json"]
    assert not privacy.erase(member, school.instructor)
    assert not Deal.objects.exists()


def test_a_groups_score_stays_with_its_variant(school):
    problem = set_problem(school)
    first = school.hand_in(b"a*", problem=problem)
    school.hand_in(b"a*", school.classmate, problem)
    set_group_feedback(problem, first.result.fingerprint, Decimal("0.99"), "", school.instructor)
    full = Grade.objects.filter(problem=problem, points=Decimal("9.9"))
    assert [grade.student for grade in full] == [school.student]


def test_one_mistake_is_one_group_whatever_the_symbols(school):
    base = {"title": "Ends", "kind": "regex", "alphabet": [0, 1], "reference": {"regex": "(0+1)*1"}}
    problem = set_problem(school, base, rename_symbols=True)

    def group(student, answer):
        symbols = variant_of(problem, student).renaming
        assert f"`{symbols['1']}` in place of `1`" in problem.question_for(student.pk).statement
        content = answer.translate(str.maketrans(symbols)).encode()
        return school.hand_in(content, student, problem).result.fingerprint

    assert group(school.student, "0*1") == group(school.classmate, "0*1") != group(school.classmate, "1*0")


@pytest.mark.parametrize(
    ("keys", "answer"),
    [
        ({"kind": "grammar", "reference": {"language": "{a^n b^n | n >= 0}"}}, "X -> aXb | ε"),
        ({"kind": "derivation", "reference": "S -> aSb | ε", "settings": {"word": "ab"}}, "S => aSb => ab"),
        ({"kind": "word", "reference": {"regex": "ab*a"}}, "abba"),
        ({"kind": "any", "reference": {"regex": "ab"}, "settings": {"within": "a*b"}}, "ab+ba"),
    ],
)
def test_other_kinds_are_renamed(school, keys, answer):
    problem = set_problem(school, {"title": "T", "alphabet": ["a", "b"], "rename_symbols": True} | keys)
    own = answer.translate(str.maketrans(variant_of(problem, school.student).renaming))
    assert school.hand_in(own.encode(), problem=problem).result.verdict == "correct"
    assert school.hand_in(answer.encode(), problem=problem).result.verdict != "correct"


@pytest.mark.parametrize(
    ("keys", "answer"),
    [
        (
            {
                "kind": "pumping",
                "alphabet": ["a", "b"],
                "reference": {"language": "{a^n b^([[k]]*n) | n >= 0}"},
                "settings": {"model_answer": "w = a^p b^([[k]]*p)\nk = 0"},
            },
            "w = a^p b^({k}*p)\nk = 2",
        ),
        ({"kind": "choice", "settings": {"options": ["n[[k]]", "other"], "answer": ["n[[k]]"]}}, "n{k}"),
    ],
)
def test_other_kinds_take_parameters(school, keys, answer):
    problem = set_problem(school, {"title": "T", "statement": "[[k]]", "variants": {"k": [2, 3]}} | keys)
    own = answer.format(k=k_of(problem, school.student)).encode()
    assert school.hand_in(own, problem=problem).result.verdict == "correct"
    assert school.hand_in(own, school.classmate, problem).result.verdict != "correct"
    assert imported(school, writing.write(school.course)).changes == []


def test_settings_take_parameters_and_are_exported_with_them(school):
    problem = set_problem(school, kind="dfa", max_states="[[k+1]]")
    revision = problem.question_for(school.student.pk).revision
    assert revision.settings["max_states"] == k_of(problem, school.student) + 1
    assert imported(school, writing.write(school.course)).changes == []


def test_the_parts_of_a_problem_agree_on_a_parameter(school):
    part = REMAINDER | {"variants": {"k": ["2..9"]}}
    set_problem(school, {"title": "Both", "parts": [part, part | {"kind": "dfa", "title": "Again"}]})
    first, second = Problem.objects.exclude(stem=None)
    assert all(k_of(first, each) == k_of(second, each) for each in (school.student, school.classmate))


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"kind": "dfa", "max_states": 4}, "With k = 5: No answer can be correct"),
        ({"statement": "A multiple of k."}, "never told the value of k"),
        ({"statement": "[[k]] and [[m]]"}, "no such parameter"),
        ({"variants": {"k": ["1..1001"]}}, "limit is 1,000"),
        ({"generate": {"states": 3}}, "no parameters, reference or given"),
    ],
)
def test_a_fault_in_any_variant_refuses_the_problem(school, keys, said):
    with pytest.raises(automata.InputError, match=said):
        set_problem(school, **keys)


def test_a_worker_keeps_a_bounded_number_of_variants(school):
    keys = {"statement": "[[k]]", "reference": {"regex": "a"}, "variants": {"k": ["1..140"]}}
    revision = set_problem(school, **keys).revision
    for variant in revision.variants.all():
        evaluation.grade_answer(revision.as_variant(variant), b"a")
    assert evaluation._compiled.cache_info().currsize < 140
