"""Where this app takes part in what the layers below it do."""

import logging

from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db import connection
from django.db.models.signals import post_delete, post_migrate, post_save
from django.dispatch import receiver
from django.http import HttpRequest

from grader.accounts.passwords import was_reset
from grader.lms.lti import addresses, identities, sessions
from grader.lms.models import Connection, Invitation, KeySet, Link, Platform
from submissions.models import Course, Problem, User
from submissions.people import admission

logger = logging.getLogger(__name__)


@receiver((post_save, post_delete), sender=Problem)
def recompute_totals(instance: Problem, **_: object) -> None:
    """Adding, moving or removing a problem changes assignment totals without any grade event."""
    totals = Link.objects.filter(connection__course__assignments=instance.assignment_id, problem=None)
    for pk in totals.order_by("pk").values_list("pk", flat=True):  # In the order that dispatch locks them.
        Link.objects.filter(pk=pk).update(stale=True)


@receiver(admission.has_an_lms)
def is_connected(course: Course, **_: object) -> bool:
    return Connection.objects.filter(course=course).exists()


@receiver(user_logged_in)
def lift_the_launch_limits(request: HttpRequest, **_: object) -> None:
    """A password opens the whole account. A launch sets its limits after this."""
    request.session.pop(sessions.PLATFORM_KEY, None)


@receiver(was_reset)
def distrust_earlier_links(user: User, **_: object) -> None:
    identities.suspend_all(user)
    Invitation.objects.filter(owner=user).delete()


@receiver(post_delete, sender=Platform)
def delete_its_keys(instance: Platform, **_: object) -> None:
    KeySet.objects.filter(pk=instance.own_keys_id or 0).delete()


@receiver(post_migrate)
def name_those_without_our_key(app_config: AppConfig, **_: object) -> None:
    """On the upgrade that deleted the shared key, and on every start until each LMS has its own."""
    if app_config.label != "lms" or KeySet._meta.db_table not in connection.introspection.table_names():
        return
    waiting = KeySet.objects.filter(platform__shares_key=True).order_by("pk")
    for name, *described in waiting.values_list("name", "platform__name", "platform__client_id"):
        logger.warning(
            "Grades wait for the LMS “%s” (client ID %s), because the shared key is gone. Have its "
            "administrator paste %s as the tool's Public keyset (Moodle) or Public JWK URL (Canvas).",
            *described,
            addresses.ours("lms:own_key_set", name),
        )
