"""Warnings about where relations and mappings lead."""

from collections.abc import Iterator

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..messages import message
from ..terms import Statement, is_iri, is_literal, split_iri
from ..wording import named_property
from .findings import Fault, SchemeGraph

_TRANSITIVE = (ns.BROADER_TRANSITIVE, ns.NARROWER_TRANSITIVE)


def self_links(scheme: SchemeGraph) -> Iterator[Fault]:
    """Nothing is linked to itself. Being broader than or related to itself is an error already."""
    mappings = (each for each in ns.MAPPINGS if each != ns.RELATED_MATCH)
    for link in scheme.graph.having(*mappings, *_TRANSITIVE, ns.REPLACED_BY, ns.MEMBER):
        subject, kind, target = link
        if subject == target:
            yield Fault(
                subject,
                message(
                    "self_link",
                    "%(resource)s is linked to itself (%(property)s). Remove that link.",
                    resource=scheme.quoted(subject),
                    property=named_property(kind),
                ),
                [link],
                Difference.of([link]),
            )


def deprecated_targets(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept in use is not under, related to or matched with a deprecated one."""
    graph = scheme.graph
    for link, (subject, kind, target) in _from_both_ends(graph, ns.BROADER, *ns.MAPPINGS):
        # A deprecated concept may keep its old place under one in use.
        if kind != ns.NARROWER and subject in graph.in_use and graph.is_deprecated(target):
            successors = graph.objects(target, ns.REPLACED_BY)
            other_successors = [each for each in successors if each not in (subject, target)]
            if kind in ns.MAPPINGS and subject in successors:
                continue
            data = _link_data(scheme, subject, kind, target)
            if other_successors:
                text = message(
                    "replaced_target",
                    "%(resource)s has the deprecated %(target)s as %(property)s. "
                    "Remove it, or choose its successor, %(successors)s.",
                    successors=scheme.listed(other_successors),
                    **data,
                )
            else:
                text = message(
                    "deprecated_target",
                    "%(resource)s has the deprecated %(target)s as %(property)s. "
                    "Remove it, or choose a concept in use.",
                    **data,
                )
            yield Fault(subject, text, [link])


def undefined_targets(scheme: SchemeGraph) -> Iterator[Fault]:
    """A link into the scheme's own namespace leads to something that the scheme holds."""
    graph = scheme.graph
    held = {*graph.concepts, *graph.collections, *graph.schemes}
    ours = _own_namespaces(scheme)
    links = list(_from_both_ends(graph, ns.BROADER, *ns.MAPPINGS, ns.REPLACED_BY))
    links += [
        (x, (x[2], ns.HAS_TOP_CONCEPT, x[0]))
        for x in graph.having(ns.TOP_CONCEPT_OF)
        if x[2] in held
    ]
    links += [
        ((x, ns.MEMBER, member),) * 2 for x in graph.collections for member in graph.members(x)
    ]
    for link, (subject, kind, target) in links:
        if target in held or target in graph.mentioned or subject not in held:
            continue
        if is_literal(target):
            text = message(
                "text_as_target",
                "%(resource)s has the text %(target)s as %(property)s, and not a concept. "
                "Choose the concept meant, or remove it.",
                **_link_data(scheme, subject, kind, target),
            )
        elif is_iri(target) and split_iri(target)[0] in ours:
            text = message(
                "undefined_target",
                "%(resource)s has %(target)s as %(property)s, and this scheme has no such "
                "concept. Choose the concept meant, or remove it.",
                resource=scheme.quoted(subject),
                target=target,
                property=named_property(kind),
            )
        else:
            continue
        yield Fault(subject, text, [link])


def inner_mappings(scheme: SchemeGraph) -> Iterator[Fault]:
    """A mapping leads to another scheme. Inner schemes count as different ones."""
    graph = scheme.graph
    for link in graph.having(*ns.MAPPINGS):
        subject, kind, target = link
        if subject == target or subject not in graph.in_use or target not in graph.in_use:
            continue
        one, other = ({*graph.objects(x, ns.IN_SCHEME)} - {scheme.uri} for x in (subject, target))
        if one == other or one & other:
            data = _link_data(scheme, subject, kind, target)
            if kind in (ns.EXACT_MATCH, ns.CLOSE_MATCH):
                text = message(
                    "inner_equivalence",
                    "%(resource)s has %(target)s as %(property)s, but both are in this scheme. "
                    "Merge or relate them instead.",
                    **data,
                )
            else:
                text = message(
                    "inner_mapping",
                    "%(resource)s has %(target)s as %(property)s, but both are in this scheme. "
                    "Relate them instead.",
                    **data,
                )
            yield Fault(subject, text, [link])


def _link_data(scheme: SchemeGraph, subject: str, kind: str, target: str) -> dict[str, str]:
    """The names of a link's three parts, as the data of a message."""
    return {
        "resource": scheme.quoted(subject),
        "property": named_property(kind),
        "target": scheme.quoted(target),
    }


def _own_namespaces(scheme: SchemeGraph) -> set[str]:
    """The namespaces in which every concept should be one that the scheme holds.

    They are those under its URI, or else the most used one, unless its concepts are borrowed.
    """
    graph, stem = scheme.graph, scheme.uri.rstrip("/#")
    under = {split_iri(x)[0] for x in graph.concepts if x.startswith((stem + "/", stem + "#"))}
    # A scheme that nothing describes may have been given its URI on import.
    is_described = len(graph.properties(scheme.uri)) > 1
    is_borrowed = is_described and graph.namespace.split("/")[2:3] != stem.split("/")[2:3]
    return under or {stem + "/" if is_borrowed else graph.namespace}


def _from_both_ends(graph: Graph, *kinds: str) -> Iterator[tuple[Statement, Statement]]:
    """These links and `related`, each as it is stored and as it reads from one of its ends."""
    inverses = {ns.BROADER: ns.NARROWER, ns.RELATED: ns.RELATED}
    for link in graph.having(*kinds, ns.RELATED):
        subject, kind, target = link
        yield link, link
        if kind in inverses and not is_literal(target):
            yield link, (target, inverses[kind], subject)
