"""A scheme as the Custom Vocab module of Omeka S takes it."""

from functools import lru_cache

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request

from ...catalogue.listing import concepts_in_use
from ...catalogue.schemes import Languages, Published, scheme_named
from ...skos import collation
from ...skos.text import without_controls
from ...web.language import Reader
from .endpoint import Endpoint
from .openapi import LANG, operation


class CustomVocab(Endpoint):
    @operation("schemes.omeka", {(200, "text/plain"): OpenApiTypes.STR}, LANG)
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The concepts in use for Omeka S Custom Vocab.

        One `URI label` a line, by label.
        """
        scheme = scheme_named(slug)
        languages = Reader.of(request._request).languages(scheme)
        if languages.chosen not in scheme.languages:
            # All languages that the scheme lacks give the same lines, so they share a cache entry.
            languages = scheme.languages_for()
        name = "-".join(filter(None, [slug, languages.chosen, "omeka.txt"]))
        response = HttpResponse(_lines(scheme, languages), "text/plain; charset=utf-8")
        response["Content-Disposition"] = content_disposition_header(True, name) or ""
        return response


@lru_cache(maxsize=16)
def _lines(scheme: Published, languages: Languages) -> bytes:
    key = collation.sort_key(languages.chosen)
    terms = [
        (" ".join(without_controls(node.label(languages).text).split()), node.uri)
        for node in concepts_in_use(scheme)
    ]
    terms.sort(key=lambda term: (key(term[0]), term[1]))
    return "".join(f"{uri} {label}\n" for label, uri in terms).encode()
