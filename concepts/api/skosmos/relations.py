"""A concept's labels, and the concepts that it is linked to."""

from collections.abc import Iterable, Sequence
from itertools import islice

from ...catalogue import lookup
from ...catalogue.hierarchy import ancestry, in_tree_order
from ...catalogue.nodes import Node, in_order, nodes_with_uris
from ...catalogue.subtrees import descend
from ...skos import namespaces as ns
from ...skos.graph import Graph, reachable
from ...skos.labels import display_label, names_by_language
from ...skos.languages import best_language
from ...skos.terms import Literal, is_iri
from .answers import Json
from .calls import Call
from .contexts import by_uri, context, is_foreign, link, tagged
from .entries import entry, texts_in

_TRANSITIVE_LIMIT = 1000

Branch = tuple[Node, Sequence[Node]]
"""A concept, and those one step further in the same direction."""


def label(call: Call) -> Json:
    scheme, node, graph = call.described()
    languages = scheme.languages_for(call.language())
    others = {
        name: texts_in(graph, node.uri, ns.SKOS + name, languages.chosen)
        for name in ("altLabel", "hiddenLabel")
    }
    names = names_by_language(graph, node.uri)
    # Only a client that names no language gets a label of another.
    asked = languages.chosen, call.language()
    own = [tag for tag in names if not all(is_foreign(tag, each) for each in asked)]
    preferred: Json = {}
    if tags := own or ([] if call.language() else list(names)):
        tag = best_language(tags, languages.order)
        preferred = tagged(languages.chosen, prefLabel=Literal(names[tag], tag))
    terms = context(languages.chosen, "prefLabel", *others) | preferred.pop("@context", {})
    return {
        "@context": terms,
        "uri": node.uri,
        **preferred,
        **{name: texts for name, texts in others.items() if texts},
    }


def neighbours(call: Call, relation: str) -> Json:
    """The `broader`, `narrower` or `related` concepts: those of the scheme, then the others."""
    scheme, node, graph = call.described("concept")
    uris = list(filter(is_iri, graph.objects(node.uri, ns.SKOS + relation)))
    held = nodes_with_uris(scheme, uris)
    in_use = (each for each in held.values() if not each.deprecated)
    own = [each.uri for each in in_order(in_use, call.languages, scheme.release.order)]
    if relation == "narrower":
        own = in_tree_order(scheme, node.uri, own, call.languages)
    listed = [*own, *(uri for uri in uris if uri not in held)]
    return {
        "@context": context(call.languages.chosen, "prefLabel", relation),
        "uri": node.uri,
        relation: [
            entry(held[uri], call.languages)
            if uri in held
            else _entry_outside_scheme(call, graph, uri)
            for uri in call.page(listed)
        ],
    }


def broader_transitive(call: Call) -> Json:
    return _transitive(call, "broader", climb(call, call.resource("concept")[1]))


def narrower_transitive(call: Call) -> Json:
    return _transitive(call, "narrower", descend(*call.resource("concept"), call.languages))


def climb(call: Call, start: Node) -> list[Branch]:
    """The concept and those in use above it, nearest first."""
    parents = ancestry(start, call.languages).parents
    nodes = {node.uri: node for own in ([start], *parents.values()) for node in own}

    def above(uri: str) -> list[Node]:
        return [each for each in parents.get(nodes[uri].id, ()) if not each.deprecated]

    uris = reachable([start.uri], lambda uri: (each.uri for each in above(uri)))
    return [(nodes[uri], above(uri)) for uri in uris]


def _transitive(call: Call, relation: str, branches: Iterable[Branch]) -> Json:
    window, key = call.window(default=_TRANSITIVE_LIMIT), f"{relation}Transitive"
    found = list(islice(branches, window.stop + 1))
    terms = {relation: link(f"skos:{relation}"), key: by_uri(f"skos:{key}")}
    return {
        "@context": context(call.languages.chosen, "prefLabel") | terms,
        "uri": found[0][0].uri,
        key: {
            node.uri: entry(node, call.languages)
            | ({relation: [each.uri for each in further]} if further else {})
            for node, further in call.page(found, window)
        },
    }


def _entry_outside_scheme(call: Call, graph: Graph, uri: str) -> Json:
    if found := lookup.find(uri):
        return entry(found[1], call.languages)
    name = display_label(graph, uri, call.languages.order)
    return {"uri": uri, **tagged(call.languages.chosen, prefLabel=name)}
