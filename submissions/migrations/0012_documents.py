from django.db import migrations

import submissions.models.base


class Migration(migrations.Migration):
    dependencies = [("submissions", "0011_unread_replies")]

    operations = [
        migrations.AddField(
            model_name="problem",
            name="starter_document",
            field=submissions.models.base.DocumentField(blank=True, help_text="What the editor opens with.", null=True),
        ),
        migrations.AddField(
            model_name="revision",
            name="reference_document",
            field=submissions.models.base.DocumentField(null=True),
        ),
        migrations.AddField(
            model_name="revision",
            name="given_document",
            field=submissions.models.base.DocumentField(blank=True, null=True),
        ),
    ]
