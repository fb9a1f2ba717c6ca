"""The form of a scheme: what is said of it, and its settings."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from ...curation.schemes import create_scheme
from ...curation.uris import counters
from ...curation.uris.minting import IDENTIFIERS
from ...models import Resource, Scheme
from ...skos import namespaces as ns
from ...skos.order.ordering import ORDERS
from ..rights import my_schemes
from .fields import LanguagesField, NewSlugField, UriField
from .pickers import PickerField
from .rows import LinkRow, NoteRow, Section, TextRow
from .statements import StatementsForm

_CREDITS = ("creator", "contributor", "publisher", "rights")


class SchemeForm(StatementsForm):
    noun = "scheme"
    types = [ns.CONCEPT_SCHEME]
    sections = [
        Section(
            "titles",
            _("Title"),
            _("Add a title"),
            TextRow,
            [ns.TITLE],
            [*ns.TITLES[1:], *ns.LABELS],
        ),
        Section(
            "descriptions",
            _("Description"),
            _("Add a description or note"),
            NoteRow,
            [ns.DESCRIPTION, *ns.NOTES],
            [ns.DC + "description", ns.RDFS + "comment"],
        ),
        Section(
            "credits",
            _("Credits"),
            _("Add a credit"),
            TextRow,
            [ns.DCT + name for name in _CREDITS],
            [ns.LICENSE, *(ns.DC + name for name in _CREDITS)],
        ),
        Section(
            "links",
            _("Licence and links"),
            _("Add a link"),
            LinkRow,
            [ns.LICENSE, ns.VERSION_OF, ns.DCT + "source", *(ns.DCT + x for x in _CREDITS[:3])],
            [ns.PREFIXES["cc"] + "license", ns.DCT + "rights", *ns.MAPPINGS],
            _("A licence is given by its address, as https://creativecommons.org/licenses/by/4.0/"),
        ),
    ]

    slug = NewSlugField(
        label=_("Short name"), help_text=_("Part of every address in the scheme. It never changes.")
    )
    given_uri = UriField(
        label=_("URI"), required=False, help_text=_("Leave this empty to have it made here.")
    )
    namespace = UriField(
        label=_("Beginning of new URIs"),
        required=False,
        help_text=_("Leave this empty, and the URIs of new concepts lead to this server."),
    )
    identifiers = forms.ChoiceField(
        label=_("New URIs are made from"),
        required=False,
        choices=[(value, _(name)) for value, name in IDENTIFIERS.items()],
        help_text=_("The URIs that concepts have already stay as they are."),
    )
    order = forms.ChoiceField(
        label=_("Order of siblings"),
        required=False,
        choices=[(value, _(name)) for value, name in ORDERS.items()],
        help_text=_("It holds in the tree here, and from the next release on the site and APIs."),
    )
    language_list = LanguagesField(
        label=_("Languages"),
        required=False,
        help_text=_("Codes such as en, es. Where a label is missing, the next language is shown."),
    )
    stamps_releases = forms.BooleanField(
        label=_("Stamp each release"),
        required=False,
        help_text=_("A downloaded file then says which release it is, and of which day."),
    )
    successors = PickerField("schemes", label=_("Replaced by"))

    def subject(self, scheme: Scheme | None, row: Resource | None) -> str:
        return scheme.uri if scheme else ""

    def prepare(self, request: HttpRequest) -> None:
        self.user, self.mine = request.user, my_schemes(request)
        self.fields["language_list"].initial = self.languages
        if self.is_new:
            del self.fields["stamps_releases"]
        else:
            del self.fields["slug"], self.fields["given_uri"]
        if not request.user.is_superuser:
            del self.fields["namespace"]

    @property
    def title(self) -> str:
        return str(self.scheme or _("Add a scheme"))

    @property
    def counter_hint(self) -> str:
        """What a counter gives next, if the scheme has one or its URIs suggest one."""
        if self.is_new or not self.scheme:
            return ""
        if self.scheme.identifiers != "counter":
            return counters.suggestion(self.scheme)
        return _("The next URI is %(uri)s") % {"uri": next(counters.numbered_uris(self.scheme))}

    def labels_of(self, uris: set[str]) -> dict[str, str]:
        return dict(self.mine.filter(uri__in=list(uris)[:100]).values_list("uri", "title"))

    def values(self) -> dict[str, Any]:
        namespace = self.scheme.namespace if self.scheme else ""
        languages = self.scheme.languages if self.scheme else self.languages
        return {
            **super().values(),
            "namespace": namespace,
            "language_list": languages,
            "identifiers": (self.scheme or Scheme()).identifiers,
            "order": (self.scheme or Scheme()).order,
            "stamps_releases": bool(self.scheme and self.scheme.stamps_releases),
        }

    def clean_namespace(self) -> str:
        namespace: str = self.cleaned_data["namespace"]
        if namespace and namespace[-1] not in "/#:=_-":
            raise forms.ValidationError(_("End it with / or #, since a concept's name follows."))
        return namespace

    def clean(self) -> None:
        super().clean()
        rows = self.section["titles"][1].forms
        if self.is_new and rows and not any(row.new or row.errors for row in rows):
            rows[0].add_error("text", _("Give the scheme a title."))

    def create(self) -> None:
        slug, uri = self.cleaned_data["slug"], self.cleaned_data["given_uri"] or None
        self.scheme = create_scheme(
            slug, uri, self.languages, stamps_releases=True, author=self.user
        )
        self.uri = self.scheme.uri

    def settings(self) -> dict[str, Any]:
        now = self.values()
        return {
            "namespace": self.wanted("namespace", now["namespace"]),
            "languages": self.wanted("language_list", now["language_list"]),
            **{x: self.wanted(x, now[x]) or now[x] for x in ("identifiers", "order")},
            "stamps_releases": self.wanted("stamps_releases", now["stamps_releases"]),
        }
