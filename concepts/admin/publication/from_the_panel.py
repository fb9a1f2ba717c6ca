"""The button in a panel's footer, which publishes or asks for review without leaving it."""

from dataclasses import dataclass
from typing import Literal

from django.contrib import messages
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ...models import Review, Scheme
from ...models.cancellations import standing, waiting_count
from ...publication.preview import pending
from ...publication.publishing import publish
from ...publication.reviewing import ask_for_review
from ...skos.errors import VocabError
from ..notices import refusal
from ..pages import concept_url, editor_url, number, scheme_url
from ..rights import account_of, author_of, may_publish
from .publishing import publication_sentence, publish_from_page


@dataclass(frozen=True)
class Offer:
    """What the button does for this user, and how many changes that concerns."""

    step: Literal["publish", "read first", "ask", "asked", "ask again"]
    count: int


def offer(request: HttpRequest, scheme: Scheme) -> Offer | None:
    if not scheme.has_unpublished_changes:
        return None
    count = waiting_count(scheme)
    if may_publish(request, scheme):
        return Offer("read first" if _reason_to_read_first(request, scheme) else "publish", count)
    if not (review := scheme.reviews.open().first()):
        return Offer("ask", count)
    is_waiting = review.status == Review.Status.WAITING and review.revision == scheme.revision
    return Offer("asked" if is_waiting else "ask again", count)


def _reason_to_read_first(request: HttpRequest, scheme: Scheme) -> str:
    """Why the Publish page must come before a release, if it must."""
    if standing(scheme.unpublished_changes()).exclude(author=author_of(request)).exists():
        return _("Nothing was published yet, because others have made changes too. Here they are.")
    if scheme.last_withdrawal():
        return _("Nothing was published yet, because the last release was withdrawn.")
    if (scheme.finding_counts or {}).get("error"):
        return _("Nothing was published, because the scheme has errors.")
    return ""


@require_POST
def publish_now(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """Publish the revision `?seen=`, or else answer with the Publish page as the `page` to open."""
    if not may_publish(request, scheme):
        text = _('Only a publisher of "%(scheme)s" can do this.') % {"scheme": scheme.slug}
        return refusal(text, status=403)
    try:
        return _publish(request, scheme)
    except VocabError as error:
        messages.warning(request, str(error))
        return JsonResponse({"page": scheme_url(scheme, "publish")})


def _publish(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    seen = number(request.GET.get("seen"))
    if seen is None or seen != scheme.revision:
        text = _('"%(scheme)s" was changed after you read it. Nothing was published.')
        raise VocabError(text % {"scheme": scheme})
    if reason := _reason_to_read_first(request, scheme):
        raise VocabError(reason)
    if not scheme.is_large:
        release = publish(scheme, account_of(request), "", seen)
        return JsonResponse({"message": publication_sentence(release)})
    # A job would find errors too, but only after the wait.
    if scheme.has_unpublished_changes and (errors := pending(scheme)[1]) and errors.count:
        raise VocabError(_("Nothing was published, because the scheme has errors."))
    uri = request.GET.get("concept")
    back = concept_url(scheme, uri) if uri else editor_url(scheme)
    return JsonResponse({"page": publish_from_page(request, scheme, "", seen, back)["Location"]})


@require_POST
def ask_now(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    if scheme.reviews.open().exists():
        # A new request would take its place, and with it a note that has not been read.
        return JsonResponse({"page": scheme_url(scheme, "publish")})
    try:
        ask_for_review(scheme, account_of(request), "")
    except VocabError as error:
        return refusal(error)
    return JsonResponse({"message": _("The publishers now see your request on their start page.")})
