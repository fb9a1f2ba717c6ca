"""Bodies that come without `Content-Length`, which Django would take for empty ones."""

from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import cast

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from ..responses import refusal
from . import Respond

_BLOCK = 1 << 16


def read_to_the_end(respond: Respond) -> Respond:
    """Such a body is counted before a view sees it, so the views' own limits hold for it too."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method not in ("POST", "PUT", "PATCH") or request.META.get("CONTENT_LENGTH"):
            return respond(request)
        is_chunked = "HTTP_TRANSFER_ENCODING" in request.META
        if is_chunked and request.path_info.startswith("/api/"):
            # The REST API takes large files, and refuses chunks in the shape of its own errors.
            return respond(request)
        if not request.META.get("wsgi.input_terminated"):
            message = "Send the body with Content-Length, and not in chunks."
            return (
                refusal(request, 411, "length_required", message)
                if is_chunked
                else respond(request)
            )
        with SpooledTemporaryFile(settings.FILE_UPLOAD_MAX_MEMORY_SIZE) as body:
            most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
            while block := request.META["wsgi.input"].read(_BLOCK):
                body.write(block)
                if body.tell() > most:
                    message = f"A body of over {most >> 20} MB needs a Content-Length."
                    return refusal(request, 413, "too_large", message)
            request.META["CONTENT_LENGTH"] = str(body.tell())
            body.seek(0)
            request._stream = cast(BytesIO, body)
            return respond(request)

    return middleware
