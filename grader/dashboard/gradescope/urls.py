from django.urls import path

from grader.dashboard.gradescope import views

urlpatterns = [
    path(
        "assignments/<int:assignment_id>/gradescope.zip", views.for_assignment, name="assignment_gradescope"
    ),
    path("problems/<int:problem_id>/gradescope.zip", views.for_problem, name="problem_gradescope"),
]
