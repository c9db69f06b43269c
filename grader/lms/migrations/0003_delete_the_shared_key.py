from typing import Any

from django.db import migrations


def give_each_its_own(apps: Any, schema_editor: object) -> None:
    """A set's first key is made when it is first asked for. `shares_key` stays until the LMS accepts it."""
    KeySet, Platform = apps.get_model("lms", "KeySet"), apps.get_model("lms", "Platform")
    for platform in Platform.objects.filter(own_keys=None):
        platform.own_keys = KeySet.objects.create()
        platform.save(update_fields=["own_keys"])
    apps.get_model("lms", "ToolKey").objects.filter(key_set=None).delete()


class Migration(migrations.Migration):
    dependencies = [("lms", "0002_own_keys_and_identities")]

    operations = [migrations.RunPython(give_each_its_own, migrations.RunPython.noop)]
