from django.urls import include, path

from grader.dashboard.bulk import downloads, reviewing, uploading

_upload = [
    path("", reviewing.upload_page, name="bulk_upload"),
    path("assign/", reviewing.assign, name="bulk_assign"),
    path("students/", reviewing.add_students, name="bulk_add_students"),
    path("start/", reviewing.start, name="bulk_start"),
    path("delete/", reviewing.delete, name="bulk_delete"),
    path("files.csv", downloads.file_report, name="bulk_report"),
    path("feedback.zip", downloads.feedback_zip, name="bulk_feedback"),
    path("worksheet/", downloads.worksheet, name="bulk_worksheet"),
]
urlpatterns = [
    path("courses/<int:course_id>/bulk/", uploading.bulk_page, name="bulk"),
    path("courses/<int:course_id>/bulk/<int:upload_id>/", include(_upload)),
]
