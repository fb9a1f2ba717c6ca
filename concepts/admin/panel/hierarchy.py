"""What is above and below a concept, at a cost that does not grow with its branch."""

from ...curation import working_copy
from ...models import Scheme
from ...skos import namespaces as ns

MAX_LISTED = 40
"""More narrower concepts than this are left to the outline."""


def path_to(scheme: Scheme, uri: str, parents: list[str]) -> list[str]:
    """One way from the top down to a concept with these parents, without the concept itself."""
    links = working_copy.stored(scheme).filter(predicate=ns.BROADER)
    concepts = scheme.concept_set.values_list("uri", flat=True)
    path = [uri]
    while parent := min(set(concepts.filter(uri__in=parents)) - set(path), default=""):
        path.append(parent)
        parents = list(links.filter(subject=parent).values_list("object", flat=True))
    return path[:0:-1]


def narrower_than(scheme: Scheme, uri: str) -> list[str]:
    """A concept's narrower concepts, but no more than one beyond `MAX_LISTED`."""
    links = working_copy.stored(scheme).links().filter(object=uri, predicate=ns.BROADER)
    return list(links.values_list("subject", flat=True)[: MAX_LISTED + 1])
