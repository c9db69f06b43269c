from django.urls import path

from grader.formalisms.arguments import game_views
from grader.formalisms.tools import tabs
from grader.workbench import practice, views

app_name = "workbench"
urlpatterns = [
    *(path(tab.path, views.workbench, name=tab.name) for tab in tabs()),
    path("pumping/", game_views.pumping_game, name="pumping"),
    path("practice/", practice.drills, name="drills"),
    path("practice/<slug:kind>/", practice.drill_page, name="drill"),
    path("problems/<int:problem_id>/", practice.problem_page, name="practice"),
]
