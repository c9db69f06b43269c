from django.urls import path

from grader.formalisms.arguments import game_views
from grader.formalisms.tools import tabs
from grader.workbench import views

app_name = "workbench"
urlpatterns = [
    *(path(tab.path, views.workbench, name=tab.name) for tab in tabs()),
    path("pumping/", game_views.pumping_game, name="pumping"),
]
