from django.urls import path

from grader.diagrams import views

app_name = "diagrams"
urlpatterns = [
    path("open/", views.open_file, name="open"),
    path("download/", views.download, name="download"),
    path("tidy/", views.tidy, name="tidy"),
]
