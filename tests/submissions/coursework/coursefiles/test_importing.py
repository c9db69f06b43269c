from datetime import UTC, date, datetime
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from automata import InputError
from submissions.coursework.coursefiles.importing import Options, import_plan
from submissions.coursework.coursefiles.reading import read
from submissions.coursework.coursefiles.writing import write
from submissions.models import Assignment, AuditEntry, Course, Grade
from tests.support.school import RIGHT


def bring_in(school, text, **options):
    return import_plan(read(text), school.course, school.instructor, Options(**options))


def dated(*times):
    listed = "".join(f"  - {{title: A{number}, {time}}}\n" for number, time in enumerate(times))
    return f"format: 1\ntime_zone: America/New_York\nassignments:\n{listed}"


def run(*arguments):
    output = StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue()


@pytest.mark.parametrize("options", [{"shift_days": 7}, {"first_due": date(2030, 3, 8)}])
def test_moved_dates_keep_their_time_of_day_across_daylight_saving(school, options):
    bring_in(
        school, dated("due: 2030-03-08 23:59", "due: 2030-03-01 23:59", "due: 2030-03-03 02:30"), **options
    )
    assert [assignment.due_at for assignment in school.course.assignments.all()[1:]] == [
        datetime(2030, 3, 16, 3, 59, tzinfo=UTC),
        datetime(2030, 3, 9, 4, 59, tzinfo=UTC),
        datetime(2030, 3, 10, 7, 30, tzinfo=UTC),  # 02:30 is skipped, so this is 03:30.
    ]


@pytest.mark.parametrize(
    ("options", "message"), [({"shift_days": 19_000}, "The year 2202"), ({"shift_days": 10**12}, "at most")]
)
def test_a_fault_found_halfway_leaves_nothing_behind(school, options, message):
    entries = AuditEntry.objects.count()
    with pytest.raises(InputError, match=message):
        bring_in(school, dated("due: 2030-01-01", "due: 2150-01-01"), **options)
    assert (Assignment.objects.count(), AuditEntry.objects.count()) == (1, entries)


def test_updating_from_an_unchanged_export_changes_nothing(school):
    school.add_problem("Ends in 1", "0*1")
    assert bring_in(school, write(school.course), update=True, drafts=True).changes == []


def test_an_update_revises_reorders_and_regrades_points_but_deletes_nothing(school):
    school.add_problem("Left out", "0*1")
    school.add_problem("Third", "1*0")
    school.hand_in(RIGHT)
    text = """
        format: 1
        assignments:
          - title: Week\xa01
            problems:
              - {title: Third, reference: 1*0}
              - {title: Ends in 1, reference: 0*1, points: 4}
              - {title: Fourth, reference: 01}
    """
    outcome = bring_in(school, text, update=True)
    problems = Assignment.objects.get(published=True).problems.all()
    assert [(p.title, p.authors_revision.number) for p in problems] == [
        ("Third", 1),
        ("Left out", 1),
        ("Ends in 1", 2),
        ("Fourth", 1),
    ]
    assert outcome.to_regrade == [school.problem]
    assert outcome.notes == ["“Left out” in “Week\xa01” is not in the file, and was kept."]
    assert Grade.objects.get().points == 4


def test_solutions_that_would_be_out_at_once_are_pointed_out(school):
    outcome = bring_in(school, dated("published: yes, solutions: 2001-01-01"), dry_run=True)
    assert outcome.notes == ["The time for the solutions of “A0” has passed: students can see them."]
    assert Assignment.objects.count() == 1


def test_the_commands_carry_a_course_through_a_file(school, tmp_path):
    path = tmp_path / "course.yaml"
    run("export_course", "Sample course", "-o", path)
    assert run("import_course", path, "--check") == "No faults. Assignments: 1. Problems: 1.\n"
    assert "dry run" in run("import_course", path, "--instructor", "instructor", "--dry-run")
    run("import_course", path, "--instructor", "instructor")
    copy = Course.objects.exclude(pk=school.course.pk).get(title="Sample course")
    assert run("export_course", copy.pk) == path.read_text(encoding="utf-8")
    assert "course:" not in run("export_course", copy.pk, "--assignment", "Week 1")
    assert "already matches" in run("import_course", path, "--course", copy.pk, "--update")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["export_course", "9" * 30], r"(?s)There is no course.*Sample course"),
        (["import_course", "no-such-file.yaml", "--check"], "Cannot read"),
        (["import_course", __file__, "--check"], "Nothing was imported"),
        (["import_course", __file__, "--instructor", "student"], "not a user who may create courses"),
    ],
)
def test_a_command_says_why_it_cannot_run(school, arguments, message):
    with pytest.raises(CommandError, match=message):
        run(*arguments)


EXAM = {
    "opens": "2030-01-01",
    "due": "2030-01-02",
    "closes": "2030-01-03",
    "scores": "2030-01-04",
    "solutions": "2030-01-05",
    "attempts": 1,
    "time_limit_minutes": 50,
    "access_code": "sample",
}


def exam(**keys):
    return "format: 3\nassignments:\n  - title: Exam\n" + "".join(f"    {k}: {v}\n" for k, v in keys.items())


def test_an_update_keeps_the_guards_of_an_exam_that_it_leaves_out(school, tmp_path):
    bring_in(school, exam(**EXAM))
    before = write(school.course)
    (file := tmp_path / "exam.yaml").write_text(exam())
    said = run("import_course", file, "--course", school.course.pk, "--update")
    assert write(school.course) == before
    assert all(f"no “{key}” for “Exam”" in said for key in EXAM)


def test_an_update_clears_a_guard_that_it_names_with_no_value(school):
    bring_in(school, exam(**EXAM))
    bring_in(school, exam(**dict.fromkeys(EXAM, "")), update=True)
    assert not any(f" {key}:" in write(school.course, Assignment.objects.get(title="Exam")) for key in EXAM)


def test_an_update_still_clears_the_due_time_that_homework_leaves_out(school):
    bring_in(school, exam(due="2030-01-02"))
    bring_in(school, exam(), update=True)
    assert Assignment.objects.get(title="Exam").due_at is None
