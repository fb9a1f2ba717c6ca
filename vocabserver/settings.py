"""Production settings. There is no development mode."""

import os
from datetime import timedelta
from pathlib import Path
from urllib.parse import unquote, urlsplit

import django_stubs_ext

from .environment import data_folder, database, web_address, whole_number

django_stubs_ext.monkeypatch()

HOME = data_folder()
BASE_URI = web_address("VOCABSERVER_BASE_URI")

# A wheel carries templates/ and fixtures/ inside this package. A clone has them beside it.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
VOCABULARY_FIXTURES = _ASSETS / "fixtures"
MANUAL = _ASSETS / "docs"

DEBUG = False
SECRET_KEY = os.environ.get("VOCABSERVER_SECRET_KEY") or (HOME / "secret-key").read_text()
# No URI, redirect or link is built from the Host header, so any host is safe by default.
ALLOWED_HOSTS = os.environ.get("VOCABSERVER_ALLOWED_HOSTS", "*").replace(",", " ").split()
_base = urlsplit(BASE_URI)
CSRF_TRUSTED_ORIGINS = [f"{_base.scheme}://{_base.netloc}"] if BASE_URI else []
FORCE_SCRIPT_NAME = unquote(_base.path) or None
SESSION_COOKIE_PATH = CSRF_COOKIE_PATH = LANGUAGE_COOKIE_PATH = _base.path or "/"

PROXIES = whole_number("VOCABSERVER_PROXIES", 0)
if PROXIES and _base.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = _base.netloc
    SECURE_REDIRECT_EXEMPT = [r"(^|/)(healthz|readyz)$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = bool(
        whole_number("VOCABSERVER_HSTS_SUBDOMAINS", 0)
    )
RATE_LIMITS = {
    kind: whole_number(f"VOCABSERVER_{kind.upper()}_RATE", a_minute)
    for kind, a_minute in (("validation", 60), ("reconciliation", 1200), ("SPARQL", 600))
}

INSTALLED_APPS = [
    "concepts",
    "concepts.apps.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "django_tasks_db",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "concepts.web.middleware.without_nul",
    "concepts.web.middleware.hosts.foreign_uris",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "concepts.web.middleware.throttling.rate_limits",
    "concepts.web.middleware.chunked_bodies.read_to_the_end",
    "concepts.web.middleware.for_the_admin",
    "concepts.web.middleware.write_queue.TakeTurns",
    "concepts.web.middleware.one_release",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "concepts.web.failures.DatabaseFailures",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "vocabserver.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"

DATABASES = {"default": database(HOME)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

_is_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
# In each process. Each keeps a connection, which only PostgreSQL has to spare.
WEB_THREADS = 16 if _is_sqlite else 8

# A search for matches can take hours, and must not hold up a publication.
JOB_QUEUES = ["default", "matches"]
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": JOB_QUEUES}}
# SQLite has one writer at a time, and while a job runs that is the job.
_jobs_cache = (
    ("filebased.FileBasedCache", HOME / "jobs")
    if _is_sqlite
    else ("db.DatabaseCache", "job_pulses")
)
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 20_000},
    },
    "template_fragments": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "LOCATION": "fragments",
    },
    "jobs": {"BACKEND": f"django.core.cache.backends.{_jobs_cache[0]}", "LOCATION": _jobs_cache[1]},
}

AUTHENTICATION_BACKENDS = [
    "concepts.web.middleware.throttling.SignInThrottle",
    "django.contrib.auth.backends.ModelBackend",
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "concepts.web.middleware.throttling.client_address"
AXES_LOCKOUT_CALLABLE = "concepts.web.middleware.throttling.locked_out"
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = AXES_VERBOSE = False
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# A concept with hundreds of labels, or a large collection, is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024
MAX_ANONYMOUS_UPLOAD = 100 * 1024 * 1024

SPARQL = os.environ.get("VOCABSERVER_SPARQL", "").strip().lower() not in ("off", "0", "no", "false")
SPARQL_CACHE = "sparql-cache"
SPARQL_LIMITS = {
    name: max(1, whole_number(f"VOCABSERVER_SPARQL_{name.upper()}", default))
    for name, default in {"seconds": 15, "memory_mb": 1024, "result_mb": 50, "at_once": 2}.items()
}

REST_FRAMEWORK = {
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "EXCEPTION_HANDLER": "concepts.api.errors.as_response",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "vocabserver",
    "DESCRIPTION": "Anybody can read releases. Working copies take a token, made in the admin.",
    "VERSION": "1",
    "SERVERS": [{"url": _base.path}] if _base.path else [],
    "TAGS": [{"name": name} for name in ("search", "schemes", "concepts", "collections")],
    # So that an upload is described as bytes, and not as the address of a file.
    "COMPONENT_SPLIT_REQUEST": True,
    # Two fields are called `status` and two `kind`. Clients know the plain names already.
    "ENUM_NAME_OVERRIDES": {
        "JobStatusEnum": ["waiting", "running", "done", "failed"],
        "FieldKindEnum": "concepts.api.rest.shapes.FIELD_KINDS",
        "KindEnum": ["scheme", "concept", "collection", "other"],
    },
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LANGUAGE_CODE = "en-gb"
LANGUAGES = [("en-gb", "English"), ("es", "Español")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = "UTC"

STATIC_URL = f"{_base.path}/static/"
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "loggers": {
        name: {"handlers": ["stderr"], "level": level}
        for name, level in {
            "axes": "ERROR",
            "django": "ERROR",
            "django_tasks": "ERROR",
            "concepts": "WARNING",
        }.items()
    },
}
