"""How far each stored result was checked, from its report."""

from django.apps.registry import Apps
from django.db import migrations

_AT_A_TIME = 500


def copy_from_reports(apps: Apps, _: object) -> None:
    results = apps.get_model("submissions", "Result").objects
    correct, last = results.filter(verdict="correct").order_by("pk"), 0
    while rows := list(correct.filter(pk__gt=last).values_list("pk", "report")[:_AT_A_TIME]):
        for pk, report in rows:
            if (bound := report.get("checked_up_to")) is not None:
                results.filter(pk=pk).update(checked_up_to=bound)
        last = rows[-1][0]


class Migration(migrations.Migration):
    dependencies = [("submissions", "0008_results_only_checked")]

    operations = [migrations.RunPython(copy_from_reports, migrations.RunPython.noop)]
