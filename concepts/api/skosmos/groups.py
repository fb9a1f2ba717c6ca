"""Collections, which Skosmos calls groups."""

from ...catalogue import hierarchy
from ...catalogue.descriptions import statements_of
from ...catalogue.groups import Group, groups
from ...catalogue.nodes import in_order, nodes_with_uris
from .answers import Json
from .calls import Call
from .contexts import context, link
from .entries import ISOTHES, entry, notation, types

_EMPTY = Group([], False, set())


def all_groups(call: Call) -> Json:
    held = groups(call.scheme)
    nodes = hierarchy.shelf(call.scheme, "collections", call.languages)
    place = {node.uri: number for number, node in enumerate(nodes)}
    found = []
    for node in call.page(nodes):
        group = held.get(node.uri, _EMPTY)
        inner = sorted(group.subgroups & place.keys(), key=place.__getitem__)
        found.append(
            entry(node, call.languages)
            | ({"childGroups": inner} if inner else {})
            | {"hasMembers": bool(group.members), **notation(node)}
        )
    return {
        "@context": context(
            call.languages.chosen,
            *("prefLabel", "hasMembers"),
            groups="onki:hasGroup",
            childGroups=link("skos:member"),
        ),
        "uri": "",
        "groups": found,
    }


def members(call: Call) -> Json:
    scheme, collection = call.resource("collection")
    held = groups(scheme)
    group = held.get(collection.uri, _EMPTY)
    uris = dict.fromkeys([*group.members, *sorted(group.subgroups)])
    known = nodes_with_uris(scheme, uris)
    nodes = [known[uri] for uri in uris if uri in known and not known[uri].deprecated]
    nodes = nodes if group.is_ordered else in_order(nodes, call.languages, scheme.release.order)
    terms = context(call.languages.chosen, "prefLabel", members="skos:member")
    return {
        "@context": terms | {"isothes": ISOTHES},
        "uri": collection.uri,
        "members": [
            {
                **entry(node, call.languages),
                "isSuper": bool(held.get(node.uri, _EMPTY).subgroups),
                "hasMembers": bool(held.get(node.uri, _EMPTY).members),
                "type": types(node.uri, statements),
                **notation(node),
            }
            for node, statements in statements_of(call.page(nodes))
        ],
    }
