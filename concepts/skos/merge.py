"""Merging one concept into another."""

from collections.abc import Iterator

from . import edits
from . import namespaces as ns
from .derive import relation
from .difference import Difference
from .fields.field import Kind
from .fields.listing import Fields
from .graph import Graph, reachable
from .labels import texts
from .terms import is_literal, language_of


def merging(graph: Graph, old: str, survivor: str, fields: Fields | None = None) -> Difference:
    """The difference that merges the old concept into the survivor, and deprecates it.

    Labels, relations, mappings and places in collections move. The old concept keeps its preferred
    labels, notes and notations, so that its page makes sense. Of the scheme's own `fields`, those
    that refine a relation or mapping move, and those that name the old concept name the survivor.
    """
    parts = [
        *_labels(graph, old, survivor),
        _hierarchy(graph, old, survivor),
        _links(graph, old, survivor, fields or Fields()),
        *_memberships(graph, old, survivor),
        edits.linking(old, ns.REPLACED_BY, graph.objects(old, ns.REPLACED_BY), [survivor]),
        edits.deprecation(graph, old, True),
    ]
    return Difference.together(parts).effect_on(graph.statements)


def _labels(graph: Graph, old: str, survivor: str) -> Iterator[Difference]:
    """Gives the survivor the labels that it lacks. A second preferred one becomes alternative."""
    known = {label for kind in ns.LABELS for label in texts(graph, survivor, kind)}
    preferred_languages = set(map(language_of, texts(graph, survivor, ns.PREF_LABEL)))
    for kind, link in ns.XL_LINKS.items():
        moved = {}
        for label in texts(graph, old, kind):
            if label not in known:
                is_demoted = kind == ns.PREF_LABEL and language_of(label) in preferred_languages
                moved[label] = ns.ALT_LABEL if is_demoted else kind
                known.add(label)
            preferred_languages |= {language_of(label)} if kind == ns.PREF_LABEL else set()
        if kind != ns.PREF_LABEL:
            for holder in graph.objects(old, link):
                forms = graph.objects(holder, ns.LITERAL_FORM)
                if forms and moved.keys() >= set(forms):
                    yield Difference.of([(old, link, holder)], [(survivor, link, holder)])
                    moved = {label: each for label, each in moved.items() if label not in forms}
            yield Difference.of((old, kind, x) for x in graph.objects(old, kind) if is_literal(x))
        yield Difference.of(added=((survivor, each, label) for label, each in moved.items()))


def _hierarchy(graph: Graph, old: str, survivor: str) -> Difference:
    """Moves the old concept's broader and narrower concepts to the survivor.

    Where one of the two is above the other, the concepts between keep their places.
    """

    def at_or_above(concept: str) -> dict[str, str | None]:
        return reachable([concept], lambda node: graph.objects(node, ns.BROADER))

    parents = [each for each in graph.objects(old, ns.BROADER) if not is_literal(each)]
    children = graph.subjects(ns.BROADER, old)
    survivor_and_above = at_or_above(survivor)
    removed = [(old, ns.BROADER, x) for x in parents] + [(x, ns.BROADER, old) for x in children]
    added = [
        (survivor, ns.BROADER, x)
        for x in parents
        if x not in survivor_and_above and survivor not in at_or_above(x)
    ]
    for child in children:
        added += [
            (child, ns.BROADER, x) for x in (parents if child in survivor_and_above else [survivor])
        ]
    implied = [each for each in graph.having(*ns.TRANSITIVE) if old in (each[0], each[2])]
    return Difference.of(removed + implied, (each for each in added if old not in each))


def _links(graph: Graph, old: str, survivor: str, fields: Fields) -> Difference:
    """Moves relations, mappings and the replacements that lead to the old concept."""
    sideways = (ns.RELATED, *ns.MAPPINGS)
    refined = [each.uri for each in fields.extra() if each.refines in sideways]
    links = [x for x in graph.having(*sideways, *refined) if old in (x[0], x[2])]
    naming = [x.uri for x in fields.extra() if x.kind == Kind.CONCEPT and not x.refines]
    links += [(x, p, old) for p in (ns.REPLACED_BY, *naming) for x in graph.subjects(p, old)]
    swap = {old: survivor}
    moved = [relation(swap.get(s, s), p, swap.get(o, o)) for s, p, o in links]
    return Difference.of(links, (each for each in moved if each[0] != each[2]))


def _memberships(graph: Graph, old: str, survivor: str) -> Iterator[Difference]:
    """Puts the survivor in the old concept's place in each collection."""
    for collection in graph.collections_of.get(old, ()):
        if graph.objects(collection, ns.MEMBER_LIST):
            members = [survivor if each == old else each for each in graph.members(collection)]
            yield edits.membership(graph, collection, list(dict.fromkeys(members)), ordered=True)
        else:
            yield edits.linking(collection, ns.MEMBER, [old], [survivor])
