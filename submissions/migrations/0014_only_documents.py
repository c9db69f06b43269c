from django.db import migrations

import submissions.models.base


class Migration(migrations.Migration):
    dependencies = [("submissions", "0013_existing_problems_as_documents")]

    operations = [
        migrations.AlterField(
            model_name="revision", name="reference_document", field=submissions.models.base.DocumentField()
        ),
        migrations.RemoveField(model_name="problem", name="starter"),
        migrations.RemoveField(model_name="revision", name="reference"),
        migrations.RemoveField(model_name="revision", name="reference_expression"),
        migrations.RemoveField(model_name="revision", name="reference_language"),
        migrations.RemoveField(model_name="revision", name="given"),
        migrations.RemoveField(model_name="revision", name="given_expression"),
        migrations.RemoveField(model_name="revision", name="complete"),
        migrations.RemoveField(model_name="revision", name="max_states"),
        migrations.RemoveField(model_name="revision", name="labels"),
    ]
