"""Changes no table: only choices and help texts."""

import submissions.models.base
import submissions.models.coursework
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0001_initial'),
    ]

    operations = [
        migrations.AlterField(
            model_name='bulkfile',
            name='sender',
            field=submissions.models.base.JsonText(help_text='What its path says of who sent it, as a `Sender`.'),
        ),
        migrations.AlterField(
            model_name='result',
            name='layout_hash',
            field=models.CharField(blank=True, help_text='Identifies where the states are.', max_length=32),
        ),
        migrations.AlterField(
            model_name='result',
            name='machine_hash',
            field=models.CharField(blank=True, help_text='Identifies a wrong machine.', max_length=32),
        ),
        migrations.AlterField(
            model_name='revision',
            name='kind',
            field=models.CharField(choices=submissions.models.coursework.kind_choices, default='any', max_length=20),
        ),
    ]
