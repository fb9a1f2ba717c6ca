"""Rendering public pages, in the reader's language and with a strict content security policy."""

import re
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import translation

from ..skos.messages import Message
from .language import Reader

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

_OUTSIDE_IMAGE = re.compile(rb'<img(?: [a-z]+="[^"]*")*? src="((?i:https?:))')


def image_sources(page: bytes) -> set[str]:
    """`https:` and `http:`, if a page has images from other sites at such addresses."""
    return {each.decode().lower() for each in _OUTSIDE_IMAGE.findall(page)}


def policy_with(sources: Iterable[str]) -> str:
    """The policy that also allows images from these sources.

    They are not hosts, since a browser checks each redirect too, and lasting addresses redirect.
    """
    return POLICY.replace("img-src 'self'", " ".join(["img-src 'self'", *sorted(sources)]))


def in_the_readers_language(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Run a view in the request's interface language, and make caches keep the languages apart."""

    @wraps(view)
    def answer(request: HttpRequest, *arguments: Any, **named: Any) -> HttpResponse:
        language = translation.get_language_from_request(request)
        with translation.override(language, deactivate=True):
            response = view(request, *arguments, **named)
        vary = filter(None, [response.get("Vary"), "Accept-Language, Cookie"])
        response["Vary"] = ", ".join(vary)
        response["Content-Language"] = language
        response.setdefault("Content-Security-Policy", POLICY)
        return response

    return answer


def html(request: HttpRequest, template: str, **context: Any) -> bytes:
    """Render a template. No context processor runs, so a public page reads no session."""
    context = {"request": request, "reader": Reader.of(request), **context}
    return render_to_string(f"{template}.html", context).encode()


@in_the_readers_language
def message_page(request: HttpRequest, template: str, status: int, **context: Any) -> HttpResponse:
    """An error page. Its `message` may be a lazy translation, or a `Message` in any language."""
    context = {name: reworded(value) for name, value in context.items()}
    return HttpResponse(html(request, template, **context), status=status)


def reworded(text: object) -> object:
    """A `Message` worded again in the active language. Anything else is returned as it is."""
    if isinstance(text, Message):
        return text.in_language(translation.get_language() or "en")
    return text
