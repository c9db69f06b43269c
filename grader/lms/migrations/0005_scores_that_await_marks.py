from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('lms', '0004_results_read_back'),
    ]

    operations = [
        migrations.AddField(
            model_name='delivery',
            name='awaits_marks',
            field=models.BooleanField(default=False, help_text='Then `points` are only those so far.'),
        ),
    ]
