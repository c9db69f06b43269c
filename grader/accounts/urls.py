from django.contrib.auth import views
from django.urls import path

from grader.access import public

urlpatterns = [
    path("login/", public(views.LoginView.as_view()), name="login"),
    path("logout/", public(views.LogoutView.as_view()), name="logout"),
]
