from django.urls import include, path

from grader.dashboard.bulk import deleting, downloads, reviewing, uploading, withdrawing

_upload = [
    path("", reviewing.upload_page, name="bulk_upload"),
    path("assign/", reviewing.assign, name="bulk_assign"),
    path("students/", reviewing.add_students, name="bulk_add_students"),
    path("start/", reviewing.start, name="bulk_start"),
    path("delete/", deleting.delete, name="bulk_delete"),
    path("withdraw/", withdrawing.withdraw_upload, name="bulk_withdraw"),
    path("restore/", withdrawing.restore_upload, name="bulk_restore"),
    path("files.csv", downloads.file_report, name="bulk_report"),
    path("feedback.zip", downloads.feedback_zip, name="bulk_feedback"),
    path("worksheet/", downloads.worksheet, name="bulk_worksheet"),
]
_withdrawn = [
    path("", withdrawing.withdrawn_page, name="withdrawn"),
    path("<int:withdrawn_id>/file/", withdrawing.withdrawn_file, name="withdrawn_file"),
    path("<int:withdrawn_id>/restore/", withdrawing.restore_submission, name="restore_submission"),
]
_submission = [
    path("move/", withdrawing.move_submission, name="move_submission"),
    path("withdraw/", withdrawing.withdraw_submission, name="withdraw_submission"),
]
urlpatterns = [
    path("problems/<int:problem_id>/withdrawn/", include(_withdrawn)),
    path("submissions/<int:submission_id>/", include(_submission)),
    path("courses/<int:course_id>/bulk/", uploading.bulk_page, name="bulk"),
    path("courses/<int:course_id>/bulk/<int:upload_id>/", include(_upload)),
]
