"""Keeping every published URI in the working copy.

One rule says what answers and what is protected: a URI has a `PublishedResource` row, or it has
not. A publication adds rows, and only a withdrawal takes them away.
"""

from collections.abc import Collection

from django.db.models import QuerySet

from ..models import KeptUri, PublishedResource, Scheme
from ..models.bulk import delete_rows, insert_rows
from ..skos import edits
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph, is_true
from ..skos.terms import Statement, is_iri
from . import working_copy
from .working_copy import among


def published_rows(scheme: Scheme) -> QuerySet[PublishedResource]:
    return PublishedResource.objects.filter(scheme=scheme)


def published_among(uris: Collection[str], scheme: Scheme) -> set[str]:
    """Which of these URIs the scheme has published, as a concept or as anything else."""
    if not uris or not scheme.latest_release_id:
        return set()
    rows = published_rows(scheme).filter(among("uri", uris))
    return set(uris).intersection(rows.values_list("uri", flat=True))


def schemes_publishing(uri: str) -> set[str]:
    """The slugs of the schemes in which a URI answers."""
    return set(PublishedResource.objects.filter(uri=uri).values_list("scheme__slug", flat=True))


def keeping_the_published(scheme: Scheme, difference: Difference) -> Difference:
    """The difference, except that it deprecates whatever published resource it would delete."""
    return _keeping(scheme, difference, published_rows(scheme))


def keeping_unlisted_resources(scheme: Scheme, difference: Difference) -> Difference:
    """The same difference, deprecating the published things that are no concept or collection.

    Those are inner schemes, labels, notes and retired terms, which no editor can deprecate.
    """
    rows = published_rows(scheme).filter(kind=PublishedResource.Kind.OTHER)
    return _keeping(scheme, difference, rows)


def _keeping(
    scheme: Scheme, difference: Difference, rows: QuerySet[PublishedResource]
) -> Difference:
    if not scheme.latest_release_id or not difference.removed:
        return difference
    restated = {subject for subject, _, _ in difference.added}
    at_risk = {s for s, p, _ in difference.removed if p == ns.TYPE or s not in restated}
    published = at_risk.intersection(
        rows.filter(among("uri", at_risk)).values_list("uri", flat=True)
    )
    if not published:
        return difference
    return edits.keeping(Graph(working_copy.about(scheme, published)), difference, published)


def missing_from(complete: Graph, scheme: Scheme) -> Difference:
    """The difference that puts back, as deprecated, the published URIs that a graph lacks.

    Such a URI answered only as the other end of a link, or was dropped by an earlier vocabserver.
    """
    rows = published_rows(scheme)
    lost = [row for row in rows.values_list("pk", "uri") if row[1] not in complete.by_subject]
    differences = []
    for pk, uri in lost:
        said = rows.get(pk=pk).graph()
        dropped = edits.keeping(said, Difference(removed=said.statements), [uri])
        differences.append(Difference(added=dropped.applied_to(said.statements)))
    return Difference.together(differences)


def note_what_is_kept(scheme: Scheme, asked: Difference, made: Difference) -> None:
    """Record the URIs that `made` deprecates only because `asked` would have deleted them."""
    if made is not asked and (kept := _deprecated_in(made.added - asked.added)):
        _forget(scheme, kept)
        insert_rows(KeptUri, ("scheme_id", "uri"), ((scheme.pk, uri) for uri in sorted(kept)))


def note_deliberate_deprecations(scheme: Scheme, difference: Difference) -> None:
    """Stop marking as kept what is deprecated on purpose, so that no later import revives it."""
    _forget(scheme, _deprecated_in(difference.added))


def flags_that_a_file_lifts(scheme: Scheme, present: Graph, file: Graph) -> set[Statement]:
    """The `owl:deprecated` of each kept resource that the file has in use.

    A file that only adds to a resource, without its type, does not say that it is in use.
    """

    def is_back(uri: str) -> bool:
        is_whole = file.objects(uri, ns.TYPE) or not present.objects(uri, ns.TYPE)
        successors = set(present.objects(uri, ns.REPLACED_BY))
        has_been_replaced = not successors.issubset(file.objects(uri, ns.REPLACED_BY))
        return bool(is_whole) and not file.is_deprecated(uri) and not has_been_replaced

    kept = (uri for uri in scheme.kept_uris.values_list("uri", flat=True) if uri in file.by_subject)
    return {(uri, ns.DEPRECATED, ns.TRUE) for uri in kept if is_back(uri)}


def _deprecated_in(statements: Collection[Statement]) -> set[str]:
    return {s for s, p, o in statements if p == ns.DEPRECATED and is_true(o) and is_iri(s)}


def _forget(scheme: Scheme, uris: set[str]) -> None:
    if uris:
        rows = scheme.kept_uris.filter(among("uri", uris)).values_list("pk", "uri")
        delete_rows(KeptUri, [pk for pk, uri in rows if uri in uris])
