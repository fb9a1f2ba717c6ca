"""A match as a search result, with the extra fields that were asked for."""

from collections.abc import Collection, Sequence

from ...catalogue.borrowed_uris import homes
from ...catalogue.descriptions import statements_of
from ...catalogue.label_index import Kind
from ...catalogue.nodes import Node
from ...catalogue.schemes import Languages, Published
from ...search.ranking import Match
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import best_text, names_by_language
from ...skos.terms import is_iri
from .answers import Json
from .contexts import tagged
from .entries import notation, texts_in, types

FIELDS = {
    predicate.removeprefix(ns.SKOS): predicate
    for predicate in (
        *(*ns.LABELS, *ns.NOTES, *ns.MAPPINGS, ns.BROADER, ns.NARROWER, ns.RELATED),
        *(
            ns.BROADER_TRANSITIVE,
            ns.NARROWER_TRANSITIVE,
            ns.IN_SCHEME,
            ns.TOP_CONCEPT_OF,
            ns.MEMBER,
        ),
    )
}
_MATCHED: dict[int, str] = {
    Kind.PREFERRED: "matchedPrefLabel",
    Kind.ALTERNATIVE: "altLabel",
    Kind.HIDDEN: "hiddenLabel",
}


def results(
    found: Sequence[Match[Node]],
    schemes: Collection[Published],
    language: str,
    fields: Sequence[str] = (),
    context_language: str = "",
) -> list[Json]:
    """The matches as results in a language or, without one, in that of the label that matched.

    `context_language` is the `@language` of the answer, if it has one.
    """
    by_pk = {each.pk: each for each in schemes}
    nodes = list({match.node.id: match.node for match in found}.values())
    described = {node.id: statements for node, statements in statements_of(nodes)}
    home_schemes = homes([node.uri for node in nodes])
    answers = []
    for match in found:
        node, scheme = match.node, by_pk[match.node.scheme_id]
        statements = described.get(node.id, [])
        languages = scheme.languages_for(language or match.language)
        answer = {
            "uri": node.uri,
            "type": types(node.uri, statements),
            "localname": node.name,
            **_labels(match, languages, context_language),
            **notation(node),
            "vocab": scheme.slug,
        }
        if home_schemes.get(node.uri, scheme).pk != scheme.pk:
            answer["exvocab"] = home_schemes[node.uri].slug
        if fields:
            # The resources in a field inherit the result's own `@context`.
            own = answer.get("@context", {}).get("prefLabel", {})
            inherited = own.get("@language", context_language)
            answer |= _fields(Graph(statements), node.uri, fields, languages, inherited)
        answers.append(answer)
    return answers


def _labels(match: Match[Node], languages: Languages, context_language: str) -> Json:
    label = match.node.label(languages)
    preferred = tagged(context_language, prefLabel=label)
    is_the_label = match.kind == Kind.PREFERRED and label[:2] == (match.text, match.language)
    if is_the_label or match.kind not in _MATCHED:
        return {**preferred, "lang": label.language}
    return {**preferred, "lang": match.language, _MATCHED[match.kind]: match.text}


def _fields(
    graph: Graph, uri: str, fields: Sequence[str], languages: Languages, inherited: str
) -> Json:
    found: Json = {}
    for name in fields:
        if name == "prefLabel":
            found["prefLabels"] = dict(sorted(names_by_language(graph, uri).items()))
        elif values := _values(graph, uri, FIELDS[name], languages, inherited):
            # Clients look for either spelling, and in JSON-LD the two are one property.
            found[name] = found[f"skos:{name}"] = values
    return found


def _values(
    graph: Graph, uri: str, predicate: str, languages: Languages, inherited: str
) -> list[str | Json]:
    values: list[str | Json] = [*texts_in(graph, uri, predicate, languages.chosen)]
    for other in filter(is_iri, graph.objects(uri, predicate)):
        if not graph.objects(other, ns.VALUE):
            label = best_text(graph, other, (ns.PREF_LABEL, *ns.TITLES), languages.order)
            values.append({"uri": other, **(tagged(inherited, prefLabel=label) if label else {})})
    return values
