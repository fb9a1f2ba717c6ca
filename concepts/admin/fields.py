"""The pages on which a scheme's own fields are listed, defined and removed."""

from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ..curation import working_copy
from ..curation.fields.defining import DefinitionError, define_field, remove_field
from ..models import Change, Scheme
from ..skos import namespaces as ns
from ..skos.errors import VocabError
from ..skos.fields.built_in import BUILT_IN
from ..skos.fields.field import Field, Place
from ..skos.text import fold
from ..skos.wording import named_property
from .differences import change_sentence
from .forms.definition import DefinitionForm, kind_name, schemes_in_view
from .forms.field_inputs import field_label
from .pages import page, scheme_url
from .rights import account_of, my_scheme, my_schemes

_PLACES = {
    Place.CONCEPT: gettext_lazy("concepts"),
    Place.COLLECTION: gettext_lazy("collections"),
    Place.SCHEME: gettext_lazy("the scheme"),
    Place.TEXT: gettext_lazy("labels and notes"),
}


@dataclass(frozen=True)
class _Listed:
    """A field in an editor's words."""

    field: Field
    label: str
    source: str
    """The scheme that its concepts are from, if that is another."""

    @property
    def kind(self) -> str:
        return kind_name(self.field.kind)

    @property
    def refines(self) -> str:
        return named_property(self.field.refines) if self.field.refines else ""

    @property
    def places(self) -> str:
        return ", ".join(str(_PLACES[place]) for place in self.field.places)


def _by_uri(scheme: Scheme) -> dict[str, Field]:
    return {field.uri: field for field in scheme.fields.all_extra()}


def fields_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    titles = {each.uri: each.shown_title for each in schemes_in_view(my_schemes(request))}
    listed = [
        _Listed(x, field_label(x, scheme.languages), titles.get(x.scheme) or x.scheme)
        for x in _by_uri(scheme).values()
    ]
    defined, built_in, found = list[_Listed](), list[_Listed](), list[_Listed]()
    for each in sorted(listed, key=lambda each: fold(each.label)):
        is_built_in = any(each.field.uri == field.uri for field in BUILT_IN)
        (defined if each.field.is_defined else built_in if is_built_in else found).append(each)
    groups = [
        (_("Defined for this scheme"), defined),
        (_("Found in imported files"), found),
        (_("In every scheme"), built_in),
    ]
    return page(request, "fields", _("Fields"), scheme=scheme, tab="fields", groups=groups)


def field_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Define a new field, or change the one whose property the query gives as `field`."""
    scheme, uri = my_scheme(request, pk), request.GET.get("field", "")
    field, sent = _by_uri(scheme).get(uri), request.POST if request.method == "POST" else None
    if uri and not field:
        return _gone(request, scheme)
    form = DefinitionForm(scheme, field, my_schemes(request), sent)
    try:
        if form.is_valid():
            _field, change = define_field(scheme, form.field(), account_of(request))
            return _done(request, scheme, change)
    except DefinitionError as error:
        form.refuse(error)
    except VocabError as error:
        form.add_error(None, str(error))
    title = field_label(field, scheme.languages) if field else _("Add a field")
    return page(request, "field_form", title, scheme=scheme, tab="fields", form=form, own=field)


def removal_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Say how many values go with a field, and then remove it."""
    scheme = my_scheme(request, pk)
    if not (field := _by_uri(scheme).get(request.GET.get("field", ""))):
        return _gone(request, scheme)
    stored = working_copy.stored(scheme)
    mentioned = stored.filter(predicate=ns.MENTIONED).values("subject")
    count = stored.filter(predicate=field.uri).exclude(subject__in=mentioned).count()
    if request.method == "POST" and request.POST.get("values", str(count)) != str(count):
        messages.warning(request, _("Nothing was removed: the number of values has changed."))
    elif request.method == "POST":
        try:
            return _done(request, scheme, remove_field(scheme, field.uri, account_of(request)))
        except VocabError as error:
            messages.error(request, str(error))
    title = _('Remove the field "%(label)s"?') % {"label": field_label(field, scheme.languages)}
    return page(request, "remove_field", title, scheme=scheme, tab="fields", count=count)


def _done(request: HttpRequest, scheme: Scheme, change: Change | None) -> HttpResponse:
    text = change_sentence(change)
    if change:
        entry = reverse("admin:concepts_change_change", args=[change.pk])
        text = format_html('{} <a href="{}">{}</a>', text, entry, _("See or undo this change"))
    messages.success(request, text)
    return redirect(scheme_url(scheme, "fields"))


def _gone(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    messages.warning(request, _("This scheme has no such field. It may have been removed."))
    return redirect(scheme_url(scheme, "fields"))
