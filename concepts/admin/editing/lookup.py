"""Finding a concept, a collection or a scheme: by its URI, or as somebody types its label."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ...models import Collection, Concept, Resource, Scheme
from ...models.working_copy import has_words
from ...skos.terms import iri_fault, split_iri
from ..pages import form_url, list_url, scheme_url
from ..rights import my_scheme, my_schemes

_SUGGESTIONS = 25


def open_uri(request: HttpRequest, pk: int) -> HttpResponse:
    """The form of whatever has this URI. Links go through here so that they cost no query."""
    scheme, uri = my_scheme(request, pk), request.GET.get("uri", "")
    if uri == scheme.uri:
        return redirect(scheme_url(scheme, "change"))
    for model in (Concept, Collection):
        if row := model.objects.filter(scheme=scheme, uri=uri).first():
            return redirect(form_url(row))
    if elsewhere := Concept.objects.filter(scheme__in=my_schemes(request), uri=uri).first():
        return redirect(form_url(elsewhere))
    text = _("%(uri)s is not a concept or collection of this scheme.")
    messages.warning(request, text % {"uri": uri})
    return redirect(list_url("concept", scheme))


def suggest(request: HttpRequest) -> JsonResponse:
    """Answers a picker. `among` is what it offers, as `forms.pickers` lists them."""
    term, among = request.GET.get("term", "").strip(), request.GET.get("among")
    mine = my_schemes(request)
    if among == "schemes":
        schemes = mine.filter(has_words(term)).order_by("title")[:_SUGGESTIONS]
        results = [{"id": each.uri, "text": each.title, "hint": each.slug} for each in schemes]
    else:
        here = list(mine.filter(slug=request.GET.get("scheme", "")))
        rows: list[Resource] = _best(Concept, here, term)
        if among == "members":
            rows = [*_best(Collection, here, term)[:5], *rows]
        elif among == "successors" and term:
            rows += _best(Concept, [each for each in mine if each not in here], term)
        results = [{"id": row.uri, "text": row.label, "hint": _hint(row)} for row in rows]
    if not results and term.startswith(("http://", "https://", "urn:")) and not iri_fault(term):
        results = [{"id": term, "text": term, "hint": _("outside this scheme")}]
    return JsonResponse({"results": results})


def _best(model: type[Concept | Collection], schemes: list[Scheme], term: str) -> list[Resource]:
    rows = model.objects.filter(scheme__in=schemes).select_related("scheme")
    return list(rows.best_first(term, schemes[0] if len(schemes) == 1 else None)[:_SUGGESTIONS])


def _hint(row: Resource) -> str:
    words = [f"{row.scheme.slug}/{split_iri(row.uri)[1]}"]
    words += [_("collection")] if isinstance(row, Collection) else []
    words += [_("deprecated")] if row.deprecated else []
    return ", ".join(words)
