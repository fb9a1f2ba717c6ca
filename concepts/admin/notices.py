"""Telling an editor what a write did, with Undo at hand."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ..curation.undoing import undo
from ..models import Change, Scheme
from ..skos.errors import VocabError
from .differences import change_sentence
from .pages import editor_url, number
from .rights import account_of


def undo_url(change: Change) -> str:
    """The address for a button's `data-undo`, which notices.js posts to."""
    return editor_url(change.scheme, "undo", change=change.pk) if change.scheme else ""


def tell_of(request: HttpRequest, change: Change | None) -> None:
    """Show a change's summary on the next page or panel."""
    if change is None:
        messages.info(request, change_sentence(change))
    else:
        messages.success(request, change_sentence(change), extra_tags=undo_url(change))


def change_answer(change: Change | None, **more: Any) -> JsonResponse:
    """The same for a script, which hands the answer to `announce` in notices.js."""
    undoing = undo_url(change) if change else ""
    return JsonResponse({"message": change_sentence(change), "undo": undoing, **more})


def refusal(error: VocabError | str, status: int = 409, **more: Any) -> JsonResponse:
    """A script's answer to a write that was not made."""
    return JsonResponse({"message": str(error), **more}, status=status)


@require_POST
def undo_change(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Answers an Undo button. A large change is undone from its own page, as a job."""
    pk = request.GET.get("change", "")
    change = get_object_or_404(scheme.changes.defer("removed", "added"), pk=number(pk))
    if change.is_large:
        return JsonResponse({"page": reverse("admin:concepts_change_change", args=[change.pk])})
    try:
        undoing = undo(change, account_of(request))
    except VocabError as error:
        return refusal(error)
    text = change_sentence(undoing) if undoing else _("There was nothing left to undo.")
    return JsonResponse({"message": text})
