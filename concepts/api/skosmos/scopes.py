"""The parameters that limit a search."""

from collections.abc import Iterable

from ...catalogue import hierarchy
from ...catalogue.groups import groups
from ...catalogue.label_index import Scope
from ...catalogue.nodes import nodes_with_uris
from ...catalogue.schemes import Published
from ...catalogue.statistics import census
from ...catalogue.subtrees import ids_below
from ...skos import namespaces as ns
from .calls import Call, scheme_with_id

_KINDS = {ns.CONCEPT: "concept", ns.COLLECTION: "collection"}


def scope_of(call: Call) -> Scope:
    slugs = [] if call.slug else call.text("vocab").split()
    schemes = [scheme_with_id(slug) for slug in dict.fromkeys(slugs)] or call.schemes
    types = set(map(ns.unprefixed, call.text("type").replace("+", " ").split()))
    types = types or (set(_KINDS) if call.slug else {ns.CONCEPT})
    limits = []
    if named := set(call.uris("scheme")):
        own = [each for each in schemes if each.scheme.uri in named]
        if named <= {each.scheme.uri for each in own}:
            schemes = own
        else:
            limits.append({pk for each in schemes for uri in named for pk in _in_scheme(each, uri)})
    for parent in call.uris("parent")[:1]:
        limits.append({pk for each in schemes for pk in ids_below(each, parent)})
    for group in call.uris("group")[:1]:
        limits.append({pk for each in schemes for pk in _members(each, group)})
    if types not in ({ns.CONCEPT}, set(_KINDS)):
        limits.append({pk for each in schemes for uri in types for pk in _instances(each, uri)})
    kinds = ["concept"] if types == {ns.CONCEPT} else _KINDS.values()
    return Scope(schemes, call.language(), set.intersection(*limits) if limits else None, kinds)


def _in_scheme(scheme: Published, uri: str) -> Iterable[int]:
    if uri == scheme.scheme.uri:
        return (pk for each in _KINDS for pk in _instances(scheme, each))
    return census(scheme).in_facet.get(uri, ())


def _members(scheme: Published, uri: str) -> Iterable[int]:
    group = groups(scheme).get(uri)
    return (node.id for node in nodes_with_uris(scheme, group.members if group else ()).values())


def _instances(scheme: Published, uri: str) -> Iterable[int]:
    if uri == ns.COLLECTION:
        return (node.id for node in hierarchy.shelf(scheme, "collections", scheme.languages_for()))
    found = census(scheme).classes.get(uri)
    return found.in_use if found else ()
