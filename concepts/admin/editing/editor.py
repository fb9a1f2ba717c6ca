"""The page on which one concept, collection or scheme is edited."""

from functools import partial

from django.contrib import messages
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from ...curation.checking import errors_about
from ...curation.comparing import story_of
from ...models import Change, Concept, Resource, Scheme
from ...models.lock_timeouts import is_busy
from ...skos.errors import VocabError
from ...web.failures import BUSY, as_busy
from ..forms.saving import OvertakenError, Saved, save
from ..forms.statements import StatementsForm
from ..pages import list_url, page, scheme_url
from ..publication.publishing import publish_from_page
from ..rights import account_of, may_publish
from ..workspace import panel_page

_MAX_CHANGES_LISTED = 10


def editor_page(
    request: HttpRequest, kind: type[StatementsForm], scheme: Scheme | None, row: Resource | None
) -> HttpResponse:
    """Show or save a form. Without a row, it is the scheme's own, or one for something new."""
    form = kind(request, scheme, row, request.POST if request.method == "POST" else None)
    try:
        saved = save(form, account_of(request)) if form.is_valid() else None
    except OvertakenError as error:
        return _page(request, kind(request, scheme, row, typed=form), row, error.changes)
    except OperationalError as error:
        if not is_busy(error):
            raise
        messages.error(request, str(BUSY))
        return as_busy(_page(request, form, row, []))
    return _after_saving(request, form, saved) if saved else _page(request, form, row, [])


def page_after_deletion(
    request: HttpRequest, kind: type[StatementsForm], scheme: Scheme
) -> HttpResponse:
    """The form for something new, filled with what was typed into that of a deleted resource."""
    data = request.POST.copy()
    for name in [
        name for name in data if name.endswith("-original") or name in ("shown", "given_uri")
    ]:
        del data[name]
    messages.error(
        request, _("This was deleted while you were editing. Save to add it as a new one.")
    )
    action = reverse(f"admin:concepts_{kind.noun}_add")
    return _page(request, kind(request, scheme, None, data), None, [], action)


def _page(
    request: HttpRequest,
    form: StatementsForm,
    row: Resource | None,
    newer: list[Change],
    action: str = "",
) -> HttpResponse:
    scheme = form.scheme
    waiting = scheme.unpublished_changes() if scheme else Change.objects.none()
    render = partial(page, request, scheme=scheme)
    if scheme and form.noun != "scheme":
        render = partial(panel_page, request, scheme, current=form.uri)
    return render(
        f"{form.noun}_form",
        form.title,
        form=form,
        action=action,
        row=row,
        tab=form.noun,
        errors=errors_about(scheme, form.uri) if scheme and form.uri else [],
        newer=story_of(scheme, form.uri, newer[:_MAX_CHANGES_LISTED]) if scheme and newer else [],
        waiting=waiting[:_MAX_CHANGES_LISTED],
        waiting_count=waiting.count(),
        may_publish=request.user.is_superuser or may_publish(request, scheme),
    )


def _after_saving(request: HttpRequest, form: StatementsForm, saved: Saved) -> HttpResponse:
    scheme = saved.scheme
    own_page = scheme_url(scheme, "open", uri=form.uri)
    if saved.change:
        link = format_html('<a href="{}">{}</a>.', own_page, saved.change.message)
        messages.success(request, link)
    elif "_publish" not in request.POST:
        messages.info(request, _("Nothing was changed."))
    if form.is_new:
        _warn_of_the_same_label(request, scheme, form.uri)
    stay = own_page if form.is_new else request.get_full_path()
    if "_publish" in request.POST:
        return _publish_too(request, saved, stay)
    if "_continue" in request.POST or form.noun == "scheme":
        return redirect(stay)
    if "_addanother" in request.POST:
        return redirect(f"{reverse(f'admin:concepts_{form.noun}_add')}?scheme={scheme.slug}")
    filters = QueryDict(request.GET.get("_changelist_filters"))
    listing = f"{reverse(f'admin:concepts_{form.noun}_changelist')}?{filters.urlencode()}"
    return redirect(listing if filters else list_url(form.noun, scheme))


def _publish_too(request: HttpRequest, saved: Saved, stay: str) -> HttpResponse:
    scheme, publish_page = saved.scheme, scheme_url(saved.scheme, "publish")
    try:
        then = publish_page if scheme.is_large else stay
        return publish_from_page(request, scheme, "", saved.revision_seen, then)
    except VocabError as error:
        messages.error(request, str(error))
    except OperationalError as error:
        if not is_busy(error):
            raise
        messages.warning(request, _("It is saved, but the server was too busy to publish it."))
    return redirect(publish_page)


def _warn_of_the_same_label(request: HttpRequest, scheme: Scheme, uri: str) -> None:
    rows = Concept.objects.filter(scheme=scheme)
    if (
        twin := rows.filter(sort_key__in=rows.filter(uri=uri).values("sort_key"))
        .exclude(uri=uri)
        .first()
    ):
        link = scheme_url(scheme, "open", uri=twin.uri)
        text = _("Another concept has the same label:")
        messages.warning(request, format_html('{} <a href="{}">{}</a>', text, link, twin.uri))
