"""What a concept has to deal out when it is split, and who gets it unless the editor says."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import blake2b

from .. import namespaces as ns
from ..fields.field import Kind
from ..fields.listing import Fields
from ..graph import Graph
from ..labels import TEXT_RESOURCES, texts
from ..languages import best_language
from ..terms import (
    Statement,
    is_blank,
    is_literal,
    language_of,
    text_of,
)
from ..text import fold
from ..understanding.implications import Implications

ORIGINAL = 0
"""Who gets a thing is a number: this for the concept that is split, and from 1 for the new ones."""

Shares = Mapping[str, Collection[int]]
"""Who gets each belonging, by its key."""

_OWN_RECORD = (ns.MODIFIED, ns.DCT + "created", ns.DCT + "issued")
_STEM_LENGTH = 5


@dataclass(frozen=True)
class NewConcept:
    labels: Mapping[str, str]
    """Its preferred label in each language that the editor has given one in."""
    notation: str = ""
    values: Mapping[str, str] = field(default_factory=dict)
    """A term for each required field that the original has no value in."""

    def name(self, languages: Sequence[str]) -> str:
        """Its label in the first of these languages that it has one in."""
        return self.labels[best_language(self.labels, languages)]


@dataclass(frozen=True)
class Belonging:
    """One label, note, link or place in a collection that can go to a new concept."""

    predicate: str
    value: str
    is_incoming: bool = False
    """Whether `value` is the subject: a child, a collection, or whatever names the concept."""
    statements: frozenset[Statement] = frozenset()
    """All that says it: the plain statement, those that refine it, and the link to an XL label."""

    @property
    def key(self) -> str:
        """A name for it in a form, which stays the same whatever else is edited meanwhile."""
        said = f"{self.predicate} {self.value} {self.is_incoming}"
        return blake2b(said.encode(), digest_size=6).hexdigest()


def belongings_of(graph: Graph, concept: str, fields: Fields) -> list[Belonging]:
    """What a split deals out. Preferred labels and notations stay with the original."""
    found: dict[tuple[str, str, bool], set[Statement]] = {}
    for kind in (ns.ALT_LABEL, ns.HIDDEN_LABEL, *ns.NOTES):
        link, form = TEXT_RESOURCES[kind]
        for holder in (x for x in graph.objects(concept, link) if not is_literal(x)):
            forms = graph.objects(holder, form)
            found.setdefault((kind, next(iter(forms), holder), False), set()).update(
                {(concept, link, holder), *((concept, kind, x) for x in forms)} & graph.statements
            )
    held = {statement for each in found.values() for statement in each}
    implications = Implications(fields.meanings)
    for statement in (x for x in graph if concept in (x[0], x[2]) and x not in held):
        implied = (x for x in implications.of(statement) if x in graph or x[1] in TEXT_RESOURCES)
        subject, predicate, value = next(implied, statement)
        if _is_dealt_out(predicate, fields) and subject != value:
            is_incoming = subject != concept and predicate != ns.RELATED
            other = value if subject == concept else subject
            found.setdefault((predicate, other, is_incoming), set()).add(statement)
    places = (x for x in graph.collections_of.get(concept, ()) if not is_blank(x))
    found |= {(ns.MEMBER, collection, True): set() for collection in places}
    return [Belonging(*key, frozenset(found[key])) for key in sorted(found)]


def _is_dealt_out(predicate: str, fields: Fields) -> bool:
    fixed = (ns.PREF_LABEL, ns.NOTATION, ns.DEPRECATED, *_OWN_RECORD)
    return predicate in fields and bool(fields[predicate].places) and predicate not in fixed


def default_shares(
    graph: Graph, concept: str, new: Sequence[NewConcept], keeps_original: bool, fields: Fields
) -> dict[str, list[int]]:
    """Who gets what, unless the editor says otherwise.

    What holds of the whole holds of each part: parents, broad matches and required values. A label
    or a child goes where its words point. What describes the whole, such as a definition or an
    exact match, is not copied. Nothing in use is left linked to a deprecated original.
    """
    all_new = list(range(1, len(new) + 1))
    common = {x for label in texts(graph, concept, ns.PREF_LABEL) for x in _stems(text_of(label))}

    def takers(each: Belonging) -> list[int]:
        predicate = each.predicate
        if predicate in (ns.ALT_LABEL, ns.HIDDEN_LABEL):
            return _named_alike([each.value], new, common) or [ORIGINAL]
        if predicate == ns.BROADER and each.is_incoming:
            alike = _named_alike(texts(graph, each.value, ns.PREF_LABEL), new, common)
            return alike or ([ORIGINAL] if keeps_original else all_new[:1])
        is_required = predicate in fields and fields[predicate].required
        if not each.is_incoming and (predicate in (ns.BROADER, ns.BROAD_MATCH) or is_required):
            return [ORIGINAL, *all_new]
        if predicate == ns.MEMBER:
            is_guide_term = (each.value, ns.TYPE, ns.THESAURUS_ARRAY) in graph
            return [ORIGINAL, *all_new] if keeps_original or is_guide_term else all_new
        if keeps_original or not (each.is_incoming or predicate == ns.RELATED):
            return [ORIGINAL]
        takes_one = fields[predicate].kind == Kind.CONCEPT and not fields[predicate].many
        return all_new[:1] if takes_one else all_new

    return {each.key: takers(each) for each in belongings_of(graph, concept, fields)}


def _named_alike(labels: Sequence[str], new: Sequence[NewConcept], common: set[str]) -> list[int]:
    """The one new concept whose name has most words of these labels, if there is just one.

    The `common` words, which are those of the original's names, tell nothing.
    """
    scores = [
        sum(
            len(_stems(text_of(label)) & _stems(each.labels.get(language_of(label), "")) - common)
            for label in labels
        )
        for each in new
    ]
    best = max(scores)
    return [scores.index(best) + 1] if best and scores.count(best) == 1 else []


def _stems(text: str) -> set[str]:
    """The beginnings of a text's longer words, so that a plural meets its singular."""
    words = "".join(each if each.isalnum() else " " for each in fold(text)).split()
    return {word.removesuffix("s")[:_STEM_LENGTH] for word in words if len(word) > 2}
