"""Which schemes a file holds, and which statements belong to each."""

from dataclasses import dataclass

from . import namespaces as ns
from .errors import ReadError
from .fields.definitions import PATH
from .graph import Graph, reachable
from .messages import message
from .terms import Statement, is_iri, is_literal


@dataclass(frozen=True)
class Vocabulary:
    """One scheme's share of a file. It has no URI when the file names none for the whole."""

    uri: str | None
    graph: Graph


def split(graph: Graph, file: str, *, as_one: bool = False) -> tuple[list[Vocabulary], str]:
    """The file's vocabularies, and a sentence on how they were told apart, if that needs one."""
    if not graph.concepts and not graph.schemes:
        cause = message(
            "no_vocabulary", "it has no skos:Concept and no skos:ConceptScheme, so no vocabulary."
        )
        raise ReadError(file, cause)
    if not graph.schemes:
        links = graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF)
        named = {o for s, _, o in links if is_iri(o) and s not in graph.mentioned}
        uri = next(iter(named)) if len(named) == 1 else None
        return [Vocabulary(uri, graph)], _no_scheme_remark(uri)
    if len(graph.schemes) == 1:
        return [Vocabulary(next(iter(graph.schemes)), graph)], ""
    members = {scheme: _members(graph, scheme) for scheme in graph.schemes}
    whole = _main_scheme(graph, members)
    count = len(members)
    if as_one:
        remark = message(
            "schemes_kept_in_one",
            "The file's %(count)s schemes are kept inside one, as asked.",
            count=count,
        )
    elif whole or not _side_by_side(graph, members):
        remark = message(
            "schemes_are_facets",
            "The file's %(count)s schemes are facets of one thesaurus, and are kept inside it.",
            count=count,
        )
    else:
        remark = message(
            "schemes_side_by_side",
            "The file's %(count)s schemes stand side by side, so each is a scheme of its own. "
            "What belongs to none of them is kept with the first.",
            count=count,
        )
        return _one_for_each_scheme(graph, members), remark
    return [Vocabulary(whole, graph)], remark


def _no_scheme_remark(uri: str | None) -> str:
    """The remark on a file without a scheme."""
    if uri:
        return message(
            "scheme_named_by_concepts",
            "The file declares no scheme, so it gets the one its concepts name, %(uri)s.",
            uri=uri,
        )
    return message("no_scheme_declared", "The file declares no scheme, so it gets a new one.")


def _members(graph: Graph, scheme: str) -> set[str]:
    """A scheme's stated members, and their descendants and collections that name no scheme."""
    stated = [
        *graph.subjects(ns.IN_SCHEME, scheme),
        *graph.subjects(ns.TOP_CONCEPT_OF, scheme),
        *graph.objects(scheme, ns.HAS_TOP_CONCEPT),
    ]

    def unplaced(node: str) -> bool:
        named = [
            *graph.objects(node, ns.IN_SCHEME),
            *graph.objects(node, ns.TOP_CONCEPT_OF),
            *graph.subjects(ns.HAS_TOP_CONCEPT, node),
        ]
        return not any(each in graph.schemes for each in named)

    def dependants(node: str) -> list[str]:
        below = [*graph.subjects(ns.BROADER, node), *graph.objects(node, ns.NARROWER)]
        return list(filter(unplaced, [*below, *graph.collections_of.get(node, ())]))

    under = (scheme.rstrip("/#") + "/", scheme.rstrip("/#") + "#")
    by_address = [c for c in graph.concepts if c.startswith(under) and unplaced(c)]
    return set(reachable([*stated, *by_address], dependants))


def _main_scheme(graph: Graph, members: dict[str, set[str]]) -> str | None:
    """The scheme that stands for the whole file: the only one with concepts, or with them all."""
    for candidates in (
        [scheme for scheme, own in members.items() if not own.isdisjoint(graph.concepts)],
        [scheme for scheme, own in members.items() if own.issuperset(graph.concepts)],
    ):
        if len(candidates) == 1:
            return candidates[0]
    return None


def _side_by_side(graph: Graph, members: dict[str, set[str]]) -> bool:
    """Whether every concept has a scheme, and no branch of the hierarchy leaves its scheme."""
    schemes_of = {c: {s for s, own in members.items() if c in own} for c in graph.concepts}
    links = [(s, o) for s, _, o in graph.having(ns.BROADER, ns.NARROWER)]
    return all(schemes_of.values()) and all(
        schemes_of[one] & schemes_of[other]
        for one, other in links
        if one in schemes_of and other in schemes_of
    )


def _one_for_each_scheme(graph: Graph, members: dict[str, set[str]]) -> list[Vocabulary]:
    """Each scheme with its members, and with whatever else only they lead to."""
    placed = set(graph.schemes).union(*members.values())

    def attached(node: str) -> list[str]:
        """What a node leads to, with the declarations and definitions of its properties."""
        said = graph.properties(node)
        terms = (*said, *(o for values in said.values() for o in values if not is_literal(o)))
        return [x for x in (*terms, *graph.subjects(PATH, node)) if x not in placed]

    shares: dict[str, set[Statement]] = {
        scheme: {each for node in reachable([scheme, *own], attached) for each in graph.about(node)}
        for scheme, own in members.items()
    }
    rest = {subject for subject, _, _ in graph.statements.difference(*shares.values())}
    first = next(iter(shares.values()))
    first.update(each for node in reachable(rest, attached) for each in graph.about(node))
    return [Vocabulary(scheme, Graph(share)) for scheme, share in shares.items()]
