"""Reading a working copy, whole or in part, in a number of queries that does not grow with it."""

from collections.abc import Collection, Iterable

from django.db import connection, models
from django.db.models.expressions import RawSQL

from ..models import Scheme, StoredStatement
from ..models.working_copy import StatementQuerySet
from ..skos import namespaces as ns
from ..skos.checks import SchemeGraph
from ..skos.checks.integrity import DOWNWARD, SIDEWAYS, UPWARD
from ..skos.fields.definitions import PATH
from ..skos.fields.discovery import is_fixed
from ..skos.graph import PART_PREDICATES, Graph
from ..skos.terms import Statement, is_iri, is_literal

MANY = 2000
"""Above this many resources, a function reads the whole scheme and not only those asked for."""

_WALK = """
    WITH RECURSIVE node(term) AS (
        SELECT column1 {collation} FROM (VALUES {starts}) AS given
        UNION
        SELECT link.{to} FROM node CROSS JOIN {table} link
        WHERE link.scheme_id = %s AND link.{source} = node.term AND link.is_link
            AND (link.predicate IN ({predicates}) OR substr(link.object, 1, 1) = '_')
    )
    SELECT found.subject, found.predicate, found.object FROM node CROSS JOIN {table} found
    WHERE found.scheme_id = %s AND found.subject = node.term
"""
_BELOW = """
    WITH RECURSIVE node(term) AS (
        SELECT subject FROM {table}
        WHERE scheme_id = %s AND object = %s AND is_link AND predicate = %s
        UNION
        SELECT link.subject FROM node CROSS JOIN {table} link
        WHERE link.scheme_id = %s AND link.object = node.term AND link.is_link
            AND link.predicate = %s
    )
    SELECT term FROM node
"""


def stored(scheme: Scheme) -> StatementQuerySet:
    return StoredStatement.objects.filter(scheme=scheme)


def among(field: str, values: Collection[str] | Collection[int]) -> models.Q:
    """A filter for these values. It lets every row through if there are more than `MANY`."""
    return models.Q(**{f"{field}__in": values}) if len(values) <= MANY else models.Q()


def as_scheme_graph(scheme: Scheme, statements: Iterable[Statement]) -> SchemeGraph:
    return SchemeGraph.of(statements, scheme.uri, scheme.languages)


def whole(scheme: Scheme) -> SchemeGraph:
    table, same = StoredStatement._meta.db_table, dict[str, str]().setdefault
    statements: list[Statement] = []
    with connection.cursor() as cursor:
        sql = f"SELECT subject, predicate, object FROM {table} WHERE scheme_id = %s"
        cursor.execute(sql, [scheme.pk])
        while rows := cursor.fetchmany(10_000):
            statements += [(same(s, s), same(p, p), same(o, o)) for s, p, o in rows]
    return SchemeGraph(Graph.nearly_in_order(statements), scheme.languages, scheme.uri)


def about(scheme: Scheme, subjects: Collection[str]) -> set[Statement]:
    """The statements about these resources and their parts (XL labels, notes, blank nodes)."""
    return _walk(scheme, subjects, PART_PREDICATES)


def about_owners(scheme: Scheme, subjects: Collection[str]) -> set[Statement]:
    """What is said of these resources and of those that they are parts of."""
    return _walk(scheme, subjects, PART_PREDICATES, backwards=True)


def above(scheme: Scheme, concepts: Collection[str]) -> Graph:
    """What is said of these concepts and of all that are broader than them."""
    return Graph(_walk(scheme, concepts, [ns.BROADER]))


def below(scheme: Scheme, concepts: Collection[str]) -> set[Statement]:
    """What is said of these concepts and of all that are narrower than them."""
    return _walk(scheme, concepts, [ns.BROADER], backwards=True)


def uris_below(scheme: Scheme, concept: str) -> RawSQL:
    """The URIs of all that is narrower than a concept, as a subquery for `uri__in`."""
    sql = _BELOW.format(table=StoredStatement._meta.db_table)
    return RawSQL(sql, [scheme.pk, concept, ns.BROADER, scheme.pk, ns.BROADER])


def pointing_at(scheme: Scheme, resources: Collection[str], *predicates: str) -> set[Statement]:
    links = stored(scheme).links().filter(among("object", resources))
    return (links.filter(predicate__in=predicates) if predicates else links).as_set()


