"""The shapes of answers. They only feed the OpenAPI document: no answer passes through them."""

from typing import Any, get_args

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from ...curation.uris.minting import IDENTIFIERS
from ...models import PublishedResource
from ...skos import namespaces as ns
from ...skos.checks.findings import Severity
from ...skos.fields.field import Kind, Place
from ...skos.order.ordering import ORDERS
from .properties import DETAILED, LINKS, PUBLIC_TEXTS, TEXTS, field_for
from .query import MAX_PAGE_SIZE

Shape = type[s.Serializer[Any]]
FIELD_KINDS = [each.value for each in Kind]


def shape(title: str, /, *bases: Shape, **fields: Any) -> Shape:
    return type(title, bases or (s.Serializer,), fields)


def page_of(item: Shape, title: str = "", **more: Any) -> Shape:
    return shape(
        title or f"{item.__name__}List",
        count=s.IntegerField(),
        next=s.CharField(allow_null=True),
        previous=s.CharField(allow_null=True),
        **more,
        results=item(many=True),
    )


def _text(about: str | None = None, **options: Any) -> s.CharField:
    return s.CharField(help_text=about, **options)


def _texts(about: str | None = None) -> s.ListField:
    return s.ListField(child=s.CharField(), help_text=about)


def _counts(about: str) -> s.DictField:
    return s.DictField(child=s.IntegerField(), help_text=about)


@extend_schema_field(
    {
        "type": "array",
        "items": {
            "oneOf": [
                {"type": "number"},
                {"type": "boolean"},
                {"type": "string", "description": "A plain text, a URI, or a date as 1605-01-16."},
                {
                    "type": "object",
                    "properties": {"text": {"type": "string"}, "language": {"type": "string"}},
                },
            ]
        },
    }
)
class _Values(s.Field[Any, Any, Any, Any]):
    """A field's values. They are taken as sent, since only the field knows their kind."""

    def to_internal_value(self, data: Any) -> Any:
        return data


def values_by_field(**options: Any) -> s.DictField:
    about = "By the URI of the field's property."
    return s.DictField(child=_Values(allow_null=True), help_text=about, **options)


Detail = shape(
    "Detail",
    property=s.ChoiceField(list(DETAILED)),
    text=_text(),
    language=_text(),
    fields=values_by_field(),
)


def _properties(shown: dict[str, str]) -> dict[str, Any]:
    return {
        "prefLabel": s.DictField(child=_text(), help_text='By language tag. "" is for none.'),
        **{name: s.DictField(child=_texts()) for name in shown},
        "notations": Notation(many=True),
        **{name: _texts() for name in LINKS},
        "fields": values_by_field(),
        "details": Detail(many=True, help_text="What is said of labels and notes, as a source."),
    }


Finding = shape(
    "Finding",
    rule=_text(),
    severity=s.ChoiceField(get_args(Severity)),
    subject=_text(),
    message=_text(),
    code=_text("Which of the rule's messages it is."),
    data=s.DictField(help_text="What the message is made of."),
    repairable=s.BooleanField(),
)
_FieldFault = shape("FieldFault", field=_text(), message=_text())
_Cause = shape(
    "Cause",
    code=_text("For programs."),
    message=_text("For people."),
    fields=_FieldFault(many=True, required=False),
    findings=Finding(many=True, required=False),
)
Error = shape("Error", error=_Cause())
JobSummary = shape(
    "JobSummary",
    id=s.UUIDField(),
    url=_text(),
    title=_text(),
    status=s.ChoiceField(["waiting", "running", "done", "failed"]),
    made=s.DateTimeField(),
    step=_text("What a running job is doing.", allow_blank=True),
    progress=s.FloatField(allow_null=True, help_text="Of a running job, from 0 to 1."),
)
Job = shape(
    "Job",
    JobSummary,
    result=s.DictField(allow_null=True, help_text="A `Release` or an `ImportReport`."),
    error=_Cause(allow_null=True),
)

Summary = shape(
    "Summary",
    uri=_text(),
    url=_text("Its address in this API."),
    scheme=_text("The scheme's slug."),
    name=_text("What stands for it in addresses."),
    kind=s.ChoiceField(PublishedResource.Kind.values),
    label=_text("In the language asked for, or else by the scheme's order of fallback."),
    language=_text("That of `label`."),
    notation=_text(),
    deprecated=s.BooleanField(),
    child_count=s.IntegerField(help_text="The number of narrower concepts in use."),
)
Notation = shape("Notation", text=_text(), datatype=_text())
Resource = shape(
    "Resource",
    Summary,
    page=_text(),
    **_properties(PUBLIC_TEXTS),
    narrower=_texts(f"The first {MAX_PAGE_SIZE}. `children/` pages those in use."),
    collections=_texts(),
    members=_texts(f"The first {MAX_PAGE_SIZE} of a collection. `members/` pages them."),
    movedTo=s.ListField(
        child=_text(), required=False, help_text="Its new schemes, until one has published it."
    ),
    ordered=s.BooleanField(),
    labels=s.DictField(child=_text(), help_text="For each linked URI, its label, if known."),
)
Hit = shape(
    "Hit",
    Summary,
    rank=s.ChoiceField(["exact", "prefix", "word", "near", "note"]),
    matched=_text("The label, notation or note that matched, unless hidden.", allow_null=True),
    definition=_text("Only with `notes=true`.", allow_null=True, required=False),
)
Mapped = shape(
    "Mapped", Summary, relation=s.ChoiceField(list(map(field_for, ns.MAPPINGS))), target=_text()
)
Field = shape(
    "Field",
    property=_text(),
    url=_text(),
    label=s.DictField(child=_text(), help_text="By language tag."),
    kind=s.ChoiceField(FIELD_KINDS),
    many=s.BooleanField(help_text="If not, it takes one value, or one text in each language."),
    required=s.BooleanField(),
    refines=_text("The SKOS property by which its values are published too.", allow_null=True),
    scheme=_text("The URI of the scheme of its concepts, if that is another.", allow_null=True),
    on=s.ListField(
        child=s.ChoiceField([each.value for each in Place]),
        help_text="What it is said of. `text` is a label or a note.",
    ),
    defined=s.BooleanField(help_text="If not, it is built in, or was taken from its values."),
)
Path = shape("Path", concepts=Summary(many=True))

