"""What programs can still post to the former lists and delete pages, in several schemes at once."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ...curation.actions import Author
from ...curation.reshaping import retiring
from ...models import Change, Resource, Scheme
from ...skos.errors import VocabError
from ..pages import editor_url
from ..rights import account_of

Action = Callable[[Scheme, Sequence[Resource], Author], Change | None]


def deprecate(request: HttpRequest, resources: Sequence[Resource]) -> None:
    _in_each_scheme(request, retiring.deprecate, resources)


def deletion_page(request: HttpRequest, resources: Sequence[Resource], back: str) -> HttpResponse:
    """Delete these, or none if one is published. Unless that is confirmed, lead to the panel."""
    if "post" in request.POST:
        _in_each_scheme(request, retiring.delete, resources)
    elif "deprecate" in request.POST:
        deprecate(request, resources)
    elif resources:
        scheme = resources[0].scheme
        uris = [each.uri for each in resources if each.scheme_id == scheme.pk]
        return redirect(editor_url(scheme, "delete", concept=uris))
    return redirect(back)


def _in_each_scheme(request: HttpRequest, action: Action, resources: Sequence[Resource]) -> None:
    by_scheme = defaultdict(list)
    for resource in resources:
        by_scheme[resource.scheme].append(resource)
    try:
        with transaction.atomic():
            made = [action(scheme, own, account_of(request)) for scheme, own in by_scheme.items()]
    except VocabError as error:
        messages.error(request, str(error))
        return
    summaries = [f"{change.message}." for change in made if change]
    messages.success(request, " ".join(summaries) or _("Nothing had to be changed."))
