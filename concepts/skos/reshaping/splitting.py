"""The difference that splits a concept."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from .. import edits
from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..labels import texts
from ..order import arrays
from ..terms import (
    Statement,
    is_iri,
    literal,
    parse_literal,
)
from ..understanding.implications import says_deprecated
from .belongings import Belonging, NewConcept
from .children import guide_terms_following
from .copies import part_names, restated


def splitting(
    graph: Graph,
    concept: str,
    new: Mapping[str, NewConcept],
    dealt: Mapping[Belonging, Collection[int]],
    keeps_original: bool,
) -> Difference:
    """The difference that makes the `new` concepts, by their URIs, and gives each its share."""
    uris = [concept, *new]
    takers = {each: [uris[x] for x in sorted(numbers)] for each, numbers in dealt.items()}
    children = {x.value: takers[x] for x in takers if x.is_incoming and x.predicate == ns.BROADER}
    places = {x.value: takers[x] for x in takers if x.predicate == ns.MEMBER}
    parts = [
        *(Difference.of(added=_named(graph, concept, uri, each)) for uri, each in new.items()),
        *(_dealing(graph, concept, each, takers[each], new) for each in takers if each.statements),
        *(
            _in_its_place(graph, concept, each, places.get(each, uris))
            for each in graph.collections_of.get(concept, ())
        ),
        *guide_terms_following(graph, concept, children),
        *_orders(graph, concept, children),
    ]
    if not keeps_original:
        parts += [edits.linking(concept, ns.REPLACED_BY, [], new)]
        parts += [edits.deprecation(graph, concept, True)]
    return Difference.together(parts).effect_on(graph.statements)


def _named(graph: Graph, original: str, uri: str, concept: NewConcept) -> Iterator[Statement]:
    """What a new concept has before anything is dealt out."""
    for predicate in (ns.TYPE, ns.IN_SCHEME):
        said = filter(is_iri, graph.objects(original, predicate))
        yield from ((uri, predicate, x) for x in said if not says_deprecated(predicate, x))
    yield from ((uri, ns.PREF_LABEL, literal(text, tag)) for tag, text in concept.labels.items())
    yield from ((uri, predicate, term) for predicate, term in concept.values.items())
    if concept.notation:
        models = map(parse_literal, texts(graph, original, ns.NOTATION))
        datatype = next((each.datatype for each in models), "")
        yield uri, ns.NOTATION, literal(concept.notation, datatype=datatype)


def _dealing(
    graph: Graph,
    concept: str,
    belonging: Belonging,
    takers: Sequence[str],
    new: Mapping[str, NewConcept],
) -> Difference:
    """Give one belonging to its takers. Its parts move to one of them, and others get copies."""
    own = belonging.statements
    whole = graph.with_parts(x for x in own if x[0] == concept)
    added: set[Statement] = set()
    for taker in (each for each in takers if each != concept):
        if taker == takers[0]:
            given = restated(own, {concept: taker})
        else:
            given = restated({*own, *whole}, {concept: taker} | part_names(whole, concept, taker))
        names = {literal(text, tag) for tag, text in new[taker].labels.items()}
        is_its_name = belonging.predicate in ns.LABELS and belonging.value in names
        added |= _as_preferred(given, taker) if is_its_name else given
    return Difference.of(() if concept in takers else own, added)


def _as_preferred(statements: set[Statement], concept: str) -> set[Statement]:
    """What is left of a label that has become the concept's name: its XL label, if it has one."""
    return {
        (s, ns.XL_LINKS[ns.PREF_LABEL] if s == concept else p, o)
        for s, p, o in statements
        if s != concept or p in ns.XL_LINKS.values()
    }


def _in_its_place(graph: Graph, concept: str, collection: str, takers: Sequence[str]) -> Difference:
    """Put the takers where the concept stands in a collection."""
    if not graph.objects(collection, ns.MEMBER_LIST):
        return edits.linking(collection, ns.MEMBER, [concept], takers)
    members = graph.members(collection)
    place = members.index(concept)
    return edits.membership(
        graph, collection, [*members[:place], *takers, *members[place + 1 :]], ordered=True
    )


def _orders(
    graph: Graph, concept: str, children: Mapping[str, Sequence[str]]
) -> Iterator[Difference]:
    """Give the children the order under their new parents that they had under the original."""
    own = arrays.outermost(arrays.arrays_under(graph, concept))
    ordered = [x for each in own if each.is_ordered and not each.names for x in each.members]
    for parent in sorted({x for each in children.values() for x in each} - {concept}):
        members = [each for each in dict.fromkeys(ordered) if parent in children.get(each, ())]
        if len(members) > 1:
            yield arrays.arranging(Graph(), parent, "", members)
