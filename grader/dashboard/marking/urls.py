from django.urls import include, path

from grader.dashboard.marking import answers, overview, releasing, rubric, score_sheets

_marking = [
    path("", overview.overview_page, name="marking"),
    path("next/", answers.next_answer, name="mark_next"),
    path("<int:writing_id>/", answers.answer_page, name="mark"),
    path("reservations/", answers.reservations, name="reserve_answers"),
    path("rubric/", rubric.rubric_page, name="rubric"),
    path("release/", releasing.release_page, name="release_marks"),
    path("import/", score_sheets.import_page, name="import_marks"),
    path("export/", score_sheets.export, name="export_marks"),
]
urlpatterns = [path("problems/<int:problem_id>/marking/", include(_marking))]
