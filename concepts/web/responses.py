"""The HTTP of published documents: negotiation, caching, compression and CORS."""

import gzip
import time
from collections.abc import Callable
from datetime import datetime
from functools import wraps
from hashlib import blake2b
from typing import Any

from django.http import (
    HttpRequest,
    HttpResponse,
    HttpResponseBase,
    HttpResponseNotAllowed,
    HttpResponseRedirect,
    JsonResponse,
)
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.functional import Promise
from django.utils.http import http_date
from django.views.decorators.csrf import csrf_exempt

from ..catalogue.errors import NotPublishedError
from .addresses import Address
from .language import Reader
from .negotiation import MEDIA_TYPES, accepts_gzip, choose_suffix
from .rendering import image_sources, in_the_readers_language, message_page, policy_with, reworded

FOR_EVER = "public, max-age=31536000, immutable"
UNTIL_CHANGED = "public, no-cache"
_METHODS = ("GET", "HEAD", "OPTIONS")
_PLAIN = "text/plain; charset=utf-8"
CONTENT_TYPES = {
    suffix: media_type if suffix == "xlsx" else f"{media_type}; charset=utf-8"
    for suffix, media_type in (
        MEDIA_TYPES | {"atom": "application/atom+xml", "xml": "application/xml"}
    ).items()
}

View = Callable[..., HttpResponseBase]