Release = shape(
    "Release",
    number=s.IntegerField(),
    url=_text(),
    made=s.DateTimeField(),
    note=_text(),
    sha256=_text("Of the Turtle file."),
    concept_count=s.IntegerField(),
    in_use=s.IntegerField(),
    coverage=_counts("How many concepts in use have a preferred label in each language."),
    news=_counts("How many resources are `new`, `changed` or `deprecated`."),
    downloads=s.DictField(child=_text(), help_text="Addresses, by suffix."),
)
SchemeSummary = shape(
    "SchemeSummary",
    slug=_text(),
    uri=_text(),
    url=_text(),
    page=_text(),
    title=_text(),
    languages=_texts("In the order of fallback."),
    deprecated=s.BooleanField(),
    release=Release(),
)
Scheme = shape("Scheme", SchemeSummary, description=_text(), licences=_texts(), successors=_texts())
_Line = shape("Line", added=s.BooleanField(), property=_text(), text=_text(), language=_text())
Passage = shape(
    "Passage",
    uri=_text(),
    label=_text(),
    status=s.ChoiceField(["new", "changed", "deprecated", "deleted"]),
    lines=_Line(many=True),
)
News = page_of(
    Passage, "News", complete=s.BooleanField(help_text="Whether all that changed is listed.")
)

WorkingCopy = shape(
    "WorkingCopy",
    slug=_text(),
    uri=_text(),
    url=_text(),
    title=_text(),
    languages=_texts(),
    concept_count=s.IntegerField(),
    latest_release=s.IntegerField(allow_null=True),
    has_unpublished_changes=s.BooleanField(),
    etag=_text(),
)
WholeWorkingCopy = shape(
    "WholeWorkingCopy",
    WorkingCopy,
    titles=s.DictField(child=_text(), help_text="By language."),
    description=s.DictField(child=_text(), help_text="By language."),
    licences=_texts(),
    namespace=_text('What new URIs begin with, or "" for this server.'),
    identifiers=s.ChoiceField(list(IDENTIFIERS), help_text="What new URIs are made from."),
    order=s.ChoiceField(list(ORDERS), help_text="How siblings are ordered."),
    stamps_releases=s.BooleanField(),
)
DraftSummary = shape(
    "DraftSummary",
    uri=_text(),
    url=_text(),
    label=_text(),
    deprecated=s.BooleanField(),
    published=s.BooleanField(help_text="Whether a release holds it, so that it cannot be deleted."),
    etag=_text(),
)
Draft = shape("Draft", DraftSummary, **_properties(TEXTS))
Change = shape(
    "Change",
    id=s.IntegerField(),
    author=_text(),
    made=s.DateTimeField(),
    summary=_text("In English."),
    code=_text("What kind of change it is. It can be empty for an old one."),
    data=s.DictField(help_text="What the summary is made of."),
    size=s.IntegerField(help_text="The number of statements removed and added."),
)
_Imported = shape(
    "Imported",
    slug=_text(),
    new=s.BooleanField(),
    concepts=s.IntegerField(),
    collections=s.IntegerField(),
    statements=s.IntegerField(),
    changed=s.IntegerField(help_text="The number of statements removed and added."),
    preview=Passage(many=True, help_text=f"Of a dry run: the first {MAX_PAGE_SIZE} resources."),
    release=Release(allow_null=True),
)
ImportReport = shape(
    "ImportReport",
    file=_text(),
    dry_run=s.BooleanField(),
    remarks=_texts(),
    mended=shape("Slip", line=s.IntegerField(), cause=_text(), remedy=_text())(many=True),
    columns=shape("Column", letter=_text(), title=_text(), meaning=_text())(many=True),
    schemes=_Imported(many=True),
)

_Suggestion = shape("Suggestion", uri=_text(), label=_text(), scheme=_text(), reason=_text())
_Fault = shape(
    "Fault",
    property=_text(),
    value=_text(),
    kind=_text(),
    count=s.IntegerField(),
    subject=_text("One of the resources that have this value."),
    schemes=_texts(),
    suggestions=_Suggestion(many=True),
    found_in=_Suggestion(many=True),
    replacement=_text(allow_null=True),
    message=_text(),
)
Validation = shape(
    "Validation",
    valid=s.BooleanField(),
    file=_text(),
    statements=s.IntegerField(),
    checked=s.IntegerField(),
    faulty=s.IntegerField(),
    replaceable=s.IntegerField(),
    faults=_Fault(many=True),
    remarks=_texts(),
)

Summaries, Passages = page_of(Summary), page_of(Passage)
