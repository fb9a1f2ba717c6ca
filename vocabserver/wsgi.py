"""The WSGI application."""

import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vocabserver.settings")
_django = get_wsgi_application()
_PREFIX = (settings.FORCE_SCRIPT_NAME or "").encode().decode("latin-1")


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """Django's application, for paths with or without that of the base URI, as proxies differ."""
    if _PREFIX and f"{environ['PATH_INFO']}/".startswith(f"{_PREFIX}/"):
        environ["PATH_INFO"] = environ["PATH_INFO"].removeprefix(_PREFIX)
    return _django(environ, start_response)
