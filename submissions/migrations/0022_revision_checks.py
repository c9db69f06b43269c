import submissions.models.base
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0021_variant_answered'),
    ]

    operations = [
        migrations.CreateModel(
            name='RevisionCheck',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('subject', submissions.models.base.JsonText(help_text="The revision's fields, and the starter's document.")),
                ('total', models.PositiveIntegerField(help_text='Its steps: one review, or one for each variant.')),
                ('done', models.PositiveIntegerField(default=0)),
                ('found', submissions.models.base.JsonText(default=list, help_text='The review, or the fields of each variant so far.')),
                ('faults', submissions.models.base.JsonText(default=list, help_text='Why it ended before its last step.')),
                ('tries', models.PositiveIntegerField(default=0, help_text='Since it last got further.')),
                ('overdue_at', models.DateTimeField(blank=True, db_index=True, help_text='Null once it has ended.', null=True)),
                ('leased_until', models.DateTimeField(blank=True, null=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.AddField(
            model_name='problem',
            name='review_digest',
            field=models.CharField(blank=True, editable=False, help_text='The `RevisionCheck` that is kept for it.', max_length=64),
        ),
    ]
