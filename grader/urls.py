from django.urls import include, path

from grader.dashboard.people.accepting import invitation_page

urlpatterns = [
    path("", include("grader.portal.urls")),
    path("", include("grader.api.urls")),
    path("", include("grader.lms.urls")),
    path("accounts/", include("grader.accounts.urls")),
    path("diagrams/", include("grader.diagrams.urls")),
    path("invitations/<str:secret>/", invitation_page, name="invitation"),
    path("teach/", include("grader.dashboard.urls")),
    path("workbench/", include("grader.workbench.urls")),
    path("", include("grader.operations.urls")),
]
