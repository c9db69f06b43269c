import django.contrib.auth.models
import django.contrib.auth.validators
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import submissions.models.base
import submissions.models.people
from decimal import Decimal
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('auth', '0012_alter_user_first_name_max_length'),
    ]

    operations = [
        migrations.CreateModel(
            name='Course',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('time_zone', models.CharField(default='UTC', max_length=64)),
                ('empty_word', models.CharField(choices=[('ε', 'ε'), ('λ', 'λ')], default='ε', max_length=1)),
                ('join_code', models.CharField(default=submissions.models.people.new_join_code, max_length=20, unique=True)),
                ('open_to_join', models.BooleanField(default=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
            ],
            options={
                'ordering': ('-id',),
            },
        ),
        migrations.CreateModel(
            name='Result',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('engine_version', models.CharField(max_length=20)),
                ('verdict', models.CharField(choices=[('correct', 'Correct'), ('incorrect', 'Incorrect'), ('invalid', 'Unreadable'), ('undecided', 'Undecided')], max_length=10)),
                ('score', models.DecimalField(decimal_places=4, max_digits=5)),
                ('witness', submissions.models.base.JsonText(null=True)),
                ('fingerprint', models.CharField(blank=True, help_text="Identifies the answer's language.", max_length=64)),
                ('layout_hash', models.CharField(blank=True, help_text='See submissions.resemblance.', max_length=32)),
                ('machine_hash', models.CharField(blank=True, help_text='See submissions.resemblance.', max_length=32)),
                ('seconds', models.FloatField(default=0, help_text='How long reading and grading took.')),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('report', submissions.models.base.JsonText()),
            ],
        ),
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('is_superuser', models.BooleanField(default=False, help_text='Designates that this user has all permissions without explicitly assigning them.', verbose_name='superuser status')),
                ('username', models.CharField(error_messages={'unique': 'A user with that username already exists.'}, help_text='Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.', max_length=150, unique=True, validators=[django.contrib.auth.validators.UnicodeUsernameValidator()], verbose_name='username')),
                ('first_name', models.CharField(blank=True, max_length=150, verbose_name='first name')),
                ('last_name', models.CharField(blank=True, max_length=150, verbose_name='last name')),
                ('email', models.EmailField(blank=True, max_length=254, verbose_name='email address')),
                ('is_staff', models.BooleanField(default=False, help_text='Designates whether the user can log into this admin site.', verbose_name='staff status')),
                ('is_active', models.BooleanField(default=True, help_text='Designates whether this user should be treated as active. Unselect this instead of deleting accounts.', verbose_name='active')),
                ('date_joined', models.DateTimeField(default=django.utils.timezone.now, verbose_name='date joined')),
                ('can_teach', models.BooleanField(default=False, help_text='May create courses.')),
                ('time_zone', models.CharField(blank=True, help_text="Blank means each course's own.", max_length=64)),
                ('placeholder', models.BooleanField(default=False, help_text='Holds a place in one course for someone on its roster. It cannot sign in.')),
                ('groups', models.ManyToManyField(blank=True, help_text='The groups this user belongs to. A user will get all permissions granted to each of their groups.', related_name='user_set', related_query_name='user', to='auth.group', verbose_name='groups')),
                ('user_permissions', models.ManyToManyField(blank=True, help_text='Specific permissions for this user.', related_name='user_set', related_query_name='user', to='auth.permission', verbose_name='user permissions')),
            ],
            options={
                'verbose_name': 'user',
                'verbose_name_plural': 'users',
                'abstract': False,
            },
            managers=[
                ('objects', django.contrib.auth.models.UserManager()),
            ],
        ),
        migrations.CreateModel(
            name='AuditEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('action', models.CharField(help_text='Such as problem.revised.', max_length=50)),
                ('description', models.TextField()),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('actor', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('student', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='audit', to='submissions.course')),
            ],
            options={
                'ordering': ('-id',),
            },
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('description', models.TextField(blank=True)),
                ('position', models.PositiveIntegerField(default=0)),
                ('published', models.BooleanField(default=False)),
                ('opens_at', models.DateTimeField(blank=True, null=True)),
                ('due_at', models.DateTimeField(blank=True, null=True)),
                ('closes_at', models.DateTimeField(blank=True, null=True)),
                ('solutions_at', models.DateTimeField(blank=True, null=True)),
                ('late_penalty', models.DecimalField(decimal_places=2, default=Decimal('0'), help_text='Percent of the earned points lost for each day, or part of a day, past the due time.', max_digits=5, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(100)])),
                ('max_attempts', models.PositiveIntegerField(blank=True, help_text='For each problem.', null=True, validators=[django.core.validators.MinValueValidator(1)])),
                ('counted', models.CharField(choices=[('best', 'The best attempt'), ('latest', 'The latest attempt')], default='best', max_length=10)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='assignments', to='submissions.course')),
            ],
            options={
                'ordering': ('position', 'id'),
            },
        ),
        migrations.CreateModel(
            name='Membership',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('student', 'Student'), ('ta', 'TA'), ('instructor', 'Instructor')], default='student', max_length=20)),
                ('student_number', models.CharField(blank=True, help_text="The school's (SIS) number.", max_length=100)),
                ('lms_id', models.CharField(blank=True, help_text="The ID in the LMS's own gradebook.", max_length=100)),
                ('lms_login', models.CharField(blank=True, help_text='The login name in the LMS.', max_length=254)),
                ('email', models.CharField(blank=True, help_text="The roster's. It opens no account.", max_length=254)),
                ('roster_name', models.CharField(blank=True, help_text='As “Last, First”.', max_length=310)),
                ('section', models.CharField(blank=True, max_length=200)),
                ('joined_at', models.DateTimeField(auto_now_add=True)),
                ('dropped_at', models.DateTimeField(blank=True, null=True)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to='submissions.course')),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='memberships', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Invitation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.CharField(choices=[('student', 'Student'), ('ta', 'TA'), ('instructor', 'Instructor')], default='student', max_length=20)),
                ('email', models.CharField(blank=True, max_length=254)),
                ('digest', models.CharField(blank=True, db_index=True, help_text='Blank until it is mailed.', max_length=64)),
                ('expires_at', models.DateTimeField()),
                ('mail', models.CharField(choices=[('none', 'Link made'), ('waiting', 'Being sent'), ('sent', 'Invited'), ('failed', 'Mail failed')], default='none', max_length=10)),
                ('tries', models.PositiveIntegerField(default=0)),
                ('send_at', models.DateTimeField(help_text='When a worker may next try to mail it.', null=True)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='invitations', to='submissions.course')),
                ('invited_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('place', models.ForeignKey(help_text='Null for staff.', null=True, on_delete=django.db.models.deletion.CASCADE, related_name='invitations', to='submissions.membership')),
            ],
        ),
        migrations.CreateModel(
            name='Problem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('statement', models.TextField(blank=True)),
                ('position', models.PositiveIntegerField(default=0)),
                ('points', models.DecimalField(decimal_places=2, default=Decimal('10'), max_digits=7, validators=[django.core.validators.MinValueValidator(0)])),
                ('reveal', models.CharField(choices=[('verdict', 'The verdict only'), ('counterexamples', 'Counterexamples'), ('location', 'Counterexamples, and where the mistake is'), ('repair', 'The full repair')], default='counterexamples', max_length=20)),
                ('starter', submissions.models.base.JsonText(blank=True, help_text='A native file that the editor opens with.', null=True)),
                ('assignment', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='problems', to='submissions.assignment')),
            ],
            options={
                'ordering': ('position', 'id'),
            },
        ),
        migrations.CreateModel(
            name='Override',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('points', models.DecimalField(blank=True, decimal_places=2, max_digits=7, null=True, validators=[django.core.validators.MinValueValidator(0)])),
                ('comment', models.TextField(blank=True)),
                ('updated_at', models.DateTimeField(auto_now=True)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='overrides', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='overrides', to='submissions.problem')),
            ],
        ),
        migrations.CreateModel(
            name='GroupFeedback',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('fingerprint', models.CharField(max_length=64)),
                ('score', models.DecimalField(blank=True, decimal_places=4, max_digits=5, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(1)])),
                ('comment', models.TextField(blank=True)),
                ('updated_at', models.DateTimeField(auto_now=True)),
                ('author', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='group_feedback', to='submissions.problem')),
            ],
        ),
        migrations.CreateModel(
            name='Draft',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('drawing', 'Drawing'), ('text', 'Text')], default='drawing', max_length=10)),
                ('content', submissions.models.base.JsonText(help_text='A string, exactly as it was sent.')),
                ('saved_at', models.DateTimeField(auto_now=True)),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='drafts', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='drafts', to='submissions.problem')),
            ],
        ),
        migrations.CreateModel(
            name='BulkUpload',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('filename', models.CharField(max_length=255)),
                ('status', models.CharField(choices=[('unpacking', 'Unpacking'), ('preview', 'Not graded yet'), ('running', 'Being handed in'), ('done', 'Handed in')], default='unpacking', max_length=10)),
                ('waive_lateness', models.BooleanField(default=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('overdue_at', models.DateTimeField(help_text='When the sweep steps in, if there is work to do.', null=True)),
                ('actor', models.ForeignKey(help_text='Who uploaded it, then who started it.', null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('assignment', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='bulk_uploads', to='submissions.assignment')),
                ('problem', models.ForeignKey(help_text='Null: the whole assignment.', null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.problem')),
            ],
            options={
                'ordering': ('-id',),
            },
        ),
        migrations.CreateModel(
            name='GradeEvent',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('type', models.CharField(choices=[('submission.graded', 'Submission Graded'), ('grade.changed', 'Grade Changed')], max_length=30)),
                ('points', models.DecimalField(decimal_places=2, max_digits=7, null=True)),
                ('out_of', models.DecimalField(decimal_places=2, max_digits=7)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('dispatched', models.BooleanField(default=False, help_text='Whether its deliveries have been made out.')),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='grade_events', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='events', to='submissions.problem')),
                ('result', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.result')),
            ],
        ),
        migrations.CreateModel(
            name='Revision',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('kind', models.CharField(choices=[('any', 'Any automaton or regular expression'), ('dfa', 'DFA'), ('nfa', 'NFA'), ('epsilon-free', 'NFA without empty moves'), ('regex', 'Regular expression'), ('minimal', 'Minimal DFA'), ('subset', 'Subset construction')], default='any', max_length=20)),
                ('alphabet', submissions.models.base.JsonText()),
                ('reference', submissions.models.base.JsonText()),
                ('reference_expression', models.TextField(blank=True)),
                ('reference_language', models.TextField(blank=True, help_text='The language expression, if written as one.')),
                ('given', submissions.models.base.JsonText(blank=True, null=True)),
                ('given_expression', models.TextField(blank=True)),
                ('complete', models.BooleanField(default=False)),
                ('max_states', models.PositiveIntegerField(blank=True, null=True)),
                ('partial_credit', models.BooleanField(default=True)),
                ('labels', models.CharField(default='lenient', max_length=10)),
                ('plus', models.CharField(default='union', max_length=10)),
                ('must_accept', submissions.models.base.JsonText(blank=True, default=list)),
                ('must_reject', submissions.models.base.JsonText(blank=True, default=list)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='revisions', to='submissions.problem')),
            ],
        ),
        migrations.AddField(
            model_name='result',
            name='revision',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='results', to='submissions.revision'),
        ),
        migrations.CreateModel(
            name='Regrade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('status', models.CharField(choices=[('preparing', 'Preparing'), ('ready', 'Ready to apply'), ('applying', 'Applying'), ('applied', 'Applied'), ('discarded', 'Discarded'), ('superseded', 'Overtaken by a newer revision')], default='preparing', max_length=10)),
                ('skip_preview', models.BooleanField(default=False)),
                ('grades_changed', models.PositiveIntegerField(default=0)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('finished_at', models.DateTimeField(null=True)),
                ('leased_until', models.DateTimeField(help_text='Until then, one worker has it to itself.', null=True)),
                ('overdue_at', models.DateTimeField(help_text='When the sweep steps in, if there is work to do.', null=True)),
                ('actor', models.ForeignKey(help_text='Who started it, then who applied it.', null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='regrades', to='submissions.problem')),
                ('revision', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.revision')),
            ],
            options={
                'ordering': ('-id',),
            },
        ),
        migrations.AddField(
            model_name='problem',
            name='revision',
            field=models.ForeignKey(editable=False, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.revision'),
        ),
        migrations.CreateModel(
            name='Submission',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('channel', models.CharField(choices=[('portal', 'Portal'), ('api', 'API'), ('webhook', 'Webhook'), ('bulk', 'Bulk upload')], default='portal', max_length=10)),
                ('idempotency_key', models.CharField(blank=True, help_text="A hash of the sender's key.", max_length=64)),
                ('filename', models.CharField(blank=True, max_length=255)),
                ('content', models.BinaryField()),
                ('received_at', models.DateTimeField()),
                ('lateness_waived', models.BooleanField(default=False)),
                ('status', models.CharField(choices=[('queued', 'Queued'), ('running', 'Running'), ('done', 'Done'), ('failed', 'Failed')], default='queued', max_length=10)),
                ('tries', models.PositiveIntegerField(default=0, help_text='How often a worker has claimed it.')),
                ('overdue_at', models.DateTimeField(help_text='When the sweep steps in. Null once finished.', null=True)),
                ('failure', models.TextField(blank=True)),
                ('settled', models.BooleanField(default=False, help_text='It has no score, and staff have dealt with that.')),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='submissions', to='submissions.problem')),
                ('result', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.result')),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='submissions', to=settings.AUTH_USER_MODEL)),
                ('submitted_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ('-received_at', '-id'),
            },
        ),
        migrations.AddField(
            model_name='result',
            name='submission',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='results', to='submissions.submission'),
        ),
        migrations.CreateModel(
            name='RegradeItem',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('status', models.CharField(choices=[('waiting', 'Waiting'), ('graded', 'Graded'), ('failed', 'Failed'), ('applied', 'Applied')], default='waiting', max_length=10)),
                ('tries', models.PositiveIntegerField(default=0, help_text='How often a worker took it and did not finish.')),
                ('regrade', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='items', to='submissions.regrade')),
                ('result', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.result')),
                ('submission', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='regrade_items', to='submissions.submission')),
            ],
        ),
        migrations.CreateModel(
            name='Grade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('points', models.DecimalField(decimal_places=2, help_text='Null: nothing counts yet.', max_digits=7, null=True)),
                ('out_of', models.DecimalField(decimal_places=2, max_digits=7)),
                ('days_late', models.PositiveIntegerField(default=0)),
                ('overridden', models.BooleanField(default=False)),
                ('attempts', models.PositiveIntegerField(default=0, help_text='Attempts that have a verdict.')),
                ('solved_on', models.PositiveIntegerField(help_text='The number of the first correct attempt.', null=True)),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='grades', to=settings.AUTH_USER_MODEL)),
                ('problem', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='grades', to='submissions.problem')),
                ('counted', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.submission')),
            ],
        ),
        migrations.CreateModel(
            name='BulkFile',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('path', models.TextField()),
                ('sender', submissions.models.base.JsonText(help_text='What the path says of whose it is: see submissions.bulk.senders.')),
                ('digest', models.CharField(blank=True, max_length=64)),
                ('readable', models.BooleanField(default=True, help_text='False for a PDF, a photo and the like.')),
                ('candidates', submissions.models.base.JsonText(default=list, help_text='The ids of the students whose it might be.')),
                ('doubtful', models.BooleanField(default=False, help_text='Matched, but worth a look.')),
                ('note', models.TextField(blank=True)),
                ('status', models.CharField(choices=[('waiting', 'Waiting'), ('left_out', 'Left out'), ('unusable', 'Cannot be opened'), ('not_work', 'Not an answer'), ('handed_in', 'Handed in'), ('repeated', 'Handed in before'), ('refused', 'Refused')], default='waiting', max_length=10)),
                ('content', models.BinaryField(help_text='Emptied once the upload is done with it.')),
                ('student', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='bulk_files', to=settings.AUTH_USER_MODEL)),
                ('upload', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='files', to='submissions.bulkupload')),
                ('problem', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.problem')),
                ('submission', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='submissions.submission')),
            ],
            options={
                'ordering': ('id',),
            },
        ),
        migrations.CreateModel(
            name='Extension',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('due_at', models.DateTimeField(blank=True, null=True)),
                ('closes_at', models.DateTimeField(blank=True, null=True)),
                ('extra_attempts', models.PositiveIntegerField(default=0)),
                ('assignment', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='extensions', to='submissions.assignment')),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='extensions', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('assignment', 'student'), name='one_extension')],
            },
        ),
        migrations.AddConstraint(
            model_name='membership',
            constraint=models.UniqueConstraint(fields=('course', 'user'), name='one_membership'),
        ),
        migrations.AddIndex(
            model_name='invitation',
            index=models.Index(condition=models.Q(('send_at__isnull', False)), fields=['send_at'], name='invitation_unsent'),
        ),
        migrations.AddConstraint(
            model_name='override',
            constraint=models.UniqueConstraint(fields=('problem', 'student'), name='one_override'),
        ),
        migrations.AddConstraint(
            model_name='groupfeedback',
            constraint=models.UniqueConstraint(fields=('problem', 'fingerprint'), name='one_group_feedback'),
        ),
        migrations.AddConstraint(
            model_name='draft',
            constraint=models.UniqueConstraint(fields=('problem', 'student', 'kind'), name='one_draft'),
        ),
        migrations.AddIndex(
            model_name='gradeevent',
            index=models.Index(condition=models.Q(('dispatched', False)), fields=['id'], name='event_undispatched'),
        ),
        migrations.AddConstraint(
            model_name='revision',
            constraint=models.UniqueConstraint(fields=('problem', 'number'), name='one_revision_a_number'),
        ),
        migrations.AddConstraint(
            model_name='regrade',
            constraint=models.UniqueConstraint(condition=models.Q(('finished_at', None)), fields=('problem',), name='one_open_regrade'),
        ),
        migrations.AddIndex(
            model_name='submission',
            index=models.Index(fields=['problem', 'student'], name='submission_by_problem'),
        ),
        migrations.AddIndex(
            model_name='submission',
            index=models.Index(fields=['student', 'received_at'], name='submission_by_student'),
        ),
        migrations.AddIndex(
            model_name='submission',
            index=models.Index(condition=models.Q(('overdue_at__isnull', False)), fields=['overdue_at'], name='submission_open'),
        ),
        migrations.AddIndex(
            model_name='submission',
            index=models.Index(condition=models.Q(('status', 'failed')), fields=['status'], name='submission_failed'),
        ),
        migrations.AddConstraint(
            model_name='submission',
            constraint=models.UniqueConstraint(condition=models.Q(('idempotency_key', ''), _negated=True), fields=('student', 'problem', 'idempotency_key'), name='one_submission_a_key'),
        ),
        migrations.AddIndex(
            model_name='result',
            index=models.Index(condition=models.Q(('verdict', 'undecided')), fields=['submission'], name='result_undecided'),
        ),
        migrations.AddIndex(
            model_name='regradeitem',
            index=models.Index(fields=['regrade', 'status', 'id'], name='regrade_item_by_status'),
        ),
        migrations.AddConstraint(
            model_name='grade',
            constraint=models.UniqueConstraint(fields=('problem', 'student'), name='one_grade'),
        ),
        migrations.AddIndex(
            model_name='bulkfile',
            index=models.Index(fields=['upload', 'status'], name='bulk_file_by_status'),
        ),
    ]
