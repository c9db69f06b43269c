import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("lms", "0003_delete_the_shared_key"),
    ]

    operations = [
        migrations.AlterField(
            model_name="toolkey",
            name="key_set",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="keys", to="lms.keyset"
            ),
        ),
        migrations.AddField(
            model_name="delivery",
            name="column",
            field=models.OneToOneField(
                null=True,
                on_delete=django.db.models.deletion.CASCADE,
                related_name="read_back",
                to="lms.link",
            ),
        ),
        migrations.AddField(
            model_name="link",
            name="all_or_nothing",
            field=models.BooleanField(default=False, help_text="Less than full marks is sent as 0."),
        ),
        migrations.AddField(
            model_name="link",
            name="maximum",
            field=models.DecimalField(
                decimal_places=2,
                help_text="The column's, as last read from the LMS.",
                max_digits=12,
                null=True,
            ),
        ),
        migrations.AddField(
            model_name="seat",
            name="role_in_doubt",
            field=models.BooleanField(
                default=False,
                help_text="Staff who launched as a learner. The roster says whether they are one.",
            ),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="kind",
            field=models.CharField(
                choices=[
                    ("event", "Event"),
                    ("test", "Test"),
                    ("score", "Score"),
                    ("roster", "Roster"),
                    ("results", "Results"),
                ],
                max_length=10,
            ),
        ),
        migrations.AlterField(
            model_name="delivery",
            name="status",
            field=models.CharField(
                choices=[
                    ("pending", "On its way"),
                    ("delivered", "Delivered"),
                    ("failed", "Failed"),
                    ("waiting", "Waiting for the student"),
                    ("held", "Held until scores are released"),
                    ("mismatch", "Differs from the LMS"),
                    ("dismissed", "Dismissed"),
                ],
                default="pending",
                max_length=10,
            ),
        ),
        migrations.AlterField(
            model_name="platform",
            name="shares_key",
            field=models.BooleanField(
                default=False,
                help_text="It was given the first release's shared key, and has yet to accept its own.",
            ),
        ),
    ]
