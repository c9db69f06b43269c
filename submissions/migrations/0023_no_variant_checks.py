from django.db import migrations


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0022_revision_checks'),
    ]

    operations = [
        migrations.DeleteModel(
            name='VariantCheck',
        ),
    ]
