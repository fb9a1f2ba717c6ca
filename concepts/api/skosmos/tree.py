"""What it takes to draw the hierarchy: the top, a concept's children, and the way down to it."""

from collections.abc import Sequence

from ...catalogue import hierarchy
from ...catalogue.groups import inner_schemes
from ...catalogue.moves import present_form
from ...catalogue.nodes import Node, in_order, nodes_with_uris
from ...catalogue.schemes import Languages
from ...catalogue.statistics import census
from ...skos import namespaces as ns
from .answers import Json
from .calls import MAX_ITEMS, Call
from .contexts import by_uri, context, is_foreign, link
from .entries import entry, notation
from .relations import climb


def top_concepts(call: Call) -> Json:
    uri = call.text("scheme") or call.scheme.scheme.uri
    return {
        "@context": context(
            call.languages.chosen,
            *("notation", "hasChildren"),
            topconcepts="skos:hasTopConcept",
            label="skos:prefLabel",
        ),
        "uri": uri,
        "topconcepts": [
            _tree_entry(node, call.languages, "label") | {"topConceptOf": uri}
            for node in call.page(_tops(call, uri))
        ],
    }


def children(call: Call) -> Json:
    scheme, node = call.resource("concept")
    return {
        "@context": context(
            call.languages.chosen, "prefLabel", "narrower", "notation", "hasChildren"
        ),
        "uri": node.uri,
        "narrower": [
            entry(each, call.languages) | {"hasChildren": each.children > 0} | notation(each)
            for each in call.page(hierarchy.children(scheme, node.uri, call.languages))
        ],
    }


def surroundings(call: Call) -> Json:
    """The concept and those above it, each with its children, and the other top concepts."""
    scheme, start = call.resource("concept")
    languages, home = call.languages, scheme.scheme.uri

    def placed(node: Node) -> Json:
        top = {"top": home, "tops": [home]} if node.shelf == "top" else {}
        return _tree_entry(node, languages, "prefLabel") | top

    found = {}
    for node, parents in climb(call, start):
        found[node.uri] = placed(node)
        if parents:
            found[node.uri]["broader"] = [each.uri for each in parents]
        if below := hierarchy.children(scheme, node.uri, languages)[:MAX_ITEMS]:
            found[node.uri]["narrower"] = [_tree_entry(each, languages, "label") for each in below]
    found |= {x.uri: placed(x) for x in _tops(call, home)[:MAX_ITEMS] if x.uri not in found}
    return {
        "@context": context(
            languages.chosen,
            *("prefLabel", "notation", "hasChildren"),
            narrower=link("skos:narrower"),
            broader=link("skos:broader"),
            broaderTransitive=by_uri("skos:broaderTransitive"),
            top=link("skos:topConceptOf"),
            tops=link("skos:topConceptOf"),
        ),
        "uri": start.uri,
        "broaderTransitive": found,
    }


def _tops(call: Call, uri: str) -> Sequence[Node]:
    scheme, uri = call.scheme, present_form(uri)
    if uri == scheme.scheme.uri:
        return hierarchy.shelf(scheme, "top", call.languages)
    facet = inner_schemes(scheme).get(uri)
    named = facet.objects(uri, ns.HAS_TOP_CONCEPT) if facet else ()
    nodes = nodes_with_uris(scheme, {*named, *census(scheme).facet_tops.get(uri, ())})
    in_use = (node for node in nodes.values() if not node.deprecated)
    uris = [node.uri for node in in_order(in_use, call.languages, scheme.release.order)]
    return [nodes[each] for each in hierarchy.in_tree_order(scheme, "", uris, call.languages)]


def _tree_entry(node: Node, languages: Languages, key: str) -> Json:
    """A concept in the tree. As in Skosmos, a label in another language is followed by its tag."""
    text, tag, _ = node.label(languages)
    label = f"{text} ({tag})" if is_foreign(tag, languages.chosen) else text
    return {"uri": node.uri, key: label, "hasChildren": node.children > 0, **notation(node)}
