"""Times and browsers that the tests of an exam's fairness share."""

from datetime import timedelta

from django.test import Client
from django.urls import reverse
from django.utils import timezone
from django.utils.html import strip_tags

from grader.api.models import Token
from submissions.models import User
from tests.support.school import PASSWORD


def hours(count):
    return timezone.now() + timedelta(hours=count)


def browser_of(user):
    """It serves for the API too."""
    client = Client(headers={"Authorization": f"Bearer {Token.issue(user, 'test')}"})
    client.force_login(user)
    return client


def said(response):
    return " ".join(strip_tags(response.text).split())


def read(user, name, *ids):
    return said(browser_of(user).get(reverse(name, args=ids)))


def sign_up_and_join(school, username="second", **details):
    user = User.objects.create_user(username, password=PASSWORD, **details)
    browser_of(user).post(reverse("portal:join", args=[school.course.join_code]))
    return user
