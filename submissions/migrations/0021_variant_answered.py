from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0020_practice'),
    ]

    operations = [
        migrations.AddField(
            model_name='submission',
            name='variant_key',
            field=models.CharField(blank=True, help_text='Of the variant that it answers.', max_length=16),
        ),
    ]
