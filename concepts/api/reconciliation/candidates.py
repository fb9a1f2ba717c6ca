"""The candidates for a text, their scores, and whether one of them is a match."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ...catalogue.by_mapping import nodes_linking_to
from ...catalogue.moves import present_form
from ...catalogue.schemes import Published
from ...catalogue.search import Hit, search
from ...search.query import Query, Rank
from ...skos import namespaces as ns
from ...skos.labels import texts
from ...skos.terms import iri_fault, parse_literal
from ...web.language import Reader
from .entities import Entity, entities_of, entity_at, in_use_for
from .properties import NAMES, URI
from .questions import MAX_CANDIDATES, Condition, Question

_EXACT, _SAME_LETTERS, _SIMILAR = 100.0, 95.0, 90.0
_UNMET_CONDITION = 0.7
_NO_SUCCESSOR = 0.9


@dataclass(frozen=True)
class Candidate:
    entity: Entity
    score: float
    language: str = ""
    """The language of the label that was found."""
    is_exact: bool = False
    """Whether it has the text as a label, but for case and spacing."""
    is_namesake: bool = False
    """Whether it has the text as a label or notation, if accents are ignored too."""
    replaces: Entity | None = None

    @property
    def is_certain(self) -> bool:
        """Whether it is a match, if it has no namesake."""
        was_split = self.replaces and len(self.replaces.links(ns.REPLACED_BY)) > 1
        return self.is_exact and self.score == _EXACT and not was_split

    def summary(self, reader: Reader) -> dict[str, object]:
        """Its id, name and description, in the language of the query if the client names none."""
        shown_to = reader if reader.wanted else Reader("", (self.language,))
        return self.entity.summary(shown_to, self.replaces)


def results(scheme: Published, question: Question, reader: Reader) -> list[dict[str, object]]:
    ranked = _ranked(scheme, question, reader)
    namesakes = [each for each in ranked if each.is_namesake and not each.entity.node.deprecated]
    return [
        {
            **each.summary(reader),
            "type": each.entity.types,
            "score": round(each.score, 1),
            "match": each.is_certain and namesakes == [each],
            "features": [
                {"id": "exact_label", "value": each.is_exact},
                {"id": "successor", "value": each.replaces is not None},
            ],
        }
        for each in ranked[: question.limit]
    ]


def _ranked(scheme: Published, question: Question, reader: Reader) -> list[Candidate]:
    """The candidates for a query, the best first. A tie keeps the order of the search."""
    found = (x for x in _found(scheme, question, reader) if x.entity.node.kind in question.kinds)
    current = _in_use(sorted(found, key=lambda each: -each.score), question.conditions)
    return sorted(current, key=lambda each: -each.score)


def suggestions(scheme: Published, prefix: str, reader: Reader) -> list[Candidate]:
    """The candidates for what is being typed, in the order of the site's own search box."""
    return _in_use(_with_label_or_uri(scheme, prefix, reader), [])


def _in_use(found: Iterable[Candidate], conditions: list[Condition]) -> list[Candidate]:
    """Each entity once, with successors in the place of what is deprecated."""
    best: dict[str, Candidate] = {}
    for each in found:
        for entity in in_use_for(each.entity):
            unmet = sum(
                not any(wanted.holds(x, value) for value in values for x in (entity, each.entity))
                for wanted, values in conditions
            )
            score = each.score * _UNMET_CONDITION**unmet
            score *= _NO_SUCCESSOR if entity.node.deprecated else 1
            replaces = None if entity is each.entity else each.entity
            best.setdefault(
                entity.uri, replace(each, entity=entity, score=score, replaces=replaces)
            )
    return list(best.values())


def _found(scheme: Published, question: Question, reader: Reader) -> Iterator[Candidate]:
    """The candidates for a query's text or, if it has none, for the values of its properties."""
    if question.text:
        yield from _with_label_or_uri(scheme, question.text, reader)
        return
    for wanted, values in question.conditions:
        if wanted.predicate in (URI, *NAMES):
            entities = [
                x.entity for value in values for x in _with_label_or_uri(scheme, value, reader)
            ]
        else:
            targets = [present_form(ns.unprefixed(value)) for value in values]
            nodes = nodes_linking_to(scheme, wanted.predicate, targets, MAX_CANDIDATES)
            entities = entities_of(scheme, nodes)
        for entity in entities:
            if any(wanted.holds(entity, value) for value in values):
                yield Candidate(entity, _EXACT)


def _with_label_or_uri(scheme: Published, text: str, reader: Reader) -> list[Candidate]:
    if ":" in text and not iri_fault(text) and (entity := entity_at(scheme, text)):
        return [Candidate(entity, _EXACT)]
    hits = {
        x.node.id: x for x in search(text, [scheme], reader.languages(scheme).order, MAX_CANDIDATES)
    }
    entities = entities_of(scheme, [hit.node for hit in hits.values()])
    return [_scored(text, entity, hits[entity.node.id]) for entity in entities]


def _scored(text: str, entity: Entity, hit: Hit) -> Candidate:
    if hit.rank == Rank.EXACT:
        labels = (x for kind in ns.LABELS for x in texts(entity.graph, entity.uri, kind))
        exact = [
            x.language
            for x in map(parse_literal, labels)
            if _without_case(x.text) == _without_case(text)
        ]
        if exact:
            language = hit.language if hit.language in exact else exact[0]
            return Candidate(entity, _EXACT, language, is_exact=True, is_namesake=True)
    if (similarity := Query(text).similarity_to(hit.text)) == 1:
        return Candidate(entity, _SAME_LETTERS, hit.language, is_namesake=True)
    return Candidate(entity, _SIMILAR * similarity, hit.language)


def _without_case(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())
