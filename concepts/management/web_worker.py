"""The start of each process that answers HTTP for `serve`."""

import gc
import io
from contextlib import suppress
from urllib.parse import quote, unquote_to_bytes, urlsplit
from wsgiref.types import WSGIApplication
from wsgiref.util import setup_testing_defaults

from ..parent_process import end_with_parent

_PYTHONS_THRESHOLDS = (700, 10, 10)


def load_application() -> WSGIApplication:
    """The WSGI application. granian calls this in each worker, before it takes requests."""
    end_with_parent()
    # On Windows and macOS this is a new process, in which Django is set up by this import.
    from vocabserver.wsgi import application

    _warm_up(application)
    # A command collects garbage seldom and at length, which here would hold up every request.
    # What start-up made lives for ever, so later collections need not search it.
    gc.collect()
    gc.freeze()
    gc.set_threshold(*_PYTHONS_THRESHOLDS)
    return application


def _warm_up(application: WSGIApplication) -> None:
    """Load views, templates and translations now, so that no reader has to wait for that."""
    from django.db import Error, connections

    from ..catalogue.listing import any_concept
    from ..models import Installation

    # A worker that starts while the database is away must still answer /healthz.
    with suppress(Error):
        addresses = ["/", "/search?q=a", "/api/v1/search/?q=a", "/admin/login/"]
        if concept := any_concept():
            slug, name = concept
            addresses += [f"/scheme/{slug}.html", f"/scheme/{slug}/{quote(name)}.html"]
        base = urlsplit(Installation.base())
        for address in addresses:
            path, _, query = address.partition("?")
            environ = {
                "PATH_INFO": unquote_to_bytes(path).decode("latin-1"),
                "QUERY_STRING": query,
                "HTTP_HOST": base.netloc,
                "HTTP_X_FORWARDED_PROTO": base.scheme,
            }
            setup_testing_defaults(environ)
            list(application(environ, lambda *_answer: io.BytesIO().write))
    connections.close_all()
