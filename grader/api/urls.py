from django.urls import include, path

from grader.api import tokens, v1

urlpatterns = [
    path("api/v1/", include(v1.urls(), namespace="api")),
    path("accounts/tokens/", tokens.tokens, name="tokens"),
    path("accounts/tokens/<int:token_id>/revoke/", tokens.revoke, name="revoke_token"),
]
