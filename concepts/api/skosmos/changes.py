"""The concepts that were made or changed most recently."""

from collections.abc import Sequence
from datetime import datetime

from ...catalogue import lookup, recency
from ...catalogue.descriptions import statements_of
from ...catalogue.nodes import nodes_with_uris
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.terms import is_iri
from .answers import Json
from .calls import Call
from .contexts import context
from .entries import entry

_LIMIT = 200


def new(call: Call) -> Json:
    return _change_list(call, recency.newest(call.scheme))


def modified(call: Call) -> Json:
    return _change_list(call, recency.last_changed(call.scheme))


def _change_list(call: Call, dated: Sequence[tuple[str, datetime]]) -> Json:
    dates = dict(call.page(dated, call.window(default=_LIMIT)))
    nodes = nodes_with_uris(call.scheme, dates)
    retired = statements_of([node for node in nodes.values() if node.deprecated])
    successors = {node.uri: _successor(call, node.uri, Graph(own)) for node, own in retired}
    date = {"@id": "dct:date", "@type": ns.XSD + "dateTime"}
    return {
        "@context": context(call.languages.chosen, "prefLabel", date=date),
        "changeList": [
            {
                **entry(nodes[uri], call.languages),
                "date": moment.isoformat(timespec="seconds").replace("+00:00", "+0000"),
                **successors.get(uri, {}),
            }
            for uri, moment in dates.items()
            if uri in nodes
        ],
    }


def _successor(call: Call, uri: str, graph: Graph) -> Json:
    successor = next(filter(is_iri, graph.objects(uri, ns.REPLACED_BY)), None)
    if successor is None:
        return {}
    found = lookup.find(successor, call.slug) or lookup.find(successor)
    label = {"replacingLabel": found[1].label(call.languages).text} if found else {}
    return {"replacedBy": successor, **label}
