"""Giving plain SKOS and fields to statements that were stored without being understood."""

from collections.abc import Iterable, Set

from django.db import transaction

from ..models import Change, Scheme
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph, reachable
from ..skos.labels import plain_texts
from ..skos.terms import Statement, split_iri
from ..skos.understanding.header import from_the_ontology
from ..skos.understanding.inference import Context, understand
from . import working_copy
from .changes import apply
from .fields.field_list import list_fields

AUTHOR = "vocabserver"


@transaction.atomic
def understand_once(scheme: Scheme) -> Change | None:
    """Add what an earlier vocabserver's working copy implies, as a change that removes nothing.

    The caller holds the scheme's lock.
    """
    if scheme.draft_fields is not None or not scheme.revision:
        return None
    graph = working_copy.whole(scheme).graph
    added = implied_by_stored(graph, scheme.uri)
    # These need not be stored, but without a change there would be nothing to publish.
    added.update(each for each in plain_texts(graph) if each[1] in ns.NOTES)
    change = apply(scheme, Difference.of(added=added), AUTHOR, summary_of("understood"))
    list_fields(scheme, working_copy.whole(scheme).graph if change else graph)
    scheme.save()
    return change


def implied_by_stored(graph: Graph, scheme: str, own: Set[str] = frozenset()) -> set[Statement]:
    """What a working copy of any age implies and lacks. `own` are known to be the scheme's."""
    found = understand(graph, Context(scheme, own | _surely_own(graph)))
    added = found.added | from_the_ontology(Graph(), graph, scheme).added
    # The inverse of a link was published, and may have been the source's own statement.
    newly_mentioned = found.mentioned - graph.mentioned
    for predicate, inverse in ((ns.BROADER, ns.NARROWER), (ns.RELATED, ns.RELATED)):
        added.update((o, inverse, s) for s, _, o in graph.having(predicate) if o in newly_mentioned)
    return added


def _surely_own(graph: Graph) -> set[str]:
    """All concepts and collections but the targets of mappings that hang on nothing else.

    A working copy does not hold the `skos:inScheme` that would tell, so it is given the benefit
    of the doubt more often than a file.
    """

    def neighbours(uri: str) -> Iterable[str]:
        above, below = graph.objects(uri, ns.BROADER), graph.subjects(ns.BROADER, uri)
        return (*above, *below, *graph.members(uri))

    def in_its_namespace(uri: str) -> Iterable[str]:
        return (each for each in neighbours(uri) if split_iri(each)[0] == split_iri(uri)[0])

    resources = {*graph.concepts, *graph.collections}
    mappings = graph.having(*ns.MAPPINGS, ns.OWL + "sameAs")
    targets = {o for s, _, o in mappings if o in resources and split_iri(s)[0] != split_iri(o)[0]}
    doubtful = reachable(targets, in_its_namespace)
    return resources.intersection(reachable(resources - doubtful.keys(), neighbours))
