from django.urls import include, path

from grader.dashboard.gradebook import answers, audit_log, book, regrading, students

_course = [
    path("gradebook/", book.gradebook_page, name="gradebook"),
    path("gradebook/export/", book.export, name="export_grades"),
    path("students/<int:student_id>/", students.student_page, name="student"),
    path("queue/", answers.queue_page, name="queue"),
    path("queue/retry/", answers.retry_all, name="retry_all"),
    path("audit/", audit_log.audit_page, name="audit"),
]
_problem = [
    path("submissions/", answers.problem_submissions, name="problem_submissions"),
    path("students/<int:student_id>/", students.grade_page, name="grade"),
    path("regrade/", regrading.regrade_page, name="regrade"),
    path("regrade/start/", regrading.start, name="start_regrade"),
    path("regrade/<int:regrade_id>/apply/", regrading.apply, name="apply_regrade"),
    path("regrade/<int:regrade_id>/discard/", regrading.discard, name="discard_regrade"),
]
_submission = [
    path("", answers.submission_page, name="submission"),
    path("retry/", answers.retry, name="retry"),
    path("dismiss/", answers.dismiss, name="dismiss"),
]
urlpatterns = [
    path("courses/<int:course_id>/", include(_course)),
    path("problems/<int:problem_id>/", include(_problem)),
    path("submissions/<int:submission_id>/", include(_submission)),
]
