from django.urls import include, path

from grader.dashboard.authoring import (
    assignments,
    bank,
    courses,
    extensions,
    files,
    images,
    problems,
    releases,
    stems,
    term_extensions,
    trial,
)

_course = [
    path("", courses.course_page, name="course"),
    path("settings/", courses.course_settings, name="settings"),
    path("delete/", courses.delete_course, name="delete_course"),
    path("assignments/new/", assignments.new_assignment, name="new_assignment"),
    path("export.yaml", files.export_course, name="export_course"),
    path("import/", files.import_assignments, name="import_assignments"),
    path("images/", images.images_page, name="images"),
    path("images/upload/", images.upload, name="upload_image"),
    path("images/delete/", images.delete, name="delete_image"),
    path("extensions/", term_extensions.term_extensions, name="term_extensions"),
    path("extensions/grant/", term_extensions.grant, name="grant_term_extension"),
    path("extensions/<int:student_id>/remove/", term_extensions.remove, name="remove_term_extension"),
]
_assignment = [
    path("", assignments.assignment_page, name="assignment"),
    path("edit/", assignments.edit_assignment, name="edit_assignment"),
    path("publish/", assignments.publish, name="publish"),
    path("release/", releases.release_solutions, name="release_solutions"),
    path("release-scores/", releases.release_scores, name="release_scores"),
    path("move/", assignments.move_assignment, name="move_assignment"),
    path("delete/", assignments.delete_assignment, name="delete_assignment"),
    path("export.yaml", files.export_assignment, name="export_assignment"),
    path("bank/", bank.add_from_bank, name="add_from_bank"),
    path("problems/new/", problems.new_problem, name="new_problem"),
    path("stems/new/", stems.new_stem, name="new_stem"),
    path("stems/<int:stem_id>/edit/", stems.edit_stem, name="edit_stem"),
    path("stems/<int:stem_id>/delete/", stems.delete_stem, name="delete_stem"),
    path("extensions/", extensions.extensions, name="extensions"),
    path("extensions/grant/", extensions.grant_extension, name="grant_extension"),
    path("extensions/<int:student_id>/remove/", extensions.remove_extension, name="remove_extension"),
    path("extensions/section/remove/", extensions.remove_section_extension, name="remove_section_extension"),
]
_problem = [
    path("", problems.problem_page, name="problem"),
    path("edit/", problems.edit_problem, name="edit_problem"),
    path("release/", releases.release_results, name="release_results"),
    path("try/", trial.try_problem, name="try_problem"),
    path("revisions/", problems.revisions, name="revisions"),
    path("revisions/<int:number>/restore/", problems.restore_revision, name="restore_revision"),
    path("move/", problems.move_problem, name="move_problem"),
    path("delete/", problems.delete_problem, name="delete_problem"),
]
urlpatterns = [
    path("", courses.home, name="home"),
    path("courses/new/", courses.new_course, name="new_course"),
    path("courses/import/", files.import_course, name="import_course"),
    path("bank/", bank.browse, name="bank"),
    path("bank/<slug:key>/", bank.entry_page, name="bank_entry"),
    path("courses/<int:course_id>/", include(_course)),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("problems/<int:problem_id>/", include(_problem)),
]
