"""Finding a concept, a collection or a scheme: by its URI, or as somebody types its label."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from ...catalogue.draft_search import search_drafts
from ...catalogue.lookup import find
from ...curation import working_copy
from ...curation.fields.field_values import source_of
from ...curation.uris.former_uris import present_uri
from ...models import Collection, Concept, Scheme
from ...models.working_copy import has_words
from ...skos import namespaces as ns
from ...skos.terms import iri_fault, split_iri
from ..forms.field_concepts import published_concepts, visible_labels
from ..languages import label_languages
from ..pages import concept_url, editor_url, form_url, scheme_url
from ..rights import my_scheme, my_schemes

_SUGGESTIONS = 25


def open_uri(request: HttpRequest, pk: int) -> HttpResponse:
    """Redirect to the form of whatever has a URI."""
    scheme = my_scheme(request, pk)
    uri = present_uri(scheme, request.GET.get("uri", ""))
    if any(x.objects.filter(scheme=scheme, uri=uri).exists() for x in (Concept, Collection)):
        return redirect(concept_url(scheme, uri))
    return lead_elsewhere(request, scheme, uri)


def lead_elsewhere(request: HttpRequest, scheme: Scheme, uri: str) -> HttpResponse:
    """Redirect to the page for a URI that is no concept or collection of this scheme."""
    if uri == scheme.uri:
        return redirect(scheme_url(scheme, "change"))
    if any(field.uri == uri for field in scheme.fields.all_extra()):
        return redirect(scheme_url(scheme, "field", field=uri))
    if elsewhere := Concept.objects.filter(scheme__in=my_schemes(request), uri=uri).first():
        return redirect(form_url(elsewhere))
    if (public := find(uri)) and public[0].pk != scheme.pk:
        return redirect(f"{reverse('resolve')}?{urlencode({'uri': uri})}")
    text = _("%(uri)s is not a concept or collection of this scheme.")
    messages.warning(request, text % {"uri": uri})
    return redirect(editor_url(scheme))


def suggest(request: HttpRequest) -> JsonResponse:
    """Answers a picker. `among` is what it offers, as `admin.forms.pickers` lists them."""
    term, among = request.GET.get("term", "").strip(), request.GET.get("among")
    mine = my_schemes(request)
    if among == "schemes":
        schemes = mine.filter(has_words(term)).order_by("title")[:_SUGGESTIONS]
        results = [
            {"id": each.uri, "text": each.shown_title, "hint": each.slug} for each in schemes
        ]
    elif among == "field":
        return JsonResponse({"results": _for_a_field(request, term)})
    else:
        here = list(mine.filter(slug=request.GET.get("scheme", "")))
        results = _offered(request, Concept, here, term)
        if among == "members":
            results = [*_offered(request, Collection, here, term)[:5], *results]
        elif among == "outline" and term:
            results.append({"id": "", "text": _('Add "%(label)s"') % {"label": term}, "hint": ""})
        elif among == "successors" and term:
            results += _offered(request, Concept, [each for each in mine if each not in here], term)
    return JsonResponse({"results": results or _pasted(term)})


def _pasted(term: str) -> list[dict[str, str]]:
    if term.startswith(("http://", "https://", "urn:")) and not iri_fault(term):
        return [{"id": term, "text": term, "hint": _("outside this scheme")}]
    return []


def _for_a_field(request: HttpRequest, term: str) -> list[dict[str, str]]:
    mine = my_schemes(request)
    scheme = mine.filter(slug=request.GET.get("scheme", "")).first()
    if not scheme or not (field := scheme.fields.get(request.GET.get("field", ""))):
        return []
    if not (source := source_of(scheme, field)):
        return _pasted(term)
    if mine.filter(pk=source.pk).exists():
        return _offered(request, Concept, [source], term)
    found = visible_labels(source, mine, [term]) or published_concepts(source, term, _SUGGESTIONS)
    return [
        {"id": uri, "text": label, "hint": f"{source.slug}/{split_iri(uri)[1]}"}
        for uri, label in found.items()
    ]


def _offered(
    request: HttpRequest, model: type[Concept | Collection], schemes: list[Scheme], term: str
) -> list[dict[str, str]]:
    """The best matches, each with its parent as the hint, which tells namesakes apart."""
    hits = search_drafts(term, model.objects.all(), schemes, _SUGGESTIONS)
    suggestions = {}
    for scheme in schemes:
        if not (found := [hit for hit in hits if hit.scheme_id == scheme.pk]):
            continue
        uris, languages = [hit.uri for hit in found], label_languages(request, scheme)
        links = working_copy.stored(scheme).filter(subject__in=uris, predicate=ns.BROADER)
        parents = dict(links.values_list("subject", "object"))
        rows = model.objects.filter(scheme=scheme, uri__in=[*uris, *parents.values()])
        labels = {row.uri: row.label_in(languages) for row in rows.order_by()}
        for hit in found:
            words = [str(scheme)] if scheme.slug != request.GET.get("scheme") else []
            words += [labels.get(parents.get(hit.uri, ""), "")]
            words += [_("collection")] if model is Collection else []
            words += [_("deprecated")] if hit.deprecated else []
            text, hint = labels.get(hit.uri, hit.label), ", ".join(filter(None, words))
            suggestions[hit] = {"id": hit.uri, "text": text, "hint": hint}
    return [suggestions[hit] for hit in hits]
