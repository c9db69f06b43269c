"""A bare page that holds whatever template a test gives it, for trying the editor and player on their own."""

from django.http import HttpResponse
from django.template import engines
from django.urls import include, path

from grader.access import signed_in

FRAME = """{% extends "base.html" %}{% load formalisms %}{% block title %}Stage{% endblock %}
{% block content %}<h1>Stage</h1><form method="post">{% csrf_token %}BODY</form>{% endblock %}"""

scene = {}


@signed_in
def show(request):
    template = engines["django"].from_string(FRAME.replace("BODY", scene["body"]))
    return HttpResponse(template.render(scene["context"], request))


urlpatterns = [path("stage/", show), path("", include("grader.urls"))]
