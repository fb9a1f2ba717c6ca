"""A read-only set of statements with the look-ups that SKOS needs."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain

from . import namespaces as ns
from .cached_property import once
from .terms import Statement, is_blank, is_iri, split_iri, text_of

_NOTHING: Mapping[str, Sequence[str]] = {}


class Graph:
    """Statements with indexes. Every look-up answers in sorted order, so that output is stable."""

    def __init__(self, statements: Iterable[Statement] = ()) -> None:
        self.statements = frozenset(statements)
        self._subjects: dict[str, dict[str, list[str]]] = {}

    @classmethod
    def nearly_in_order(
        cls, statements: list[Statement], mentioned: frozenset[str] | None = None
    ) -> "Graph":
        """A graph that is quicker to index, of distinct statements in a few sorted runs.

        `mentioned` is for published statements, which do not have the marks that say so.
        """
        graph = cls(statements)
        if mentioned is not None:
            graph.__dict__["mentioned"] = mentioned
        if len(graph) == len(statements):
            statements.sort()
            graph.__dict__["_sorted"] = statements
        return graph

    def __contains__(self, statement: Statement) -> bool:
        return statement in self.statements

    def __iter__(self) -> Iterator[Statement]:
        return iter(self._sorted)

    def __len__(self) -> int:
        return len(self.statements)

    @once
    def _sorted(self) -> list[Statement]:
        return sorted(self.statements, key="\t".join)

    @once
    def by_subject(self) -> Mapping[str, Mapping[str, Sequence[str]]]:
        index: dict[str, dict[str, list[str]]] = {}
        for subject, predicate, value in self._sorted:
            if (properties := index.get(subject)) is None:
                index[subject] = {predicate: [value]}
            elif predicate in properties:
                properties[predicate].append(value)
            else:
                properties[predicate] = [value]
        return index

    @once
    def _by_predicate(self) -> dict[str, list[Statement]]:
        index = defaultdict(list)
        for statement in self._sorted:
            index[statement[1]].append(statement)
        return index

    @property
    def predicates(self) -> Collection[str]:
        return self._by_predicate.keys()

    def having(self, *predicates: str) -> list[Statement]:
        """The statements with one of these predicates."""
        return [*chain(*(self._by_predicate.get(each, ()) for each in predicates))]

    def properties(self, subject: str) -> Mapping[str, Sequence[str]]:
        """A subject's predicates, each with its values."""
        return self.by_subject.get(subject, _NOTHING)

    def about(self, subject: str) -> list[Statement]:
        """The statements that have this subject."""
        return [(subject, p, o) for p, values in self.properties(subject).items() for o in values]

    def objects(self, subject: str, predicate: str) -> Sequence[str]:
        return self.by_subject.get(subject, _NOTHING).get(predicate, ())

    def subjects(self, predicate: str, value: str) -> Sequence[str]:
        if predicate not in self._subjects:
            index = defaultdict(list)
            for subject, _, each in self.having(predicate):
                index[each].append(subject)
            self._subjects[predicate] = index
        return self._subjects[predicate].get(value, ())

    @once
    def mentioned(self) -> frozenset[str]:
        """The resources of other vocabularies, which are kept as written and are not ours."""
        return frozenset(s for s, said in self.by_subject.items() if ns.MENTIONED in said)

    def instances(self, *types: str) -> dict[str, None]:
        """Our own IRIs that have one of these types, as an ordered set."""
        wanted, mentioned = set(types), self.mentioned
        return {
            subject: None
            for subject, properties in self.by_subject.items()
            if ns.TYPE in properties
            and is_iri(subject)
            and not wanted.isdisjoint(properties[ns.TYPE])
            and subject not in mentioned
        }

    @once
    def concepts(self) -> dict[str, None]:
        return self.instances(ns.CONCEPT)

    @once
    def in_use(self) -> dict[str, None]:
        """The concepts that are not deprecated."""
        deprecated_uris = {
            subject for subject, _, flag in self.having(ns.DEPRECATED) if is_true(flag)
        }
        return {concept: None for concept in self.concepts if concept not in deprecated_uris}

    @once
    def collections(self) -> dict[str, None]:
        return self.instances(*ns.COLLECTION_TYPES)

    @once
    def schemes(self) -> dict[str, None]:
        return self.instances(ns.CONCEPT_SCHEME)

    @once
    def namespace(self) -> str:
        """The namespace that most concepts are in."""
        counts = Counter(split_iri(concept)[0] for concept in self.concepts)
        return counts.most_common(1)[0][0] if counts else ""

    def is_deprecated(self, subject: str) -> bool:
        return any(map(is_true, self.objects(subject, ns.DEPRECATED)))

    def related(self, concept: str) -> list[str]:
        """Related concepts, whichever of the two states it."""
        return sorted({*self.objects(concept, ns.RELATED), *self.subjects(ns.RELATED, concept)})

    def list_cells(self, head: str) -> dict[str, str]:
        """The cells of an RDF list with their items, as far as the list is well formed."""
        cells: dict[str, str] = {}
        while head not in cells and (first := self.objects(head, ns.FIRST)):
            cells[head] = first[0]
            head = next(iter(self.objects(head, ns.REST)), ns.NIL)
        return cells

    def members(self, collection: str) -> list[str]:
        """A collection's members, those of its ordered list first."""
        lists = self.objects(collection, ns.MEMBER_LIST)
        listed = [item for head in lists for item in self.list_cells(head).values()]
        return list(dict.fromkeys([*listed, *self.objects(collection, ns.MEMBER)]))

    @once
    def collections_of(self) -> Mapping[str, Sequence[str]]:
        """For each member, the collections that it is in."""
        index: dict[str, list[str]] = {}
        for collection in sorted({s for s, _, _ in self.having(ns.MEMBER, ns.MEMBER_LIST)}):
            for member in self.members(collection):
                index.setdefault(member, []).append(collection)
        return index

    def is_skos_resource(self, uri: str) -> bool:
        return uri in self.concepts or uri in self.collections or uri in self.schemes

    def is_part(self, predicate: str, value: str) -> bool:
        """Whether a value is a piece of its subject: a blank node, an XL label or a note."""
        if is_blank(value):
            return True
        if predicate not in PART_PREDICATES or value not in self.by_subject:
            return False
        return not self.is_skos_resource(value)

    def with_parts(self, statements: Iterable[Statement]) -> list[Statement]:
        """These statements, and all that is said of the parts that they point to."""
        found = list(statements)
        seen = set()
        for _, predicate, value in found:
            may_be_part = is_blank(value) or predicate in PART_PREDICATES
            if may_be_part and value not in seen and self.is_part(predicate, value):
                seen.add(value)
                found.extend(self.about(value))
        return found


PART_PREDICATES = frozenset({*ns.XL_LINKS.values(), *ns.NOTES, ns.MEMBER_LIST, ns.REST})


def is_true(term: str) -> bool:
    """Whether a literal reads as the boolean true."""
    return text_of(term).strip().lower() in ("true", "1")


def reachable(starts: Iterable[str], step: Callable[[str], Iterable[str]]) -> dict[str, str | None]:
    """Each node that can be reached, nearest first, with the node it was reached from."""
    came_from: dict[str, str | None] = dict.fromkeys(starts)
    queue = list(came_from)
    for node in queue:
        for following in step(node):
            if following not in came_from:
                came_from[following] = node
                queue.append(following)
    return came_from
