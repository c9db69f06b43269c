import django.db.models.deletion
import django.utils.timezone
import grader.lms.models.lti
import grader.lms.models.webhooks
import submissions.models.base
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('submissions', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='ToolKey',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('private_pem', models.TextField()),
                ('public_pem', models.TextField()),
                ('signs_from', models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name='Connection',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('context_id', models.CharField(max_length=255)),
                ('title', models.CharField(max_length=200)),
                ('trusts_numbers', models.BooleanField(default=False, help_text='A student number identifies a member.')),
                ('roster_url', models.CharField(blank=True, max_length=2000)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lms_connections', to='submissions.course')),
            ],
        ),
        migrations.CreateModel(
            name='Inbox',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('secret', models.CharField(default=grader.lms.models.webhooks.new_secret, max_length=100)),
                ('old_secret', models.CharField(blank=True, max_length=100)),
                ('old_secret_until', models.DateTimeField(null=True)),
                ('course', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='inbox', to='submissions.course')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Invitation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('token', models.CharField(default=grader.lms.models.lti.new_token, max_length=64, unique=True)),
                ('expires_at', models.DateTimeField()),
                ('owner', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Link',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('resource_id', models.CharField(max_length=255)),
                ('title', models.CharField(blank=True, max_length=200)),
                ('line_item', models.CharField(blank=True, max_length=2000)),
                ('stale', models.BooleanField(default=True, help_text='Its scores have yet to be compared with the grades.')),
                ('assignment', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.assignment')),
                ('connection', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='links', to='lms.connection')),
                ('problem', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.problem')),
            ],
        ),
        migrations.CreateModel(
            name='Platform',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100)),
                ('issuer', models.CharField(max_length=255)),
                ('client_id', models.CharField(max_length=255)),
                ('login_url', models.CharField(max_length=2000)),
                ('token_url', models.CharField(max_length=2000)),
                ('token_audience', models.CharField(blank=True, max_length=2000)),
                ('key_set_url', models.CharField(max_length=2000)),
                ('deployments', submissions.models.base.JsonText(blank=True, default=list)),
                ('origins', submissions.models.base.JsonText(blank=True, default=list, help_text='The sites that may show us in a frame.')),
                ('refused_deployment', models.CharField(blank=True, help_text='From a signed launch.', max_length=255)),
                ('key_set', submissions.models.base.JsonText(null=True)),
                ('key_set_fetched_at', models.DateTimeField(null=True)),
                ('owner', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='Identity',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.CharField(max_length=255)),
                ('made_the_account', models.BooleanField(default=False)),
                ('user', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lms_identities', to=settings.AUTH_USER_MODEL)),
                ('platform', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='identities', to='lms.platform')),
            ],
        ),
        migrations.CreateModel(
            name='Handshake',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(default=grader.lms.models.lti.new_token, max_length=64, unique=True)),
                ('nonce', models.CharField(default=grader.lms.models.lti.new_token, max_length=64)),
                ('browser', models.CharField(default=grader.lms.models.lti.new_token, help_text='Kept in a cookie.', max_length=64)),
                ('login', submissions.models.base.JsonText(help_text='What the LMS sent to begin it.')),
                ('ticket', models.CharField(default=grader.lms.models.lti.new_token, max_length=64, unique=True)),
                ('claims', submissions.models.base.JsonText(help_text='Set once, from the verified token.', null=True)),
                ('expires_at', models.DateTimeField(db_index=True)),
                ('platform', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='lms.platform')),
            ],
        ),
        migrations.AddField(
            model_name='connection',
            name='platform',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='connections', to='lms.platform'),
        ),
        migrations.CreateModel(
            name='Receiver',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('stopped', models.BooleanField(default=False, help_text='Its deliveries are kept, and not sent.')),
                ('busy_until', models.DateTimeField(default=django.utils.timezone.now, help_text='The lease of the worker sending.')),
                ('paused_until', models.DateTimeField(default=django.utils.timezone.now)),
                ('woken_at', models.DateTimeField(help_text='When a worker was called that has yet to come.', null=True)),
                ('outages', models.PositiveIntegerField(default=0, help_text='Tries in a row that found it down.')),
                ('trouble', models.TextField(blank=True)),
                ('platform', models.OneToOneField(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='receiver', to='lms.platform')),
            ],
        ),
        migrations.CreateModel(
            name='Delivery',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('event', 'Event'), ('test', 'Test'), ('score', 'Score'), ('roster', 'Roster')], max_length=10)),
                ('status', models.CharField(choices=[('pending', 'On its way'), ('delivered', 'Delivered'), ('failed', 'Failed'), ('waiting', 'Waiting for the student'), ('mismatch', 'Differs from the LMS')], default='pending', max_length=10)),
                ('version', models.PositiveIntegerField(default=0, help_text='Rises when what is owed changes.')),
                ('due_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('tries', models.PositiveIntegerField(default=0)),
                ('first_tried_at', models.DateTimeField(null=True)),
                ('outcome', models.TextField(blank=True)),
                ('updated_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('message_id', models.UUIDField(default=uuid.uuid4)),
                ('points', models.DecimalField(decimal_places=2, max_digits=12, null=True)),
                ('out_of', models.DecimalField(decimal_places=2, max_digits=12, null=True)),
                ('submitted_at', models.DateTimeField(null=True)),
                ('stamped_at', models.DateTimeField(help_text='The timestamp that the last post carried.', null=True)),
                ('arrived_points', models.DecimalField(decimal_places=2, max_digits=12, null=True)),
                ('arrived_submitted_at', models.DateTimeField(null=True)),
                ('progress', submissions.models.base.JsonText(null=True)),
                ('connection', models.OneToOneField(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='roster_sync', to='lms.connection')),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='deliveries', to='submissions.course')),
                ('event', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.gradeevent')),
                ('membership', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='submissions.membership')),
                ('link', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='deliveries', to='lms.link')),
                ('receiver', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='deliveries', to='lms.receiver')),
            ],
        ),
        migrations.CreateModel(
            name='Seat',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.CharField(max_length=255)),
                ('name', models.CharField(blank=True, max_length=300)),
                ('role', models.CharField(choices=[('student', 'Student'), ('ta', 'TA'), ('instructor', 'Instructor')], help_text='The last that the LMS gave.', max_length=20)),
                ('confirmed', models.BooleanField(default=True)),
                ('seen_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('stale', models.BooleanField(default=True, help_text='Its scores have yet to be compared with its grades.')),
                ('connection', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='seats', to='lms.connection')),
                ('membership', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='seats', to='submissions.membership')),
            ],
        ),
        migrations.CreateModel(
            name='Webhook',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('secret', models.CharField(default=grader.lms.models.webhooks.new_secret, max_length=100)),
                ('old_secret', models.CharField(blank=True, max_length=100)),
                ('old_secret_until', models.DateTimeField(null=True)),
                ('url', models.CharField(max_length=2000)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='webhooks', to='submissions.course')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddField(
            model_name='receiver',
            name='webhook',
            field=models.OneToOneField(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='receiver', to='lms.webhook'),
        ),
        migrations.AddIndex(
            model_name='link',
            index=models.Index(condition=models.Q(('stale', True)), fields=['id'], name='link_stale'),
        ),
        migrations.AddConstraint(
            model_name='link',
            constraint=models.UniqueConstraint(fields=('connection', 'resource_id'), name='one_link'),
        ),
        migrations.AddConstraint(
            model_name='link',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('assignment', None), ('problem__isnull', False)), models.Q(('assignment__isnull', False), ('problem', None)), _connector='OR'), name='link_has_one_target'),
        ),
        migrations.AddConstraint(
            model_name='platform',
            constraint=models.UniqueConstraint(fields=('issuer', 'client_id'), name='one_registration'),
        ),
        migrations.AddConstraint(
            model_name='identity',
            constraint=models.UniqueConstraint(fields=('platform', 'subject'), name='one_user_a_subject'),
        ),
        migrations.AddConstraint(
            model_name='identity',
            constraint=models.UniqueConstraint(fields=('platform', 'user'), name='one_subject_a_user'),
        ),
        migrations.AddConstraint(
            model_name='connection',
            constraint=models.UniqueConstraint(fields=('platform', 'context_id'), name='one_connection'),
        ),
        migrations.AddIndex(
            model_name='delivery',
            index=models.Index(condition=models.Q(('status', 'pending')), fields=['receiver', 'due_at'], name='delivery_due'),
        ),
        migrations.AddIndex(
            model_name='delivery',
            index=models.Index(fields=['status', 'kind', 'updated_at'], name='delivery_by_status'),
        ),
        migrations.AddIndex(
            model_name='delivery',
            index=models.Index(fields=['course', 'updated_at'], name='delivery_log'),
        ),
        migrations.AddConstraint(
            model_name='delivery',
            constraint=models.UniqueConstraint(fields=('link', 'membership'), name='one_score'),
        ),
        migrations.AddIndex(
            model_name='seat',
            index=models.Index(condition=models.Q(('stale', True)), fields=['id'], name='seat_stale'),
        ),
        migrations.AddConstraint(
            model_name='seat',
            constraint=models.UniqueConstraint(fields=('connection', 'subject'), name='one_seat'),
        ),
    ]
