from django.urls import path

from grader.diagrams import views
from grader.diagrams.pushdown import views as pushdown
from grader.writes import stores_nothing

app_name = "diagrams"
urlpatterns = [
    path("open/", stores_nothing(views.open_file), name="open"),
    path("download/", stores_nothing(views.download), name="download"),
    path("tidy/", stores_nothing(views.tidy), name="tidy"),
    path("pushdown/open/", stores_nothing(pushdown.open_file), name="open_pushdown"),
    path("pushdown/download/", stores_nothing(pushdown.download), name="download_pushdown"),
    path("pushdown/tidy/", stores_nothing(pushdown.tidy), name="tidy_pushdown"),
    path("pushdown/run/", stores_nothing(pushdown.run), name="run_pushdown"),
]