def around(scheme: Scheme, subjects: Collection[str]) -> Graph:
    """What is said of these resources, the links to them, and the lists that they are in."""
    own = about(scheme, subjects)
    parts = {subject for subject, _, _ in own}
    return _with_lists(scheme, own, pointing_at(scheme, parts.union(subjects)))


def for_editing(scheme: Scheme, uri: str) -> Graph:
    """What is `around` a resource, without the links from below, which can be thousands."""
    own = about(scheme, [uri])
    incoming = pointing_at(scheme, {subject for subject, _, _ in own} - {uri})
    incoming |= pointing_at(scheme, [uri], ns.RELATED, ns.MEMBER, ns.FIRST, ns.SUBORDINATE_ARRAY)
    return _with_lists(scheme, own, incoming)


def _with_lists(scheme: Scheme, own: set[Statement], incoming: set[Statement]) -> Graph:
    cells = {subject for subject, predicate, _ in incoming if predicate == ns.FIRST}
    lists = about(scheme, {s for s, _, _ in about_owners(scheme, cells)})
    return Graph(own | incoming | lists)


def with_labels(scheme: Scheme, statements: Collection[Statement]) -> SchemeGraph:
    """These statements and all that is said of the resources in them, to speak of them by name."""
    named = {term for s, _, o in statements for term in (s, o) if is_iri(term)}
    if fields := {p for _, p, _ in statements if not is_fixed(p)}:
        named |= fields | {s for s, _, _ in pointing_at(scheme, fields | named, PATH)}
    if ns.THESAURUS_ARRAY in named:
        named.add(scheme.uri)
    holders = {s for s, p, _ in statements if p in (ns.LITERAL_FORM, ns.VALUE) or p in fields}
    if holders:
        named |= {s for s, _, _ in pointing_at(scheme, holders, *PART_PREDICATES)}
    return as_scheme_graph(scheme, about(scheme, named).union(statements))


def for_checking(scheme: Scheme, statements: Collection[Statement]) -> SchemeGraph:
    """The part of a working copy in which these statements could make an error.

    That is everything above the resources they name, and above what those are related to.
    """
    named = {s for s, _, _ in statements}
    named |= {o for _, p, o in statements if p != ns.TYPE and not is_literal(o)}
    named |= {s for s, _, _ in about_owners(scheme, named)}
    found, above = _upwards(scheme, named)
    found |= pointing_at(scheme, above, *SIDEWAYS, ns.EXACT_MATCH)
    non_concepts = (ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
    retyped = {s for s, p, o in statements if p == ns.TYPE and o in non_concepts}
    found |= pointing_at(scheme, retyped, ns.BROADER)
    beside = {term for s, p, o in found if p in SIDEWAYS for term in (s, o)}
    return as_scheme_graph(scheme, found | _upwards(scheme, beside - above)[0])


def _upwards(scheme: Scheme, starts: set[str]) -> tuple[set[Statement], set[str]]:
    """What is said of these resources and of all above them, whichever end states the link."""
    found: set[Statement] = set()
    reached: set[str] = set()
    while starts:
        found |= _walk(scheme, starts, PART_PREDICATES.union(UPWARD))
        reached |= starts | {o for _, p, o in found if p in UPWARD}
        from_above = pointing_at(scheme, reached, *DOWNWARD)
        found |= from_above
        starts = {subject for subject, _, _ in from_above} - reached
    return found, reached


def _walk(
    scheme: Scheme, starts: Collection[str], follow: Collection[str], backwards: bool = False
) -> set[Statement]:
    """What is said of each resource that is reached by these predicates or by blank nodes."""
    if len(starts) > MANY:
        return stored(scheme).as_set()
    if not starts:
        return set()
    sql = _WALK.format(
        table=StoredStatement._meta.db_table,
        collation='COLLATE "C"' if connection.vendor == "postgresql" else "",
        starts=", ".join(["(%s)"] * len(starts)),
        predicates=", ".join(["%s"] * len(follow)),
        source="object" if backwards else "subject",
        to="subject" if backwards else "object",
    )
    with connection.cursor() as cursor:
        cursor.execute(sql, [*starts, scheme.pk, *follow, scheme.pk])
        return set(cursor.fetchall())
