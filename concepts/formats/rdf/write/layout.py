"""The order and the short names that the readable formats share."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from ....skos.graph import Graph
from ....skos.terms import is_blank, split_iri
from ....skos.wording import predicate_rank

_PLAIN_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_-]*")


def subjects_in_order(graph: Graph, first: str) -> list[str]:
    """The subjects as they are written: `first`, the other IRIs, then the blank nodes."""
    return sorted(graph.by_subject, key=lambda subject: (subject != first, is_blank(subject)))


def properties_in_order(graph: Graph, subject: str) -> list[tuple[str, Sequence[str]]]:
    """The subject's properties with their values, in the order in which they are written."""
    properties = graph.properties(subject)
    return [(each, properties[each]) for each in _in_order(tuple(properties))]


@lru_cache(maxsize=1024)
def _in_order(predicates: tuple[str, ...]) -> list[str]:
    return sorted(predicates, key=predicate_rank)


class ShortNames(dict[str, str]):
    """Maps an IRI to its prefixed name, or else to `long_form`, and notes the prefixes used."""

    def __init__(self, prefix_of: Mapping[str, str], long_form: str) -> None:
        self.prefix_of, self.long_form = prefix_of, long_form
        self.used: dict[str, str] = {}

    def __missing__(self, iri: str) -> str:
        namespace, name = _split_if_plain(iri)
        if namespace and namespace in self.prefix_of:
            self.used[self.prefix_of[namespace]] = namespace
            self[iri] = f"{self.prefix_of[namespace]}:{name}"
        else:
            self[iri] = self.long_form.format(iri)
        return self[iri]


@lru_cache(maxsize=4096)
def _split_if_plain(iri: str) -> tuple[str | None, str]:
    namespace, name = split_iri(iri)
    return namespace if _PLAIN_NAME.fullmatch(name) else None, name
