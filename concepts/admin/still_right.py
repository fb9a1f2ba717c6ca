"""Confirming outdated translations as still right, from the table or from beside a concept."""

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ..curation.outdated_translations import confirm_translations
from ..models import Scheme
from ..skos.errors import VocabError
from .notices import change_answer, refusal
from .pages import number
from .rights import account_of


@require_POST
def still_right(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Each `translation` in the request is the id of an `OutdatedTranslation` that was shown."""
    given = request.POST.getlist("translation")
    ids = [pk for pk in map(number, given) if pk is not None]
    if not ids or len(ids) < len(given):
        return refusal(_("Choose the translations that are still right."), status=400)
    try:
        return change_answer(confirm_translations(scheme, ids, account_of(request)))
    except VocabError as error:
        return refusal(error)
