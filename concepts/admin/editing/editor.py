"""The page on which one concept, collection or scheme is edited."""

from django.contrib import messages
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext as _

from ...curation.checking import errors_about
from ...curation.comparing import story_of
from ...models import Change, Concept, Resource, Scheme
from ...models.lock_timeouts import is_busy
from ...skos.errors import VocabError
from ...web.failures import BUSY, as_busy
from ..forms.resources import ResourceForm
from ..forms.saving import OvertakenError, Saved, save
from ..forms.statements import StatementsForm
from ..notices import change_answer, tell_of
from ..pages import concept_url, editor_url, page, scheme_url
from ..panel.fields import FieldBlock
from ..panel.languages import Languages
from ..panel.layout import Layout
from ..panel.saved import hidden_inputs_after
from ..publication.publishing import publish_from_page
from ..rights import account_of
from ..workspace import is_for_the_panel, panel_page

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
    return _page(request, kind(request, scheme, None, data), None, [])


def _page(
    request: HttpRequest, form: StatementsForm, row: Resource | None, newer: list[Change]
) -> HttpResponse:
    scheme = form.scheme
    story = story_of(scheme, form.uri, newer[:_MAX_CHANGES_LISTED]) if scheme and newer else []
    if not isinstance(form, ResourceForm):
        languages = Languages(form.label_languages, [])
        return page(
            request,
            "scheme_form",
            form.title,
            form=form,
            scheme=scheme,
            tab=form.noun,
            newer=story,
            errors=errors_about(scheme, form.uri) if scheme and form.uri else [],
            field_blocks=[FieldBlock(each, languages, False) for each in form.field_inputs],
        )
    if scheme is None:
        messages.error(request, _("Choose the scheme first."))
        return redirect("admin:index")
    return panel_page(
        request,
        scheme,
        f"panel/{form.noun}",
        form.title,
        current=form.uri,
        form=form,
        layout=Layout(request, form),
        action=concept_url(scheme, form.uri) if row else editor_url(scheme, new=form.noun),
        row=row,
        newer=story,
    )


def _after_saving(request: HttpRequest, form: StatementsForm, saved: Saved) -> HttpResponse:
    scheme, is_resource = saved.scheme, isinstance(form, ResourceForm)
    own_page = concept_url(scheme, form.uri) if is_resource else scheme_url(scheme, "change")
    twin = _with_the_same_label(scheme, form.uri) if form.is_new else None
    warning = _("Another concept has the same label:")
    if is_for_the_panel(request):
        # Not a new panel, since the editor may have typed on. saving.js fetches one if not.
        return change_answer(
            saved.change,
            address=own_page,
            uri=form.uri,
            inputs=hidden_inputs_after(form),
            warning=f"{warning} {twin.uri}" if twin else "",
        )
    if saved.change or "_publish" not in request.POST:
        tell_of(request, saved.change)
    if twin:
        link = concept_url(scheme, twin.uri)
        messages.warning(request, format_html('{} <a href="{}">{}</a>', warning, link, twin.uri))
    if "_publish" in request.POST:
        return _publish_too(request, saved, own_page)
    if "_addanother" in request.POST and is_resource:
        parents = form.cleaned_data.get("broader", [])
        return redirect(editor_url(scheme, new=form.noun, broader=parents))
    return redirect(own_page)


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


def _with_the_same_label(scheme: Scheme, uri: str) -> Concept | None:
    rows = Concept.objects.filter(scheme=scheme)
    own_key = rows.filter(uri=uri).values("sort_key")
    return rows.filter(sort_key__in=own_key).exclude(uri=uri).first()
