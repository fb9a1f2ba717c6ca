"""The bodies of requests, as serializers that check them."""

from collections.abc import Mapping
from typing import Any

from rest_framework import serializers as s

from ...curation.schemes import SLUG
from ...curation.typed_values import checked_uri, language_tag
from ...curation.uris.minting import IDENTIFIERS
from ...models import Installation
from ...skos.order.ordering import ORDERS
from ...skos.text import is_blank_text, trimmed
from .field_values import BLANK, MAX_VALUES
from .properties import DETAILED, LINKS, TEXTS
from .shapes import FIELD_KINDS, DraftSummary, Shape, WorkingCopy, shape, values_by_field


def checked(body: Shape, sent: object) -> dict[str, Any]:
    # An empty body can come as a form, in which every flag that is left out counts as false.
    serializer = body(data={} if sent == {} else sent)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def tidy(typed: str) -> str:
    """A text as the admin's forms would store it, or "" if nothing of it can be seen."""
    return "" if is_blank_text(typed) else trimmed(typed)


class _Strict(s.Serializer[Any]):
    passed_over: frozenset[str] = frozenset()

    def to_internal_value(self, data: Any) -> Any:
        """Refuse unknown fields, or a misspelt one would be taken for one that was left out."""
        names = set(data) if isinstance(data, Mapping) else set()
        if unknown := sorted(names - {*self.fields, *self.passed_over}):
            raise s.ValidationError({name: ["There is no such field."] for name in unknown})
        return super().to_internal_value(data)


