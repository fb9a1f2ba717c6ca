"""The bindings as a table and as shapes, and the page that checks a data set against them."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from ...catalogue.bindings import bound_properties
from ...catalogue.schemes import published
from ...formats.registry import FORMATS
from ...skos.errors import VocabError
from ...skos.terms import split_iri
from ...validation.checking import validate
from ...validation.shapes import shapes
from ..language import Reader
from ..rendering import html, in_the_readers_language
from ..responses import made_document, public
from ..uploads import uploaded
from .links import Namer


@public
@in_the_readers_language
def table(request: HttpRequest) -> HttpResponse:
    published_schemes, reader = published(), Reader.of(request)
    rows = [
        (on_class, bound.uri, Namer(published_schemes[scheme.slug], reader))
        for bound in bound_properties().values()
        for on_class, schemes in bound.by_class.items()
        for scheme in schemes
    ]
    rows.sort(key=lambda row: (split_iri(row[0])[1], split_iri(row[1])[1]))
    return made_document(request, None, "html", html(request, "web/ontology", rows=rows))


@public
def shapes_file(request: HttpRequest) -> HttpResponse:
    return made_document(request, None, "ttl", FORMATS["ttl"].write(shapes(), ""))


# It changes nothing and knows no user, so a forged request would gain nothing.
@csrf_exempt
@in_the_readers_language
def validation(request: HttpRequest) -> HttpResponse:
    """The form for checking a data set and, after a POST, its report."""
    report, refusal = None, ""
    if request.method == "POST":
        try:
            report = validate(*uploaded(request))
        except VocabError as error:
            refusal = error.message
    content = html(request, "web/validate", report=report, error=refusal)
    return HttpResponse(content, status=400 if refusal else 200)
