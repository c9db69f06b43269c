"""A pushdown problem that names no way of accepting now takes a machine at its word."""

from django.apps.registry import Apps
from django.db import migrations


def keep_final_state(apps: Apps, _: object) -> None:
    """The pages of the problems that exist have told students that acceptance is by final state."""
    revisions = apps.get_model("submissions", "Revision").objects
    for pk, settings in list(revisions.filter(kind="pda").values_list("pk", "settings")):
        revisions.filter(pk=pk).update(settings={"accept_by": "final"} | settings)


class Migration(migrations.Migration):
    dependencies = [("submissions", "0006_existing_courses")]

    operations = [migrations.RunPython(keep_final_state, migrations.RunPython.noop)]
