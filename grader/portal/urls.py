from django.urls import path

from grader.portal.views import (
    attachments,
    drafts,
    home,
    images,
    join,
    problem,
    result,
    second_look,
    solution,
    starting,
)

app_name = "portal"
urlpatterns = [
    path("", home.home, name="home"),
    path("join/", join.join, name="join"),
    path("join/<str:code>/", join.join, name="join"),
    path("assignments/<int:assignment_id>/", home.assignment_page, name="assignment"),
    path("assignments/<int:assignment_id>/start/", starting.start, name="start"),
    path("assignments/<int:assignment_id>/time-left/", starting.time_left, name="time_left"),
    path("problems/<int:problem_id>/", problem.problem_page, name="problem"),
    path("problems/<int:problem_id>/draft/", drafts.save_draft, name="draft"),
    path("problems/<int:problem_id>/try/", problem.try_typed, name="try"),
    path("problems/<int:problem_id>/preview/", problem.preview_written, name="preview"),
    path("problems/<int:problem_id>/solution/", solution.solution_page, name="solution"),
    path("submissions/<int:submission_id>/", result.result_page, name="submission"),
    path("submissions/<int:submission_id>/progress/", result.progress, name="progress"),
    path("submissions/<int:submission_id>/file/", result.download, name="download"),
    path("submissions/<int:submission_id>/files/<int:number>/", attachments.attachment, name="attachment"),
    path("submissions/<int:submission_id>/second-look/", second_look.ask, name="second_look"),
    path("courses/<int:course_id>/images/<str:name>", images.image, name="image"),
]