class _AsSent(s.CharField):
    """A text that is taken as it is. `patching` checks it, unless the concept has it already."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_blank=True, trim_whitespace=False, **options)


class _Uri(s.CharField):
    def to_internal_value(self, data: Any) -> str:
        return checked_uri(super().to_internal_value(data))


class _Language(s.CharField):
    def to_internal_value(self, data: Any) -> str:
        return language_tag(super().to_internal_value(data))


class _TextByLanguage(s.DictField):
    child = s.CharField()

    def to_internal_value(self, data: Any) -> dict[str, str]:
        sent = super().to_internal_value(data)
        found = {language_tag(tag): text and tidy(text) for tag, text in sent.items()}
        if "" in found.values():
            raise s.ValidationError(BLANK)
        if len(found) < len(sent):
            raise s.ValidationError("A language is given twice.")
        return found


def _list(child: Any, **options: Any) -> s.ListField:
    return s.ListField(child=child, max_length=MAX_VALUES, required=False, **options)


def _flag(about: str) -> s.BooleanField:
    return s.BooleanField(default=False, help_text=about)


_Notation = shape("GivenNotation", _Strict, text=_AsSent(), datatype=_AsSent(required=False))
_Detail = shape(
    "GivenDetail",
    _Strict,
    property=s.ChoiceField(list(DETAILED)),
    text=_AsSent(help_text="That of the label or note, after this request."),
    language=_AsSent(default=""),
    fields=values_by_field(),
)
_Concept = shape(
    "Concept",
    _Strict,
    prefLabel=s.DictField(child=_AsSent(allow_null=True), required=False),
    **{x: s.DictField(child=_list(_AsSent(), allow_null=True), required=False) for x in TEXTS},
    notations=_list(_Notation()),
    **{name: _list(s.CharField()) for name in LINKS},
    deprecated=s.BooleanField(required=False),
    fields=values_by_field(required=False),
    details=s.ListField(child=_Detail(), max_length=1000, required=False),
)
ConceptChange = shape(
    "ConceptChange",
    _Concept,
    uri=_AsSent(required=False, help_text="It can be corrected until it is published."),
    label=_AsSent(required=False, help_text="Only as it was read."),
    passed_over=frozenset(DraftSummary().fields),
)
"""The body of a PATCH. It accepts a concept as it was read, so that can be sent back whole."""


def _from_elsewhere(uri: str) -> None:
    if f"{uri}/".startswith(f"{Installation.base()}/"):
        raise s.ValidationError("Leave this out: the server makes its own URIs.")


def _open_ended(namespace: str) -> None:
    if namespace[-1] not in "/#:=_-":
        raise s.ValidationError("End it with / or #, since a concept's name follows.")


NewConcept = shape(
    "NewConcept",
    _Concept,
    uri=_Uri(
        required=False,
        validators=[_from_elsewhere],
        help_text="Only for a URI from elsewhere. Otherwise it is made here.",
    ),
    prefLabel=_TextByLanguage(allow_empty=False),
)
NewScheme = shape(
    "NewScheme",
    _Strict,
    slug=s.RegexField(f"^{SLUG}$", help_text="Part of every address. It never changes."),
    title=_TextByLanguage(allow_empty=False),
    description=_TextByLanguage(required=False),
    languages=_list(_Language(), help_text="In the order of fallback. By default, the title's."),
    uri=_Uri(required=False, help_text="By default, it is made here."),
    namespace=_Uri(required=False, validators=[_open_ended], help_text="What new URIs begin with."),
    identifiers=s.ChoiceField(list(IDENTIFIERS), required=False),
    order=s.ChoiceField(list(ORDERS), required=False),
)


class _Title(s.JSONField):
    def to_internal_value(self, data: Any) -> Any:
        return (_AsSent() if isinstance(data, str) else _changed_texts()).run_validation(data)


def _changed_texts() -> s.DictField:
    about = "By language. `null` removes one."
    return s.DictField(child=_AsSent(allow_null=True), required=False, help_text=about)


SchemeChange = shape(
    "SchemeChange",
    _Strict,
    title=_Title(required=False, help_text="As `titles`, or one text for the title that is shown."),
    titles=_changed_texts(),
    description=_changed_texts(),
    licences=_list(s.CharField(), help_text="Their addresses."),
    languages=_list(s.CharField(), help_text="In the order of fallback."),
    namespace=_Uri(
        required=False,
        allow_blank=True,
        validators=[_open_ended],
        help_text='What new URIs begin with, or "" for this server. For administrators.',
    ),
    identifiers=s.ChoiceField(list(IDENTIFIERS), required=False),
    order=s.ChoiceField(list(ORDERS), required=False),
    stamps_releases=s.BooleanField(required=False),
    slug=_AsSent(required=False, help_text="Only as it was read."),
    uri=_AsSent(required=False, help_text="Only as it was read."),
    passed_over=frozenset(WorkingCopy().fields),
)
"""The body of a PATCH. It accepts a working copy as it was read, so that can be sent back whole."""


def _optional(about: str) -> s.CharField:
    return s.CharField(required=False, allow_null=True, allow_blank=True, help_text=about)


NewField = shape(
    "NewField",
    _Strict,
    property=_optional("Its URI. Without one, it is made from the label."),
    label=_TextByLanguage(child=s.CharField(allow_null=True), required=False),
    kind=s.ChoiceField(
        FIELD_KINDS,
        required=False,
        error_messages={"invalid_choice": f"Give one of {', '.join(FIELD_KINDS)}."},
    ),
    many=s.BooleanField(required=False, help_text="For a new property, false by default."),
    required=s.BooleanField(required=False),
    refines=_optional("A SKOS label, note or relation, as `skos:altLabel`."),
    scheme=_optional("For the kind `concept`: a scheme's slug or URI. By default, this one."),
    passed_over=frozenset({"url", "on", "defined"}),
)
FieldChange = shape("FieldChange", NewField, property=_optional("Only as it was read."))
Publication = shape(
    "Publication",
    _Strict,
    note=s.CharField(required=False, allow_blank=True, help_text="It is public."),
)
DataFile = shape("DataFile", file=s.FileField())
Upload = shape(
    "Upload",
    _Strict,
    file=s.FileField(help_text="RDF or a spreadsheet, gzipped, zipped or not."),
    scheme=s.CharField(required=False, help_text="The slug. Administrators can leave it out."),
    language=_Language(required=False, help_text="For labels and notes that have none."),
    encoding=s.CharField(required=False, help_text="If it is not UTF-8, as windows-1250."),
    column=_list(
        s.RegexField("=", error_messages={"invalid": "Give it as TITLE=MEANING."}),
        help_text="For a sheet: TITLE=MEANING.",
    ),
    repair=_flag("Mend slips in Turtle, and apply skosify's repairs."),
    replace=_flag("Also remove what the file does not have."),
    dry_run=_flag("Show the difference, and store nothing."),
    publish=_flag("Publish too. If errors block that, nothing is imported."),
)
