"""Adding a mapping, and keeping the queue of candidates."""

from collections.abc import Collection, Iterable, Mapping

from django.db import transaction

from ..catalogue.lookup import find
from ..curation.actions import Author, action, editors
from ..curation.editing import concept_with_uri, edit
from ..models import Candidate, Change, MatchLabel, Queue, Rejection, Scheme, Service
from ..models.bulk import delete_rows, insert_rows
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.messages import message
from ..skos.terms import iri_fault
from ..skos.wording import named_property
from .hits import plain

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


@action(editors)
@transaction.atomic
def add_mapping(
    scheme: Scheme, uri: str, relation: str, target: str, author: Author
) -> Change | None:
    """Map a concept to a URI. Returns `None` if it had that mapping already."""
    scheme.lock()
    concept = concept_with_uri(scheme, uri)
    if relation not in ns.MAPPINGS or iri_fault(target):
        raise VocabError(
            message("bad_mapping", "A mapping needs one of the five relations and a URI.")
        )
    if target == uri:
        raise VocabError(
            message(
                "mapping_to_itself",
                '"%(label)s" has this very URI, so it needs no mapping to it.',
                label=concept.label,
            )
        )
    summary = summary_of(
        "mapped", property=named_property(relation), target=ns.prefixed(target), label=concept.label
    )
    return edit(scheme, Difference.of(added=[(uri, relation, target)]), author, summary)


@action(editors)
def remember_labels(scheme: Scheme, labels: Mapping[str, str], author: Author) -> None:
    """Keep what other vocabularies call these targets of mappings.

    What is published here names itself, and must lose its name if it is withdrawn.
    """
    for target, label in labels.items():
        if find(target):
            continue
        MatchLabel.objects.update_or_create(
            scheme=scheme, target=target, defaults={"label": plain(label)}
        )


@action(editors)
def reject(scheme: Scheme, candidate: Candidate, author: Author) -> None:
    scheme.rejections.get_or_create(
        concept=candidate.concept,
        target=candidate.target,
        defaults={"label": candidate.label, "author": str(author)},
    )


@action(editors)
def reconsider(scheme: Scheme, uri: str, target: str, author: Author = "") -> None:
    """Forget a rejection, so that the candidate is offered again."""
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
