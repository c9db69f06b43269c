"""Where a submission is to be moved."""

from typing import Any

from django import forms
from django.http import QueryDict

from submissions.models import Problem, Submission, User
from submissions.people import classlist


class MoveForm(forms.Form):
    problem = forms.TypedChoiceField(coerce=int)
    student = forms.TypedChoiceField(coerce=int)

    def __init__(self, submission: Submission, data: QueryDict | None) -> None:
        super().__init__(data, initial={"problem": submission.problem_id, "student": submission.student_id})
        course = submission.course
        problems = [
            (
                assignment.title,
                [(each.pk, each.title) for each in assignment.problems.all() if not each.is_practice],
            )
            for assignment in course.assignments.prefetch_related("problems")
        ]
        students = {pk: student.label for pk, student in classlist.students(course).items()}
        students.setdefault(submission.student_id, str(submission.student))
        choices: dict[str, Any] = {"problem": problems, "student": list(students.items())}
        for name, field in self.fields.items():
            assert isinstance(field, forms.ChoiceField)
            field.choices = choices[name]

    def clean_problem(self) -> Problem:
        return Problem.objects.get(pk=self.cleaned_data["problem"])

    def clean_student(self) -> User:
        return User.objects.get(pk=self.cleaned_data["student"])
