"""The forms of a concept and of a collection."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from ...curation import working_copy
from ...curation.order import arranging
from ...curation.uris import minting
from ...curation.uris.renaming import was_published
from ...models import Concept, Installation
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.fields.listing import Fields
from ...skos.labels import in_best_language, texts
from ...skos.order import arrays
from ...skos.terms import is_iri, text_of
from ...skos.text import fold
from ..rights import my_schemes
from .fields import SchemeField, UriField
from .pickers import PickerField
from .rows import MatchRow, NotationRow, NoteRow, Section, TextRow
from .statements import Part, StatementsForm

_MANY_MEMBERS = 500
"""A collection with more shows only its first members, and reads only their labels."""
_FIRST_MEMBERS = 100


def _properties(section: str) -> list[str]:
    return [field.uri for field in Fields().in_section(section)]


LABELS = Section(
    "labels",
    _("Labels"),
    _("Add a label"),
    TextRow,
    _properties("labels"),
    help=_("One preferred label in each language. A hidden label is found, but never shown."),
)
NOTES = Section("notes", _("Notes"), _("Add a note"), NoteRow, _properties("notes"))
NOTATIONS = Section(
    "notations", _("Notations"), _("Add a notation"), NotationRow, _properties("notations")
)
MAPPINGS = Section(
    "mappings",
    _("Mappings"),
    _("Add a mapping"),
    MatchRow,
    _properties("mappings"),
    help=_("The same or a similar concept in another vocabulary, such as Wikidata."),
)


class ResourceForm(StatementsForm):
    scheme_field = SchemeField(label=_("Scheme"))
    given_uri = UriField(
        label=_("URI"),
        required=False,
        help_text=_("Only for a URI from elsewhere. Otherwise it is made here."),
    )

    def prepare(self, request: HttpRequest) -> None:
        self.mine = my_schemes(request)
        field: Any = self.fields.pop("scheme_field")
        if self.is_new:
            field.queryset = self.mine.order_by("title")
            self.fields["scheme"], self.initial["scheme"] = field, self.scheme
        elif self.scheme and was_published(self.scheme, self.uri) and "given_uri" not in self.data:
            del self.fields["given_uri"]
        else:
            self.fields["given_uri"].help_text = _("It can be corrected until it is published.")

    def preset(self, request: HttpRequest) -> dict[str, Any]:
        return {"label": " ".join(request.GET.get("label", "").split())}

    def values(self) -> dict[str, Any]:
        return {**super().values(), "given_uri": self.uri}

    def corrected_uri(self) -> str:
        return "" if self.is_new else str(self.wanted("given_uri", self.uri))

    def refuse_notation(self, reason: str) -> None:
        rows = self.section["notations"][1].forms
        if rows:
            next((row for row in rows if row.new), rows[0]).add_error("text", reason)
        else:
            super().refuse_notation(reason)

    @property
    def title(self) -> str:
        return str(self.new_title) if self.is_new else super().title

    new_title: Any

    def labels_of(self, uris: set[str]) -> dict[str, str]:
        labels = super().labels_of(uris)
        outside = list(uris - labels.keys())[: working_copy.MANY]
        rows = Concept.objects.filter(scheme__in=self.mine, uri__in=outside)
        return {
            row.uri: f"{row.label_in(self.label_languages)} ({row.scheme.slug})"
            for row in rows.select_related("scheme")
        } | labels

    def clean(self) -> None:
        super().clean()
        rows = self.section["labels"][1].forms
        needs_one = self.is_new or texts(self.graph, self.uri, ns.PREF_LABEL)
        if needs_one and not self._preferred() and not any(row.errors for row in rows):
            form, field = (rows[0], "text") if rows else (self, None)
            form.add_error(field, _("Give at least one preferred label."))
        for name in self.fields:
            if isinstance(self.fields[name], PickerField):
                self._refuse_the_deleted(name)

    def clean_given_uri(self) -> str:
        uri: str = self.cleaned_data["given_uri"]
        if self.is_new and f"{uri}/".startswith(f"{Installation.base()}/"):
            raise forms.ValidationError(_("Leave this empty: the server makes its own URIs."))
        return uri

    def _preferred(self) -> list[str]:
        return [row.new[1] for row in self.rows() if row.new and row.new[0] == ns.PREF_LABEL]

    def _refuse_the_deleted(self, name: str) -> None:
        namespace = self.scheme.minting_namespace() if self.scheme else ""
        for uri in sorted(set(self.cleaned_data.get(name, ())) - set(self.initial["shown"][name])):
            if uri.startswith(namespace) and uri not in self.labels:
                self.add_error(name, _("%(uri)s is not in this scheme any more.") % {"uri": uri})

    def create(self) -> None:
        scheme = self.cleaned_data["scheme"]
        scheme.lock()
        label = in_best_language(self._preferred(), scheme.languages)
        codes = (text_of(row.new[1]) for row in self.section["notations"][1].forms if row.new)
        given = self.cleaned_data["given_uri"]
        uri = minting.new_uri(scheme, label.text if label else "", given, next(codes, ""))
        self.scheme, self.uri = scheme, uri

    def named(self, uris: Any) -> list[tuple[str, str]]:
        labels = self.labels_of(set(uris))
        return sorted(((x, labels.get(x, x)) for x in uris), key=lambda each: fold(each[1]))

    @property
    def in_collections(self) -> list[tuple[str, str]]:
        return self.named(self.collections)


class ConceptForm(ResourceForm):
    noun = "concept"
    new_title = _("Add a concept")
    types = [ns.CONCEPT]
    sections = [LABELS, NOTES, MAPPINGS, NOTATIONS]
    links = {"broader": ns.BROADER, "related": ns.RELATED, **StatementsForm.links}
    own_predicates = [*StatementsForm.own_predicates, ns.SUBORDINATE_ARRAY]

    broader = PickerField("concepts", label=_("Broader concepts"))
    related = PickerField("concepts", label=_("Related concepts"))

    def preset(self, request: HttpRequest) -> dict[str, Any]:
        broader = list(filter(None, request.GET.getlist("broader")))
        return {**super().preset(request), "broader": broader}

    @property
    def narrower(self) -> list[tuple[str, str]]:
        links = working_copy.pointing_at(self.scheme, [self.uri], ns.BROADER) if self.scheme else ()
        return self.named([child for child, _predicate, _parent in links])


class CollectionForm(ResourceForm):
    noun = "collection"
    new_title = _("Add a collection")
    types = (*ns.COLLECTION_TYPES, ns.THESAURUS_ARRAY)
    sections = [LABELS, NOTES, NOTATIONS]
    own_predicates = [*StatementsForm.own_predicates, ns.MEMBER, ns.MEMBER_LIST, ns.SUPER_ORDINATE]

    members = PickerField("members", ordered=True, label=_("Members"))
    ordered = forms.BooleanField(label=_("The order of the members matters"), required=False)
    under = PickerField(
        "concepts",
        label=_("Guide term under"),
        help_text=_("The tree shows it under this concept, as a heading over its members."),
    )
    at_top = forms.BooleanField(label=_("Guide term among the top concepts"), required=False)

    def prepare(self, request: HttpRequest) -> None:
        """An empty picker sends nothing, so only `has_under` tells it from a form without one."""
        super().prepare(request)
        members = self._members()
        if len(members) > _MANY_MEMBERS and request.GET.get("members") != "all":
            self.fields["members"].widget.unshown = set(members[_FIRST_MEMBERS:])
        if self.is_bound and not {"under", "has_under"} & self.data.keys():
            data: Any = self.data
            self.data = data = data.copy()
            data.setlist("under", arrays.parents_of(self.graph, self.uri))
            data["at_top"] = "on" if arrays.is_at_top(self.graph, self.uri) else ""

    def _members(self) -> list[str]:
        """In their own order or, if they have none, in that of their URIs."""
        members = list(filter(is_iri, self.graph.members(self.uri)))
        return members if edits.is_ordered(self.graph, self.uri) else sorted(members)

    def values(self) -> dict[str, Any]:
        members, ordered = self._members(), edits.is_ordered(self.graph, self.uri)
        if not ordered and len(members) <= _MANY_MEMBERS:
            labels = self.labels_of(set(members))
            members.sort(key=lambda uri: fold(labels.get(uri) or uri))
        under, at_top = (x(self.graph, self.uri) for x in (arrays.parents_of, arrays.is_at_top))
        placed = {"under": under, "at_top": at_top}
        return {**super().values(), "members": members, "ordered": ordered, **placed}

    def clean(self) -> None:
        super().clean()
        under, members = (self.cleaned_data.get(name, []) for name in ("under", "members"))
        if under and self.cleaned_data.get("at_top"):
            self.add_error(
                "at_top", _("A guide term stands under a concept or at the top, not both.")
            )
        if under == self.initial["under"]:
            members = [each for each in members if each not in self.initial["members"]]
        if self.scheme and (fault := arranging.guide_fault(self.scheme, under, members)):
            self.add_error("under", fault)

    def clean_members(self) -> list[str]:
        members: list[str] = self.cleaned_data["members"]
        if self.uri in members and self.uri not in self.initial["members"]:
            raise forms.ValidationError(_("A collection cannot be a member of itself."))
        return members

    def parts(self) -> Iterator[Part]:
        yield from super().parts()
        now = self.values()
        members, ordered = (self.wanted(name, now[name]) for name in ("members", "ordered"))
        if (members, ordered) != (now["members"], now["ordered"]):
            unseen = [each for each in self.graph.members(self.uri) if not is_iri(each)]
            difference = edits.membership(self.graph, self.uri, members + unseen, ordered)
            yield Part(self, "members", difference)
        under, at_top = (self.wanted(name, now[name]) for name in ("under", "at_top"))
        yield Part(self, "under", arrays.placing(self.graph, self.uri, under, at_top))
