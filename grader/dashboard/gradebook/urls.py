from django.urls import include, path

from grader.dashboard.gradebook import answers, audit_log, book, exporting, queue, regrading, students
from grader.dashboard.people import admitting

_course = [
    path("gradebook/", book.gradebook_page, name="gradebook"),
    path("gradebook/export/", exporting.export, name="export_grades"),
    path("students/<int:student_id>/", students.student_page, name="student"),
    path("queue/", queue.queue_page, name="queue"),
    path("queue/retry/", queue.retry_all, name="retry_all"),
    path("queue/admit/", admitting.admit, name="admit"),
    path("students/<int:student_id>/separate/", admitting.separate, name="separate_member"),
    path("audit/", audit_log.audit_page, name="audit"),
]
_problem = [
    path("submissions/", answers.problem_submissions, name="problem_submissions"),
    path("students/<int:student_id>/", students.grade_page, name="grade"),
    path("unreadable/dismiss/", queue.dismiss_unreadable, name="dismiss_unreadable"),
    path("regrade/", regrading.regrade_page, name="regrade"),
    path("regrade/start/", regrading.start, name="start_regrade"),
    path("regrade/<int:regrade_id>/apply/", regrading.apply, name="apply_regrade"),
    path("regrade/<int:regrade_id>/discard/", regrading.discard, name="discard_regrade"),
]
_submission = [
    path("", answers.submission_page, name="submission"),
    path("retry/", queue.retry, name="retry"),
    path("dismiss/", queue.dismiss, name="dismiss"),
    path("second-look/", queue.reply_to_second_look, name="reply_to_second_look"),
]
urlpatterns = [
    path("courses/<int:course_id>/", include(_course)),
    path("problems/<int:problem_id>/", include(_problem)),
    path("submissions/<int:submission_id>/", include(_submission)),
]
