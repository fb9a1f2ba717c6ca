"""From the table's query string to the concepts that it lets through."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Q
from django.http import QueryDict
from django.utils.translation import gettext as _

from ...catalogue.draft_search import filter_drafts
from ...curation import working_copy
from ...curation.cells import Column, column_for
from ...curation.outdated_translations import has_outdated_translation
from ...curation.uris.former_uris import present_uri
from ...models import Concept, Scheme
from ...models.cancellations import is_changed
from ...models.working_copy import ResourceQuerySet
from ...skos import namespaces as ns
from ...skos.checks import RULES
from ...skos.errors import VocabError
from ...skos.fields.field import Kind
from ...skos.labels import TEXT_RESOURCES
from .columns import columns_named

FILTERS = ("q", "missing", "status", "under", "finding", "outdated")
"""The parameters that narrow the table. Each can be repeated, and all must hold."""
ANY = "any"
_TAGS_IN = {ns.PREF_LABEL: "languages", ns.DEFINITION: "defined"}
"""The properties whose languages a `Concept` row lists, with the column that does."""


class FilterError(VocabError):
    """A filter names something that this scheme does not have."""


def filters_in(query: QueryDict) -> list[tuple[str, str]]:
    """The name and value of each filter that is set."""
    values = ((name, x.strip()) for name in FILTERS for x in query.getlist(name))
    return [(name, value) for name, value in dict.fromkeys(values) if value]


def filtered_concepts(scheme: Scheme, query: QueryDict) -> ResourceQuerySet[Concept]:
    """The concepts that pass every filter, by label. With `q`, hits in notes come last.

    A filter that is not understood raises `FilterError`, since to pass over it would widen what a
    bulk action changes.
    """
    rows = Concept.objects.filter(*_conditions(scheme, query), scheme=scheme)
    return filter_drafts(rows, words_in(query), scheme, notes=True)


def words_in(query: QueryDict) -> str:
    return " ".join(value for name, value in filters_in(query) if name == "q")


def known_count(scheme: Scheme, query: QueryDict) -> int | None:
    """How many concepts pass the filters, where the scheme's counts say so without a query."""
    counts = scheme.counts
    everything, in_use = scheme.concept_count, int(counts.get("in use", 0))
    match filters_in(query):
        case []:
            return everything
        case [("status", "current")]:
            return in_use
        case [("status", "deprecated")]:
            return everything - in_use
        case [("missing", key), *rest] if rest == [("status", "current")] or (
            not rest and everything == in_use
        ):
            column = column_for(scheme.fields, key)
            if column and column.field.uri == ns.PREF_LABEL and column.language:
                return in_use - int(counts.get(f"@{column.language}", 0))
    return None


def _conditions(scheme: Scheme, query: QueryDict) -> Iterator[Q]:
    for name, value in filters_in(query):
        if name == "missing":
            keys = query.getlist("column") if value == ANY else [value]
            yield ~Q(*(_has_value(scheme, column) for column in _columns(scheme, keys)))
        elif name == "status":
            yield _has_status(scheme, value)
        elif name == "under":
            yield _is_under(scheme, value)
        elif name == "finding":
            yield _has_finding(scheme, value)
        elif name == "outdated":
            yield _is_outdated(scheme, value)


def _columns(scheme: Scheme, keys: list[str]) -> list[Column]:
    if columns := columns_named(scheme, keys):
        return columns
    raise FilterError(_('This scheme has no column "%(key)s".') % {"key": ", ".join(keys)})


def _has_value(scheme: Scheme, column: Column) -> Q:
    """The rows for which `Column.terms` is not empty."""
    predicate, statements = column.field.uri, working_copy.stored(scheme)
    if predicate in _TAGS_IN and column.language:
        return Q(**{f"{_TAGS_IN[predicate]}__contains": f" {column.language} "})
    own = statements.filter(subject=OuterRef("uri"))
    found = Q(Exists(own.filter(_is_shown_in(column), predicate=predicate)))
    if predicate in TEXT_RESOURCES:
        link, form = TEXT_RESOURCES[predicate]
        held = statements.filter(_is_shown_in(column), subject=OuterRef("object"), predicate=form)
        found |= Q(Exists(own.filter(Exists(held), predicate=link)))
    if column.inverse:
        links = statements.links().filter(object=OuterRef("uri"), predicate=column.inverse)
        found |= Q(Exists(links))
    return found


def _is_shown_in(column: Column) -> Q:
    """The statements whose object has the column's language, going by how a term is written."""
    if column.language:
        return Q(object__endswith=f'"@{column.language}')
    is_no_blank_node = ~Q(object__startswith="_")
    if column.field.kind != Kind.TEXT:
        return is_no_blank_node
    is_untagged = Q(object__endswith='"') | Q(object__endswith=">")
    return is_untagged if column.field.section else is_untagged | Q(is_no_blank_node, is_link=True)


def _has_status(scheme: Scheme, status: str) -> Q:
    is_unpublished = Q(revision__gt=scheme.published_revision)
    statuses = {
        "unpublished": is_changed(scheme.published_revision),
        # What is new is unpublished too, and only that has an index.
        "new": is_unpublished & Q(published=False),
        "current": Q(deprecated=False),
        "deprecated": Q(deprecated=True),
    }
    if status not in statuses:
        raise FilterError(_('"%(status)s" is not a status.') % {"status": status})
    return statuses[status]


def _is_under(scheme: Scheme, uri: str) -> Q:
    top = present_uri(scheme, uri)
    if not scheme.concept_set.filter(uri=top).exists():
        text = _("%(uri)s is not a concept of this scheme. It may have been deleted.")
        raise FilterError(text % {"uri": uri})
    return Q(uri__in=working_copy.uris_below(scheme, top))


def _has_finding(scheme: Scheme, rule: str) -> Q:
    if rule != ANY and rule not in RULES:
        raise FilterError(_('There is no check called "%(name)s".') % {"name": rule})
    findings = scheme.stored_findings.filter(Q() if rule == ANY else Q(rule=rule))
    return Q(uri__in=findings.values("subject"))


def _is_outdated(scheme: Scheme, key: str) -> Q:
    if key == ANY:
        return has_outdated_translation(scheme)
    [column] = _columns(scheme, [key])
    return has_outdated_translation(scheme, [column.language], [column.field.uri])
