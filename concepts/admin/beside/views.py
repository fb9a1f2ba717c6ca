"""The column as a fragment, which the panel loads after its form, and its Repair buttons."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from ...curation.nearby_findings import repair_nearby
from ...curation.uris.former_uris import present_uri
from ...models import Scheme
from ...skos.errors import VocabError
from ..languages import label_languages
from ..notices import change_answer, refusal
from ..rights import account_of
from .latest_changes import latest_changes
from .to_check import findings_of, outdated_texts


@require_safe
def column(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    uri = _uri(request, scheme)
    context = {
        "scheme": scheme,
        "uri": uri,
        "findings": findings_of(scheme, uri, label_languages(request, scheme)),
        "outdated": outdated_texts(scheme, uri),
        "entries": latest_changes(scheme, uri),
    }
    return render(request, "admin/concepts/beside/column.html", context)


@require_POST
def repair(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Repair the finding of `?concept=` that has this `rule` and `key`."""
    rule, key = request.GET.get("rule", ""), request.GET.get("key", "")
    try:
        change = repair_nearby(scheme, _uri(request, scheme), rule, key, account_of(request))
    except VocabError as error:
        return refusal(error)
    if change is None:
        gone = _("Nothing was changed. Somebody may have dealt with it already.")
        return JsonResponse({"message": gone})
    return change_answer(change)


def _uri(request: HttpRequest, scheme: Scheme) -> str:
    return present_uri(scheme, request.GET.get("concept", "").replace("\0", ""))
