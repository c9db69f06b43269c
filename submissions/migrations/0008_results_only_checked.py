from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0007_existing_pushdown_problems'),
    ]

    operations = [
        migrations.AddField(
            model_name='result',
            name='checked_up_to',
            field=models.PositiveIntegerField(blank=True, help_text='Of an answer that is correct as far as it was checked, and not proved.', null=True),
        ),
        migrations.AddIndex(
            model_name='result',
            index=models.Index(condition=models.Q(('checked_up_to__isnull', False)), fields=['submission'], name='result_unproved'),
        ),
    ]
