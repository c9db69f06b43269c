from django.urls import include, path

from grader.lms.views import (
    arrival,
    choosing,
    course,
    deliveries,
    entering,
    launching,
    own_identities,
    people,
    platforms,
    webhooks,
)

app_name = "lms"

_in_a_course = [
    path("", course.overview, name="course"),
    path("connections/<int:connection_id>/", course.change_connection, name="connection"),
    path("connections/<int:connection_id>/people/", people.people, name="people"),
    path("links/<int:link_id>/", course.change_link, name="link"),
    path("choose/", choosing.choose, name="choose"),
    path("deliveries/", deliveries.delivery_log, name="deliveries"),
    path("deliveries/resend/", deliveries.resend, name="resend"),
    path("deliveries/dismiss/", deliveries.dismiss, name="dismiss"),
    path("deliveries/clear/", deliveries.clear, name="clear"),
    path("webhooks/", webhooks.new_webhook, name="new_webhook"),
    path("webhooks/<int:webhook_id>/", webhooks.webhook_page, name="webhook"),
    path("inbox/", webhooks.inbox_page, name="inbox"),
]

urlpatterns = [
    path("lti/login/", launching.login, name="login"),
    path("lti/launch/", launching.launch, name="launch"),
    path("lti/enter/", entering.enter, name="enter"),
    path("lti/new-tab/", launching.new_tab, name="new_tab"),
    path("lti/registrations/<slug:name>/login/", launching.login, name="own_login"),
    path("lti/registrations/<slug:name>/jwks.json", platforms.key_set, name="own_key_set"),
    path("lti/registrations/<slug:name>/canvas.json", platforms.canvas_configuration, name="own_canvas"),
    path("lti/register/", platforms.register, name="register"),
    path("lti/arrival/<int:problem_id>/", arrival.arrival, name="arrival"),
    path("webhooks/courses/<int:course_id>/submissions", webhooks.receive, name="receive"),
    path("accounts/lms/", own_identities.own_identity, name="own_identity"),
    path("accounts/lms/other/", own_identities.other_account, name="other_account"),
    path("teach/lms/", platforms.platform_list, name="platforms"),
    path("teach/lms/new/", platforms.new_platform, name="new_platform"),
    path("teach/lms/<int:platform_id>/", platforms.platform_page, name="platform"),
    path("teach/lms/<int:platform_id>/delete/", platforms.delete_platform, name="delete_platform"),
    path("teach/courses/<int:course_id>/lms/", include(_in_a_course)),
]
