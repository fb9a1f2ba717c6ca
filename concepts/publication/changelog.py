"""A release's news: what it changes against the public release before it."""

import json
from collections import Counter
from typing import NamedTuple

from django.utils import translation

from ..models import Release, Scheme, Touch
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.labels import TEXT_RESOURCES, texts
from ..skos.narrate import narrate
from ..skos.terms import Statement, is_iri
from ..skos.understanding.implications import DECLARATIONS, plain_properties
from ..skos.wording import Wording

_MAX_PASSAGES = 2000
_STATUS_ORDER = ("new", "deprecated", "changed", "deleted")


class News(NamedTuple):
    counts: dict[str, int]
    """How many resources are `new`, `changed` or `deprecated`."""
    passages: bytes
    """What changed in each of the first `_MAX_PASSAGES` resources, as JSON."""


def news(scheme: Scheme, stored: Graph, net: Difference | None) -> News:
    """The news of a working copy that differs by `net` from the latest release, if any."""
    if net is None:
        return _all_new(stored)
    since = scheme.unpublished_changes()
    touched = set(Touch.objects.filter(change__in=since).values_list("uri", flat=True))
    return _news_of(touched, stored, net, scheme.languages)


def news_between(previous: Release | None, release: Release) -> News:
    """The news of `release` against `previous`. They quote no release that came between."""
    stored = release.working_copy()
    if previous is None:
        return _all_new(stored)
    old = previous.working_copy()
    resources = {release.scheme.uri}.union(*(x.concepts | x.collections for x in (old, stored)))
    net = Difference.of(old.statements, stored.statements)
    return _news_of(resources, stored, net, release.languages)


def _all_new(stored: Graph) -> News:
    return News({"new": len(stored.concepts) + len(stored.collections)}, b"[]")


def _news_of(touched: set[str], stored: Graph, net: Difference, languages: list[str]) -> News:
    after = Graph(_about(stored, touched))
    before = Graph(net.inverse().applied_to(after.statements))
    hidden = _hidden_properties(stored, net)
    difference = Difference.of(*(_readable(each, touched, hidden) for each in (before, after)))
    named = {o for _, _, o in difference.statements if is_iri(o)}
    labels = _about(stored, named)
    gone = (
        each
        for each in net.removed
        if each[0] not in stored.by_subject or each[0] in stored.mentioned
    )
    wording = Wording(Graph(after.statements.union(labels, gone)), languages)
    # They are stored as text, so they must not follow the publisher's language.
    with translation.override("en"):
        passages = narrate(difference, wording)
    passages.sort(key=lambda each: _STATUS_ORDER.index(each.status))
    rows = [
        (each.uri, each.label, each.status, [(x.added, x.name, x.value) for x in each.lines])
        for each in passages[:_MAX_PASSAGES]
    ]
    return News(dict(Counter(each.status for each in passages)), json.dumps(rows).encode())


def _about(graph: Graph, resources: set[str]) -> list[Statement]:
    return graph.with_parts(each for uri in resources for each in graph.about(uri))


def _hidden_properties(stored: Graph, net: Difference) -> set[str]:
    """What readers are not shown: hidden labels, and what refines them now or did before."""
    declared = [*stored.having(*DECLARATIONS), *(x for x in net.removed if x[1] in DECLARATIONS)]
    plain = {ns.HIDDEN_LABEL, ns.XL_LINKS[ns.HIDDEN_LABEL]}
    meanings = plain_properties(Graph(declared))
    return {ns.MENTIONED, *plain, *(uri for uri, ends in meanings.items() if plain & {*ends})}


def _readable(graph: Graph, resources: set[str], hidden: set[str]) -> set[Statement]:
    """These resources' statements as readers see them.

    Labels and notes that are resources become plain texts, and hidden labels are left out.
    """
    found = set()
    for uri in resources & graph.by_subject.keys():
        own = set(graph.about(uri))
        for kind, (link, form) in TEXT_RESOURCES.items():
            own -= {(uri, link, x) for x in graph.objects(uri, link) if graph.objects(x, form)}
            own |= {(uri, kind, text) for text in texts(graph, uri, kind)}
        found |= {each for each in own if each[1] not in hidden}
    return found
