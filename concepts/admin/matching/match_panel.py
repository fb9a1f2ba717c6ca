"""The JSON routes behind the panel that finds mappings on a concept's form."""

from dataclasses import asdict

from django import forms
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from ...matching.hits import is_web_uri
from ...matching.http_client import ServiceError
from ...matching.mappings import add_mapping
from ...matching.sources import Held, Outside, search_held, sources_for
from ...models import Scheme, Service
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.languages import tag_for
from ..forms.fields import UriField
from ..forms.rows import as_field_value
from ..rights import account_of, my_scheme, my_schemes

ALL_HELD = "here"


class SearchForm(forms.Form):
    source = forms.CharField()
    q = forms.CharField(max_length=200)
    language = forms.CharField(required=False, max_length=40)
    offset = forms.IntegerField(required=False, min_value=0, max_value=1000)


class MappingForm(forms.Form):
    uri = forms.CharField()
    relation = forms.ChoiceField(choices=[(each, each) for each in ns.MAPPINGS])
    target = UriField()


@require_safe
def sources(request: HttpRequest) -> JsonResponse:
    found = sources_for(request.user, _scheme(request, request.GET.get("scheme", "")))
    listed = [{"key": k, "name": x.name, "held": isinstance(x, Held)} for k, x in found.items()]
    services = {key: x.service for key, x in found.items() if isinstance(x, Outside)}
    wikidata = (key for key, each in services.items() if each.kind == Service.Kind.WIKIDATA)
    return JsonResponse({"sources": listed, "default": next(wikidata, ALL_HELD)})


@require_POST
def candidates(request: HttpRequest) -> JsonResponse:
    """Search a source. It takes a POST, so that no link can make this server ask a service."""
    form, scheme = SearchForm(request.POST), _scheme(request, request.POST.get("scheme", ""))
    if not form.is_valid():
        return _refusal(_("Choose where to search, and type up to 200 characters."), 400)
    key, words, typed, offset = (form.cleaned_data[name] for name in form.fields)
    languages = scheme.languages if scheme and scheme.languages else ["en"]
    if typed and not (typed := typed if typed in languages else tag_for(typed)):
        return _refusal(_("Give the language as a code such as en, es or la."), 400)
    languages = [typed, *languages] if typed else languages
    known = sources_for(request.user, scheme)
    if key != ALL_HELD and key not in known:
        return _refusal(_("This source is not available. Reload the page."), 404)
    try:
        if key == ALL_HELD:
            held = [each for each in known.values() if isinstance(each, Held)]
            hits, more = search_held(held, words, languages, offset or 0)
        else:
            hits, more = known[key].search(words, languages, offset or 0)
    except ServiceError as error:
        # Not a 5xx, which would be logged as our fault and which a proxy may replace.
        return _refusal(str(error), 424)
    results = [
        {**asdict(hit), "labels": [x._asdict() for x in hit.labels], "is_link": is_web_uri(hit.uri)}
        for hit in hits
    ]
    return JsonResponse({"results": results, "more": more})


@require_POST
def map_concept(request: HttpRequest, pk: int) -> JsonResponse:
    scheme, form = my_scheme(request, pk), MappingForm(request.POST)
    if not form.is_valid():
        return _refusal(_("A mapping needs a concept, a relation and a URI."), 400)
    uri, relation, target = (form.cleaned_data[name] for name in form.fields)
    try:
        change = add_mapping(scheme, uri, relation, target, account_of(request))
    except VocabError as error:
        return _refusal(str(error), 409)
    message = f"{change.shown_message}." if change else _("It has this mapping already.")
    return JsonResponse({"message": message, "original": as_field_value((relation, target))})


def _scheme(request: HttpRequest, slug: str) -> Scheme | None:
    """The user's scheme with this slug, or `None`, as on a new concept's form without one."""
    return my_schemes(request).filter(slug=slug.replace("\0", "")).first()


def _refusal(message: str, status: int) -> JsonResponse:
    return JsonResponse({"message": message}, status=status)
