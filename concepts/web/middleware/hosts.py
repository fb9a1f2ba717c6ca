"""Requests for another host than that of the base URI."""

import logging
import re
from contextlib import suppress
from functools import lru_cache, partial
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import DisallowedHost
from django.db import Error
from django.http import HttpRequest, HttpResponseBase
from django.http.request import split_domain_port

from ...catalogue import lookup
from ...catalogue.errors import WithdrawnError
from ...catalogue.moves import moves
from ...models import Installation
from ..documents import to_documents_about
from ..responses import absent, plain, public
from . import Respond

_DOMAIN = re.compile(r"([\w-]+\.)+[a-z][\w-]*")
_PROBES_AND_ASSETS = ("/static/", "/healthz", "/readyz")
_MAX_WARNINGS = 20
_warned: set[str] = set()


def foreign_uris(respond: Respond) -> Respond:
    """Middleware that resolves a published URI of another domain that points at this server."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        try:
            request.get_host()
            needs_no_lookup = request.path_info.startswith(_PROBES_AND_ASSETS)
            response = None if needs_no_lookup else _answer_for_other_host(request)
        except DisallowedHost:
            # Django would log a traceback for each such request.
            return plain("This host is not among the server's VOCABSERVER_ALLOWED_HOSTS.", 400)
        except Error:
            response = None
        response = response or respond(request)
        if response.status_code == 404:
            with suppress(Error):
                return _under_an_earlier_base(request) or response
        return response

    return middleware


def _answer_for_other_host(request: HttpRequest) -> HttpResponseBase | None:
    """The answer if the request is for another host and names a URI that is or was published."""
    host = request.get_host().lower()
    if _is_base_host(host):
        return None
    is_admin = request.path_info.startswith("/admin/")
    if _DOMAIN.fullmatch(split_domain_port(host)[0]) and not is_admin:
        hosts = dict.fromkeys([host, split_domain_port(host)[0]])
        path = request.get_full_path_info()
        paths = dict.fromkeys([path, (settings.FORCE_SCRIPT_NAME or "") + path])
        if answer := _answer_at(request, [each + path for each in hosts for path in paths]):
            return answer
    if host not in _warned and len(_warned) < _MAX_WARNINGS:
        _warned.add(host)
        logging.getLogger(__name__).warning(
            "Warning: this server was reached as %r, but its URIs begin with %s. If it has moved, "
            "run the command `rebase`.",
            *(host, Installation.base()),
        )
    return None


def _under_an_earlier_base(request: HttpRequest) -> HttpResponseBase | None:
    """The answer for a URI from before a `rebase`, on an IP address or our host's former path."""
    address = request.get_host().lower() + request.get_full_path_info()
    return _answer_at(request, [address]) if moves() else None


def _answer_at(request: HttpRequest, addresses: list[str]) -> HttpResponseBase | None:
    """303 or 410 for the first of these addresses that is or was a published URI, else `None`."""
    if found := lookup.find_requested(addresses):
        return public(lambda request: to_documents_about(request, *found))(request)
    try:
        lookup.refuse_if_withdrawn_at(addresses)
    except WithdrawnError as error:
        return public(partial(absent, error=error))(request)
    return None


@lru_cache(maxsize=256)
def _is_base_host(host: str) -> bool:
    return host == urlsplit(Installation.base()).netloc.lower()
