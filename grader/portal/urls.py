from django.urls import path

from grader.portal.views import home, problem, result

app_name = "portal"
urlpatterns = [
    path("", home.home, name="home"),
    path("assignments/<int:assignment_id>/", home.assignment_page, name="assignment"),
    path("problems/<int:problem_id>/", problem.problem_page, name="problem"),
    path("submissions/<int:submission_id>/", result.result_page, name="submission"),
    path("submissions/<int:submission_id>/progress/", result.progress, name="progress"),
    path("submissions/<int:submission_id>/file/", result.download, name="download"),
]
