"""The dialogs that change a selection, and the way from it to deprecating and deleting."""

from django.http import JsonResponse

from ....skos.errors import VocabError
from ....skos.messages import message
from .dialogs import dialog, perform_change, tool
from .forms import CollectionForm, FieldForm, MoveForm, SelectionForm
from .selection import SelectedRows


@tool
def field_dialog(selection: SelectedRows) -> JsonResponse:
    return _ask_or_change(selection, FieldForm)


@tool
def move_dialog(selection: SelectedRows) -> JsonResponse:
    return _ask_or_change(selection, MoveForm)


@tool
def collection_dialog(selection: SelectedRows) -> JsonResponse:
    return _ask_or_change(selection, CollectionForm)


@tool
def selected_uris(selection: SelectedRows) -> JsonResponse:
    """The selection as URIs, for the pages that know nothing of the table's filters."""
    return JsonResponse({"concepts": selection.uris})


def _ask_or_change(selection: SelectedRows, form_class: type[SelectionForm]) -> JsonResponse:
    form = form_class(selection, is_sent="_save" in selection.request.POST)
    if form.is_valid():
        title = message("job_selection", "Change to a selection")
        try:
            uris = selection.confirmed_uris()
            return perform_change(selection, form.call(uris), len(uris), title)
        except VocabError as error:
            form.add_error(None, str(error))
    return dialog(selection, form.template, form=form, count=len(selection.uris))
