"""What the outline's own address shows in the panel: a concept, a collection, or how to begin."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ...curation.uris.former_uris import present_uri
from ...models import Collection, Concept, Scheme
from ..editing.editor import editor_page, page_after_deletion
from ..editing.lookup import lead_elsewhere
from ..forms.resources import CollectionForm, ConceptForm, ResourceForm
from ..pages import concept_url
from ..workspace import panel_page

_FORMS: dict[str, type[ResourceForm]] = {"concept": ConceptForm, "collection": CollectionForm}


def outline_page(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    if form := _FORMS.get(request.GET.get("new", "")):
        return editor_page(request, form, scheme, None)
    if not (uri := request.GET.get("concept", "")):
        return panel_page(request, scheme, "workspace/welcome", _("Outline"))
    if (uri := present_uri(scheme, uri)) != request.GET["concept"] and request.method == "GET":
        return redirect(concept_url(scheme, uri))
    for model, form in ((Concept, ConceptForm), (Collection, CollectionForm)):
        if row := model.objects.filter(scheme=scheme, uri=uri).first():
            return editor_page(request, form, scheme, row)
    if request.method == "POST":
        form = CollectionForm if "has_under" in request.POST else ConceptForm
        return page_after_deletion(request, form, scheme)
    return lead_elsewhere(request, scheme, uri)
