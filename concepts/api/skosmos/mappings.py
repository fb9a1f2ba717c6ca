"""A concept's mappings, in JSKOS with Skosmos's additions."""

import json
import re

from ...catalogue import lookup
from ...models import Installation
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import display_label
from ...skos.terms import is_iri
from ...skos.wording import property_name
from ...web.addresses import absolute, resource_address
from .answers import Json
from .calls import Call
from .compact import compacted
from .entries import title

_DESCRIPTIONS = {
    ns.EXACT_MATCH: "A concept of another vocabulary that means the same.",
    ns.CLOSE_MATCH: "A concept of another vocabulary that means nearly the same.",
    ns.BROAD_MATCH: "A broader concept of another vocabulary.",
    ns.NARROW_MATCH: "A narrower concept of another vocabulary.",
    ns.RELATED_MATCH: "A related concept of another vocabulary.",
}
_HOST = re.compile(r"://([^/?#]*)")


def mappings(call: Call) -> Json:
    scheme, node, graph = call.described()
    links = [(p, o) for p in ns.MAPPINGS for o in filter(is_iri, graph.objects(node.uri, p))]
    return {
        "mappings": [
            {
                "uri": node.uri,
                "type": [ns.prefixed(predicate)],
                "typeLabel": property_name(predicate).capitalize(),
                "description": _DESCRIPTIONS[predicate],
                "from": {"memberSet": [{"uri": node.uri}]},
                "fromScheme": {"uri": scheme.scheme.uri},
                **_target(call, graph, target),
            }
            for predicate, target in call.page(links)
        ],
        "graph": json.dumps(compacted(graph, node.uri), ensure_ascii=False),
    }


def _target(call: Call, graph: Graph, uri: str) -> Json:
    """A mapping's target, as far as the schemes here describe it. Its own server is not asked."""
    language = call.language("clang") or call.languages.chosen
    found = lookup.find(uri, None if call.flag("external", True) else call.slug)
    member: Json = {"uri": uri}
    if found:
        scheme, node = found
        label = node.label(scheme.languages_for(language))
        member |= {"notation": node.notation} if node.notation else {}
        place = {
            "hrefLink": absolute(resource_address(scheme.slug, node).page, Installation.base()),
            "vocabName": title(scheme, language),
            "toScheme": {"uri": scheme.scheme.uri},
        }
    else:
        label = display_label(graph, uri, call.scheme.languages_for(language).order)
        host = _HOST.search(uri)
        place = {"hrefLink": uri, "vocabName": host[1] if host else ""}
    if label.text != uri:
        member["prefLabel"] = {label.language: label.text}
    return {
        "to": {"memberSet": [member]},
        "prefLabel": label.text,
        "lang": label.language,
        "notation": member.get("notation"),
        **place,
    }
