import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('submissions', '0015_parts_and_no_reference'),
    ]

    operations = [
        migrations.CreateModel(
            name='Mark',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('adjustment', models.DecimalField(decimal_places=2, help_text='Points on top of the items.', max_digits=7, null=True)),
                ('comment', models.TextField(blank=True)),
                ('seen_up_to', models.BigIntegerField(help_text="The student's latest submission when it was marked. A later one outdates the mark. Null while it gives neither an item nor points, which is no mark and never a 0.", null=True)),
                ('marked_at', models.DateTimeField(auto_now=True)),
            ],
        ),
        migrations.CreateModel(
            name='MarkedItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
            ],
        ),
        migrations.CreateModel(
            name='Reservation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('until', models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name='RubricItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveIntegerField(default=0)),
                ('points', models.DecimalField(decimal_places=2, help_text='Negative for a deduction.', max_digits=7)),
                ('text', models.TextField()),
            ],
            options={
                'ordering': ('position', 'id'),
            },
        ),
        migrations.CreateModel(
            name='SavedComment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField()),
            ],
            options={
                'ordering': ('id',),
            },
        ),
        migrations.AddField(
            model_name='grade',
            name='automatic_points',
            field=models.DecimalField(decimal_places=2, max_digits=7, null=True),
        ),
        migrations.AddField(
            model_name='grade',
            name='awaits_marks',
            field=models.BooleanField(default=False, help_text='It is unmarked or its mark is not released, so `points` is not final.'),
        ),
        migrations.AddField(
            model_name='grade',
            name='marked_points',
            field=models.DecimalField(decimal_places=2, help_text='Null until the mark is released.', max_digits=7, null=True),
        ),
        migrations.AddField(
            model_name='grade',
            name='unmarked',
            field=models.BooleanField(default=False, help_text='It is in the queue for marking.'),
        ),
        migrations.AddField(
            model_name='grade',
            name='writing',
            field=models.ForeignKey(help_text='The one to mark.', null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.submission'),
        ),
        migrations.AddField(
            model_name='gradeevent',
            name='awaits_marks',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='problem',
            name='asks_justification',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='problem',
            name='justification_prompt',
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name='problem',
            name='marked_points',
            field=models.DecimalField(blank=True, decimal_places=2, help_text="How many of `points` staff give: a justification's, or all of a written answer's.", max_digits=7, null=True, validators=[django.core.validators.MinValueValidator(0)]),
        ),
        migrations.AddField(
            model_name='problem',
            name='marks',
            field=models.CharField(choices=[('hidden', 'Not released'), ('released', 'Released'), ('reopened', 'Released, and open again')], default='hidden', max_length=10),
        ),
        migrations.AddField(
            model_name='submission',
            name='is_justification',
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name='draft',
            name='kind',
            field=models.CharField(choices=[('drawing', 'Drawing'), ('text', 'Text'), ('justification', 'Justification')], default='drawing', max_length=20),
        ),
        migrations.AlterField(
            model_name='groupfeedback',
            name='verdict',
            field=models.CharField(choices=[('correct', 'Correct'), ('incorrect', 'Incorrect'), ('invalid', 'Unreadable'), ('undecided', 'Undecided'), ('handed_in', 'Handed in')], default='incorrect', max_length=10),
        ),
        migrations.AlterField(
            model_name='result',
            name='verdict',
            field=models.CharField(choices=[('correct', 'Correct'), ('incorrect', 'Incorrect'), ('invalid', 'Unreadable'), ('undecided', 'Undecided'), ('handed_in', 'Handed in')], max_length=10),
        ),
        migrations.AddIndex(
            model_name='grade',
            index=models.Index(condition=models.Q(('awaits_marks', True)), fields=['problem'], name='grade_awaits_marks'),
        ),
        migrations.AddField(
            model_name='mark',
            name='marker',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='mark',
            name='writing',
            field=models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='mark', to='submissions.submission'),
        ),
        migrations.AddField(
            model_name='markeditem',
            name='mark',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.mark'),
        ),
        migrations.AddField(
            model_name='reservation',
            name='marker',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='reservation',
            name='writing',
            field=models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='reservation', to='submissions.submission'),
        ),
        migrations.AddField(
            model_name='rubricitem',
            name='problem',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='rubric', to='submissions.problem'),
        ),
        migrations.AddField(
            model_name='markeditem',
            name='item',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.rubricitem'),
        ),
        migrations.AddField(
            model_name='mark',
            name='items',
            field=models.ManyToManyField(related_name='marks', through='submissions.MarkedItem', to='submissions.rubricitem'),
        ),
        migrations.AddField(
            model_name='savedcomment',
            name='problem',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='saved_comments', to='submissions.problem'),
        ),
        migrations.AddConstraint(
            model_name='markeditem',
            constraint=models.UniqueConstraint(fields=('mark', 'item'), name='an_item_once_a_mark'),
        ),
    ]
