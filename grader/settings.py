"""Every setting comes from the environment. docs/operations.md lists them."""

from pkgutil import iter_modules
from typing import Any
from urllib.parse import urlsplit

import environ

from automata.core.limits import DEFAULT_LIMITS, Limits
from grader import formalisms
from grader.operations.datadir import open_data_dir, secret_key
from grader.operations.processes import DEFAULT_WORKERS

env = environ.Env()

DATA_DIR = open_data_dir()
SECRET_KEY = env.str("NERODE_SECRET_KEY", "") or secret_key(DATA_DIR)
DEBUG = env.bool("NERODE_DEBUG", False)

# Limits

NERODE_LIMITS = Limits(
    **{name: env.int(f"NERODE_MAX_{name.upper()}", value) for name, value in DEFAULT_LIMITS._asdict().items()}
)
NERODE_SUBMISSIONS_PER_MINUTE: int = env.int("NERODE_SUBMISSIONS_PER_MINUTE", 30)
NERODE_WORK_SECONDS_PER_MINUTE: int = env.int("NERODE_WORK_SECONDS_PER_MINUTE", 20)
NERODE_BODY_SECONDS: int = env.int("NERODE_BODY_SECONDS", 30)
NERODE_JOB_SECONDS: int = env.int("NERODE_JOB_SECONDS", 30)
NERODE_JOB_MEMORY_MB: int = env.int("NERODE_JOB_MEMORY_MB", 1024)
DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * NERODE_LIMITS.file_bytes  # Pasted text grows as a form encodes it.

# The address that people use. An https address means a TLS proxy in front of us.

NERODE_URL: str = (env.str("NERODE_URL", "") or "http://127.0.0.1:8000").rstrip("/")
_url = urlsplit(NERODE_URL)
ALLOWED_HOSTS = [
    _url.hostname,
    "localhost",
    "127.0.0.1",
    "[::1]",
    *env.list("NERODE_ALLOWED_HOSTS", default=[]),
]
CSRF_TRUSTED_ORIGINS = [f"{_url.scheme}://{_url.netloc}"]
if _url.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^(healthz|readyz|metrics)$"]
    SECURE_HSTS_SECONDS = 31_536_000
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# Off unless asked for: a proxy that does not set X-Request-Start passes on whatever a student put in it.
NERODE_TRUST_REQUEST_START: bool = env.bool("NERODE_TRUST_REQUEST_START", False)

# Hosts, each a name or name:port, that webhooks and LTI may reach on a private network or without https.

NERODE_OUTBOUND_ALLOWED_HOSTS: list[str] = env.list("NERODE_OUTBOUND_ALLOWED_HOSTS", default=[])

# Database

if env.str("DATABASE_URL", ""):
    _database: dict[str, Any] = env.db("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "nerode.sqlite3"}
if _database["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes writers queue instead of failing. FULL puts an acknowledged upload on the disk.
    _database["OPTIONS"] = {
        "timeout": 30,
        "transaction_mode": "IMMEDIATE",
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
elif env.bool("NERODE_PREPARE_STATEMENTS", True):
    from grader.operations.postgresql import PREPARING

    _database["OPTIONS"] = PREPARING | _database.get("OPTIONS", {})
DATABASES = {"default": {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **_database}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Celery. The database row is the job, so there is no result backend, no late acknowledgement and no retry.

CELERY_BROKER_URL = env.str("REDIS_URL", "") or "filesystem://localhost"
if CELERY_BROKER_URL.startswith("filesystem:"):
    CELERY_BROKER_TRANSPORT = "grader.operations.filebroker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any] = {
        "data_folder_in": str(DATA_DIR / "broker"),
        "control_folder": str(DATA_DIR / "broker-control"),
        "polling_interval": 0.02,
    }
    CELERY_WORKER_PREFETCH_MULTIPLIER = (
        0  # This transport sleeps for 2 s whenever a prefetch limit is reached.
    )
else:
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "max_retries": 0,
        "socket_timeout": 2,
        "socket_connect_timeout": 1,
        "ack_emulation": False,
    }
    CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_DB_REUSE_MAX = 10_000  # Otherwise Celery connects to the database afresh for every task.
CELERY_TASK_DEFAULT_QUEUE = "live"
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_TIME_LIMIT = NERODE_JOB_SECONDS
# Celery's own default is a process, and so a database connection, for every core.
CELERY_WORKER_CONCURRENCY = int(env.str("NERODE_LIVE_WORKERS", "") or DEFAULT_WORKERS)
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False

# Web

INSTALLED_APPS = [
    "submissions",
    "grader",
    "grader.accounts",
    "grader.api",
    "grader.dashboard",
    "grader.diagrams",
    *(f"grader.formalisms.{folder.name}" for folder in iter_modules(formalisms.__path__) if folder.ispkg),
    "grader.lms",
    "grader.operations",
    "grader.portal",
    "grader.workbench",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "grader.lms.framing.LaunchMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "grader.operations.oversize.middleware",
    "grader.writes.middleware.WritesMiddleware",
]
ROOT_URLCONF = "grader.urls"
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "grader.access.page_context",
            ],
            "builtins": ["grader.writes.tags"],
        },
    }
]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
        "object-src": ["'none'"],
    }
}
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # Served from the installed package: there is no collectstatic step.
TIME_ZONE = "UTC"
USE_I18N = False

# Accounts

AUTH_USER_MODEL = "submissions.User"
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "login"
CSRF_FAILURE_VIEW = "grader.portal.views.held.csrf_failure"
NERODE_SIGN_UP: bool = env.bool("NERODE_SIGN_UP", True)
NERODE_PROXIES: int = env.int("NERODE_PROXIES", int(_url.scheme == "https"))
AUTH_PASSWORD_VALIDATORS = [
    *(
        {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
        for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
    ),
    {"NAME": "grader.accounts.passwords.RevokeTokens"},
]

# Mail. Without EMAIL_URL each message becomes a file in the data folder.

if env.str("EMAIL_URL", ""):
    globals().update(env.email_url("EMAIL_URL"))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("NERODE_MAIL_FROM", "") or f"Nerode <nerode@{_url.hostname}>"

# Monitoring

NERODE_SILENCE_SECONDS: int = env.int("NERODE_SILENCE_SECONDS", 60)
NERODE_METRICS_TOKEN: str = env.str("NERODE_METRICS_TOKEN", "")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {
            "class": "logging.Formatter" if DEBUG else "grader.operations.logs.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "line"}},
    "loggers": {"urllib3": {"level": "ERROR"}},  # It quotes whole URLs, and a webhook's can be a secret.
    "root": {"handlers": ["console"], "level": env.str("NERODE_LOG_LEVEL", "WARNING")},
}
