"""Deleting what was never published, and deprecating what was."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ...curation import editing
from ...curation.actions import Author
from ...models import Change, Resource, Scheme
from ...skos.errors import VocabError
from ..pages import page
from ..rights import account_of

Action = Callable[[Scheme, Sequence[Resource], Author], Change | None]


def deprecate(request: HttpRequest, resources: Sequence[Resource]) -> None:
    _in_each_scheme(request, editing.deprecate, resources)


def deletion_page(request: HttpRequest, resources: Sequence[Resource], back: str) -> HttpResponse:
    """Ask whether to delete these, and then do so. If one is published, none is deleted."""
    if "post" in request.POST:
        _in_each_scheme(request, editing.delete, resources)
    elif "deprecate" in request.POST:
        deprecate(request, resources)
    else:
        published = [resource for resource in resources if resource.published]
        title = _("What is published cannot be deleted") if published else _("Delete these?")
        return page(request, "delete", title, resources=resources, published=published, back=back)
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
