from django.urls import include, path

app_name = "teach"
urlpatterns = [
    path("", include(f"grader.dashboard.{part}.urls"))
    for part in ("authoring", "bulk", "gradebook", "gradescope", "insight", "marking", "people")
]