def public(view: View, methods: tuple[str, ...] = _METHODS) -> View:
    """Decorate a read-only view: CORS for any origin, HEAD, OPTIONS, and 404 or 410."""

    @csrf_exempt
    @wraps(view)
    def answer(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        response: HttpResponseBase
        if request.method == "OPTIONS":
            response = HttpResponse(status=204)
            response["Allow"] = response["Access-Control-Allow-Methods"] = ", ".join(methods)
            response["Access-Control-Allow-Headers"] = "*"
        elif request.method not in methods:
            response = HttpResponseNotAllowed(methods)
        else:
            try:
                response = view(request, **arguments)
            except NotPublishedError as error:
                response = absent(request, error)
        if request.method == "HEAD" and isinstance(response, HttpResponse):
            response["Content-Length"] = len(response.content)
            response.content = b""
        response["Access-Control-Allow-Origin"] = "*"
        response["Access-Control-Expose-Headers"] = "ETag, Link, Location"
        return response

    return answer


def open_to_queries(view: View) -> View:
    """Like `public`, for a view that also takes its query by POST."""
    return public(view, (*_METHODS, "POST"))


def wants_a_page(request: HttpRequest) -> bool:
    is_api = request.path_info.startswith("/api/")
    return "text/html" in request.headers.get("Accept", "") and not is_api


def refusal(request: HttpRequest, status: int, code: str, message: str | Promise) -> HttpResponse:
    """An error response: a page for a browser, and else JSON in the shape of the REST API's."""
    if wants_a_page(request):
        return message_page(request, "429" if status == 429 else "500", status, message=message)
    response = JsonResponse({"error": {"code": code, "message": str(message)}}, status=status)
    response["Access-Control-Allow-Origin"] = "*"
    return response


def plain(text: str, status: int = 200) -> HttpResponse:
    return HttpResponse(text + "\n", status=status, content_type=_PLAIN)


def plain_error(request: HttpRequest, text: str, status: int) -> HttpResponse:
    """An error as plain text: in English for a program, in the reader's language for a browser."""
    if wants_a_page(request):
        response = in_the_readers_language(lambda _: plain(str(reworded(text)), status))(request)
    else:
        response = plain(text, status)
    patch_vary_headers(response, ["Accept"])
    return response


def see_other(request: HttpRequest, address: Address) -> HttpResponse:
    """303 to the document that suits the request, or 406 with the choices."""
    response: HttpResponse
    if suffix := choose_suffix(request.META.get("HTTP_ACCEPT", ""), address.suffixes):
        response = see_document(request, address, suffix)
    else:
        response = not_acceptable("None of the formats that you accept is on offer.", address)
    response["Vary"] = "Accept"
    response["Link"] = _alternates(address)
    return response


def see_document(request: HttpRequest, address: Address, suffix: str) -> HttpResponse:
    """303 to one document."""
    url = address.document(suffix)
    url = Reader.of(request).link(url) if suffix == "html" else url
    return HttpResponseRedirect(url, content=f"See {url}\n", status=303, content_type=_PLAIN)


def not_acceptable(reason: str, address: Address, without: str = "") -> HttpResponse:
    """406, with the address of each format on offer except the suffix `without`."""
    choices = [f"{MEDIA_TYPES[s]} {address.document(s)}" for s in address.suffixes if s != without]
    return plain("\n".join([f"{reason} The choices are:", *choices]), 406)


def stored_document(
    request: HttpRequest,
    address: Address,
    suffix: str,
    version: str,
    gzipped: Callable[[], bytes],
    caching: str,
    modified: datetime | None = None,
) -> HttpResponse:
    """A response of stored, gzipped bytes, which are read only if the client lacks this version."""

    def body(compress: bool) -> bytes:
        return gzipped() if compress else gzip.decompress(gzipped())

    return _document(request, address, suffix, f"{version}-{suffix}", body, caching, modified)


def made_document(
    request: HttpRequest,
    address: Address | None,
    suffix: str,
    content: bytes,
    private: bool = False,
    modified: datetime | None = None,
) -> HttpResponse:
    """A response of bytes that were made for this request, with their hash as the ETag."""
    caching = "private, no-cache" if private else UNTIL_CHANGED

    def body(compress: bool) -> bytes:
        return gzip.compress(content, 2, mtime=0) if compress else content

    version = blake2b(content, digest_size=16).hexdigest()
    return _document(
        request, address, suffix, version, body, caching, None if private else modified
    )


def made_page(
    request: HttpRequest, address: Address, content: bytes, private: bool, modified: datetime
) -> HttpResponse:
    """A page about a resource. Only one that has images from other sites may load any."""
    response = made_document(request, address, "html", content, private, modified)
    if sources := image_sources(content):
        response["Content-Security-Policy"] = policy_with(sources)
    return response


def _document(
    request: HttpRequest,
    address: Address | None,
    suffix: str,
    version: str,
    body: Callable[[bool], bytes],
    caching: str,
    modified: datetime | None,
) -> HttpResponse:
    """A document with its caching headers, or 304. `body` is told whether to compress."""
    compress = accepts_gzip(request.META.get("HTTP_ACCEPT_ENCODING", ""))
    etag = f'"{version}-gzip"' if compress else f'"{version}"'
    second = int(modified.timestamp()) if modified else None
    response = get_conditional_response(request, etag=etag, last_modified=second)
    if response is None:
        response = HttpResponse(body(compress), CONTENT_TYPES[suffix])
        if compress:
            response["Content-Encoding"] = "gzip"
    response["ETag"] = etag
    if second:
        # Several publications in one second are dated ahead, which a header must not be.
        response["Last-Modified"] = http_date(min(second, time.time()))
    response["Cache-Control"] = caching
    response["Vary"] = "Accept-Encoding"
    if address:
        response["Link"] = _alternates(address, without=suffix)
    return response


def _alternates(address: Address, without: str = "") -> str:
    return ", ".join(
        f'<{address.document(suffix)}>; rel="alternate"; type="{MEDIA_TYPES[suffix]}"'
        for suffix in address.suffixes
        if suffix != without
    )


def absent(request: HttpRequest, error: NotPublishedError) -> HttpResponse:
    """404 or 410 for something that is not published, as a page or as plain text."""
    if choose_suffix(request.META.get("HTTP_ACCEPT", ""), MEDIA_TYPES) == "html":
        reason = error.args[0] if error.args else ""
        response = message_page(request, str(error.status), error.status, message=reason)
    else:
        response = plain(str(error), error.status)
    patch_vary_headers(response, ["Accept"])
    # A browser would keep a 410 for ever, but a withdrawn URI can be published again.
    response["Cache-Control"] = UNTIL_CHANGED
    return response
