from django.urls import include, path

urlpatterns = [
    path("", include("grader.portal.urls")),
    path("", include("grader.api.urls")),
    path("", include("grader.lms.urls")),
    path("accounts/", include("grader.accounts.urls")),
    path("diagrams/", include("grader.diagrams.urls")),
    path("teach/", include("grader.dashboard.urls")),
    path("workbench/", include("grader.workbench.urls")),
    path("", include("grader.operations.urls")),
]
