"""The tree's addresses from earlier releases, for bookmarks and for programs that post to them."""

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ...curation.order import arranging, moving
from ...skos.errors import VocabError
from ..differences import change_sentence
from ..pages import editor_url
from ..rights import account_of, my_scheme
from . import branches


class MoveForm(forms.Form):
    concept = forms.CharField()
    old = forms.CharField(required=False)
    new = forms.CharField(required=False)


class ReorderForm(forms.Form):
    uri = forms.CharField()
    parent = forms.CharField(required=False)
    guide = forms.CharField(required=False)
    way = forms.ChoiceField(choices=[("up", "up"), ("down", "down")])


def tree_page(request: HttpRequest, pk: int) -> HttpResponse:
    return redirect(editor_url(my_scheme(request, pk)))


@require_POST
def move(request: HttpRequest, pk: int) -> JsonResponse:
    scheme, form = my_scheme(request, pk), MoveForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": _("Choose a concept to move.")}, status=400)
    try:
        change = moving.move(scheme, author=account_of(request), **form.cleaned_data)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    return JsonResponse({"message": change_sentence(change)})


@require_POST
def reorder(request: HttpRequest, pk: int) -> JsonResponse:
    """Move something up or down. The answer's `page` is that of the branch on which it now is."""
    scheme, form = my_scheme(request, pk), ReorderForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": _("Choose a concept to move.")}, status=400)
    uri, parent, guide, way = (form.cleaned_data[name] for name in form.fields)
    try:
        change = arranging.reorder(scheme, uri, parent, way == "up", account_of(request), guide)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    places = enumerate(arranging.branch_of(scheme, parent))
    position = next((n for n, x in places if uri in (x.uri, *(g.uri for g in x.guides))), 0)
    text = change_sentence(change) if change else _("It can go no further among its siblings.")
    return JsonResponse({"message": text, "page": 1 + position // branches.BRANCH_SIZE})
