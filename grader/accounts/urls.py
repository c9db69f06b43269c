from django.contrib.auth.views import LogoutView
from django.urls import path

from grader.access import public, signed_in
from grader.accounts import views
from grader.writes import acts, outside_the_session

urlpatterns = [
    path("", views.account, name="account"),
    path("login/", outside_the_session(public(views.SignIn.as_view())), name="login"),
    path("logout/", outside_the_session(public(LogoutView.as_view())), name="logout"),
    path("signup/", views.sign_up, name="sign_up"),
    path("verify/", views.verify_address, name="verify_address"),
    path("password/", acts(signed_in(views.ChangePassword.as_view())), name="password_change"),
    path("reset/", outside_the_session(public(views.AskForReset.as_view())), name="password_reset"),
    path("reset/sent/", views.reset_sent, name="password_reset_done"),
    path(
        "reset/<uidb64>/<token>/",
        outside_the_session(public(views.ChooseNewPassword.as_view())),
        name="password_reset_confirm",
    ),
]
