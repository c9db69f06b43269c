from django.urls import path

from grader.diagrams import views
from grader.writes import stores_nothing

app_name = "diagrams"
urlpatterns = [
    path("open/", stores_nothing(views.open_file), name="open"),
    path("download/", stores_nothing(views.download), name="download"),
    path("tidy/", stores_nothing(views.tidy), name="tidy"),
    path("label/", stores_nothing(views.read_label), name="label"),
    path("run/", stores_nothing(views.run), name="run"),
]
