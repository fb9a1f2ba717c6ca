"""Adding a mapping, and keeping the queue of candidates."""

from collections.abc import Collection, Iterable

from django.db import transaction

from ..curation.editing import edit
from ..models import Candidate, Change, Queue, Rejection, Scheme, Service
from ..models.bulk import delete_rows, insert_rows
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.terms import iri_fault
from ..skos.wording import property_name

CandidateRow = tuple[str, str, str, str, float, str, str, str]
_COLUMNS = ("concept", "target", "label", "description", "score", "same", "alternative", "similar")

_DEFAULT_SERVICES = {
    "Wikidata": {
        "kind": Service.Kind.WIKIDATA,
        "address": "https://www.wikidata.org/w/api.php",
        "namespace": ns.PREFIXES["wd"],
    },
    "UNESCO Thesaurus": {
        "kind": Service.Kind.SKOSMOS,
        "address": "https://vocabularies.unesco.org/rest/v1",
        "vocabulary": "unesco",
        "namespace": ns.PREFIXES["unesco"],
    },
}


def add_default_services() -> None:
    for name, settings in _DEFAULT_SERVICES.items():
        Service.objects.get_or_create(name=name, defaults=settings)


@transaction.atomic
def add_mapping(scheme: Scheme, uri: str, relation: str, target: str, author: str) -> Change | None:
    """`None` if it was there already."""
    scheme.lock()
    if not (concept := scheme.concept_set.filter(uri=uri).first()):
        raise VocabError(f"{uri} is not a concept of this scheme. It may have been deleted.")
    if relation not in ns.MAPPINGS or iri_fault(target):
        raise VocabError("A mapping needs one of the five relations and a URI.")
    if target == uri:
        raise VocabError(f'"{concept}" has this very URI, so it needs no mapping to it.')
    summary = f'Added the {property_name(relation)} {ns.prefixed(target)} to "{concept}"'
    return edit(scheme, Difference.of(added=[(uri, relation, target)]), author, summary)


def reject(scheme: Scheme, candidate: Candidate, author: str) -> None:
    scheme.rejections.get_or_create(
        concept=candidate.concept,
        target=candidate.target,
        defaults={"label": candidate.label, "author": author},
    )


def reconsider(scheme: Scheme, uri: str, target: str) -> None:
    Rejection.objects.filter(scheme=scheme, concept=uri, target=target).delete()


@transaction.atomic
def store_candidates(queue: Queue, concepts: Collection[str], rows: Iterable[CandidateRow]) -> None:
    """Put these in the place of the concepts' candidates, and save the queue's progress."""
    queue.scheme.lock()
    queue.save()
    old = queue.candidates.order_by()
    if len(concepts) == 1:
        old = old.filter(concept__in=concepts)
    delete_rows(Candidate, [pk for pk, uri in old.values_list("pk", "concept") if uri in concepts])
    insert_rows(Candidate, ("queue_id", *_COLUMNS), ((queue.pk, *row) for row in rows))
