"""The home page, and search."""

from collections.abc import Sequence
from functools import cache
from html import escape
from itertools import zip_longest

from django.http import HttpRequest, HttpResponse
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from ...catalogue.schemes import Published, published, scheme_named
from ...catalogue.search import MAX_HITS, Hit, definitions, search
from ...search.notes import excerpt
from ...search.query import Rank
from ...skos import collation
from ...skos.terms import Literal
from ..language import Reader
from ..paging import paged
from ..rendering import html, in_the_readers_language
from ..responses import made_document, public
from .links import Namer, text_html
from .scheme_summary import About

_PAGE = 20
_SUGGESTIONS = 10


@public
@in_the_readers_language
def home(request: HttpRequest) -> HttpResponse:
    reader = Reader.of(request)
    schemes = [About(Namer(scheme, reader)) for scheme in published().values()]
    key = collation.sort_key(next(iter(reader.wanted), get_language() or "en"))
    schemes.sort(key=lambda each: (each.is_deprecated, key(each.namer.title.text)))
    languages = _languages_on_offer()
    concepts = sum(each.release.concept_count for each in schemes)
    content = html(
        request,
        "web/home",
        schemes=schemes,
        languages=languages,
        concepts=concepts,
        direction=reader.direction_among(languages),
    )
    return made_document(request, None, "html", content)


@public
@in_the_readers_language
def results(request: HttpRequest) -> HttpResponse:
    # The search stops one hit past the page asked for, which tells whether there is a next one.
    asked = paged(request, range(MAX_HITS), _PAGE)
    within, hits = _found(request, min(asked.end_index() + 1, MAX_HITS), notes=True)
    page = paged(request, hits, _PAGE)
    content = html(
        request,
        "web/search",
        query=request.GET.get("q", "").strip(),
        namer=within and Namer(within, Reader.of(request)),
        direction=Reader.of(request).direction_among(_languages_on_offer()),
        hits=_items(request, list(page), not within, with_notes=True),
        page=page,
    )
    return made_document(request, None, "html", content)


@public
@in_the_readers_language
def suggestions(request: HttpRequest) -> HttpResponse:
    """The best hits as HTML list items, for the script of the search box."""
    within, hits = _found(request, _SUGGESTIONS)
    return made_document(request, None, "html", _items(request, hits, not within).encode())


def _languages_on_offer() -> list[str]:
    return sorted({tag for scheme in published().values() for tag in scheme.languages})


def _found(
    request: HttpRequest, limit: int, notes: bool = False
) -> tuple[Published | None, list[Hit]]:
    slug, reader = request.GET.get("scheme"), Reader.of(request)
    within = scheme_named(slug) if slug else None
    languages = reader.languages(within).order if within else reader.wanted or ("en",)
    schemes = [within] if within else published().values()
    return within, search(request.GET.get("q", ""), schemes, languages, limit, notes=notes)


def _items(
    request: HttpRequest, hits: Sequence[Hit], with_scheme: bool, with_notes: bool = False
) -> SafeString:
    reader = Reader.of(request)
    namer_of = cache(lambda scheme: Namer(scheme, reader))
    items = []
    meanings = definitions(hits if with_notes else [], lambda scheme: namer_of(scheme).languages)
    for hit, meaning in zip_longest(hits, meanings):
        namer, details = namer_of(hit.scheme), ""
        is_by_label = hit.rank != Rank.NOTE and not hit.is_hidden
        if is_by_label and hit.text not in (
            hit.node.label(namer.languages).text,
            hit.node.notation,
        ):
            matched = text_html(Literal(hit.text, hit.language), marked=True)
            details += f' <span class="matched">{matched}</span>'
        if meaning or hit.rank == Rank.NOTE:
            details += _notes_html(namer, hit, meaning, request.GET.get("q", ""))
        if with_scheme:
            details += f' <span class="in"><bdi>{escape(namer.title.text)}</bdi></span>'
        items.append(f"<li>{namer.link(hit.node)}{details}</li>")
    return SafeString("".join(items))


def _notes_html(namer: Namer, hit: Hit, meaning: Literal | None, query: str) -> str:
    """The definition and, if another note is why the concept was found, that one."""
    matched = Literal(hit.text, hit.language) if hit.rank == Rank.NOTE else None
    html = ""
    for note in dict.fromkeys(filter(None, (meaning, matched))):
        shown = Literal(excerpt(note.text, query if note == matched else ""), note.language)
        classes = "excerpt" if note == meaning else "excerpt matched"
        html += f' <p class="{classes}">{namer.text(shown)}</p>'
    return html
