"""Which vocabularies there are, and what each holds."""

from django.http import HttpResponse, HttpResponseRedirect

from ...catalogue.groups import inner_schemes
from ...catalogue.label_index import Kind
from ...catalogue.schemes import Languages
from ...catalogue.statistics import Class, census, label_counts
from ...skos import collation
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import best_text
from ...skos.languages import best_language
from ...skos.terms import Literal, split_iri
from .answers import Json
from .calls import Call
from .contexts import context, link, tagged
from .entries import title

_SCHEME_NAMES = {
    "label": (ns.RDFS + "label",),
    "prefLabel": (ns.PREF_LABEL,),
    "title": (ns.TITLE, ns.DC + "title"),
}
_LABEL_KINDS = {
    "skos:prefLabel": Kind.PREFERRED,
    "skos:altLabel": Kind.ALTERNATIVE,
    "skos:hiddenLabel": Kind.HIDDEN,
}
_SUPERCLASSES = {"concept": ns.CONCEPT, "collection": ns.COLLECTION}


def vocabularies(call: Call) -> Json:
    call.required("lang")
    language = call.language()
    return {
        "@context": context(
            "",
            "id",
            base=f"{call.base}vocabularies",
            title={"@id": "rdfs:label", "@language": language},
            vocabularies="onki:hasVocabulary",
        ),
        "uri": "",
        "vocabularies": [
            {"uri": each.slug, "id": each.slug, "title": title(each, language)}
            for each in call.page(call.schemes)
        ],
    }


def add_slash(call: Call) -> HttpResponse:
    return HttpResponseRedirect(call.request.get_full_path(force_append_slash=True))


def information(call: Call) -> Json:
    scheme, languages = call.scheme, call.languages
    graphs = {scheme.scheme.uri: scheme.graph, **inner_schemes(scheme)}
    return {
        "@context": context(
            languages.chosen,
            *("id", *_SCHEME_NAMES),
            base=call.base,
            conceptschemes="onki:hasConceptScheme",
            defaultLanguage="onki:defaultLanguage",
            languages="onki:language",
        ),
        **_heading(call),
        "defaultLanguage": scheme.languages_for().chosen,
        "languages": scheme.languages,
        "conceptschemes": [_concept_scheme(uri, graph, languages) for uri, graph in graphs.items()],
    }


def types(call: Call) -> Json:
    if not call.slug:
        call.required("lang")
    found: dict[str, Json] = {}
    language = call.languages.chosen if call.slug else call.language()
    for scheme in call.schemes:
        languages = scheme.languages_for(call.language())
        for uri, each in census(scheme).classes.items():
            above = (
                {} if uri in _SUPERCLASSES.values() else {"superclass": _SUPERCLASSES[each.kind]}
            )
            label = tagged(language, label=_name(uri, each, languages))
            found.setdefault(uri, {"uri": uri, **label, **above})
    return {
        "@context": context(
            language,
            "label",
            base=call.base,
            superclass=link("rdfs:subClassOf"),
            types="onki:hasType",
        ),
        "uri": "",
        "types": [found[uri] for uri in call.page(sorted(found))],
    }


def statistics(call: Call) -> Json:
    classes = {ns.CONCEPT: Class("concept", {}), **census(call.scheme).classes}

    def counts(key: str, uri: str, *counted: Class) -> Json:
        in_use = {pk for each in counted for pk in each.in_use}
        deprecated = {pk for each in counted for pk in each.deprecated_ids}
        return {
            key: uri,
            **tagged(call.languages.chosen, label=_name(uri, classes.get(uri), call.languages)),
            "count": len(in_use) + len(deprecated),
            "deprecatedCount": len(deprecated),
        }

    collections = [classes[uri] for uri in ns.COLLECTION_TYPES if uri in classes]
    subtypes = sorted(classes.keys() - _SUPERCLASSES.values())
    return {
        "@context": context(
            call.languages.chosen,
            *("id", "label"),
            base=call.base,
            concepts="void:classPartition",
            subTypes=link("void:class"),
            count="void:entities",
        )
        | {"class": link("void:class")},
        **_heading(call),
        "concepts": counts("class", ns.CONCEPT, classes[ns.CONCEPT]),
        "subTypes": [counts("type", uri, classes[uri]) for uri in call.page(subtypes)],
        **({"conceptGroups": counts("class", ns.COLLECTION, *collections)} if collections else {}),
    }


def label_statistics(call: Call) -> Json:
    counts, chosen = label_counts(call.scheme), call.languages.chosen
    tags = dict.fromkeys([*call.scheme.languages, *sorted(tag for tag, _ in counts if tag)])
    return {
        "@context": context(
            "",
            "id",
            base=call.base,
            languages="void-ext:languagePartition",
            properties="void:propertyPartition",
            labels="void:triples",
            literal={"@id": "rdfs:label", "@language": chosen} if chosen else "rdfs:label",
            language="void-ext:language",
        ),
        **_heading(call),
        "languages": [
            {
                "language": tag,
                "literal": collation.name_in(tag, chosen),
                "properties": [
                    {"property": name, "labels": counts[tag, kind]}
                    for name, kind in _LABEL_KINDS.items()
                ],
            }
            for tag in tags
        ],
    }


def _heading(call: Call) -> Json:
    return {"uri": "", "id": call.slug, "title": title(call.scheme, call.language())}


def _concept_scheme(uri: str, graph: Graph, languages: Languages) -> Json:
    names = {key: best_text(graph, uri, own, languages.order) for key, own in _SCHEME_NAMES.items()}
    given = tagged(languages.chosen, **{key: name for key, name in names.items() if name})
    return {**given, "uri": uri, "type": "skos:ConceptScheme"}


def _name(uri: str, found: Class | None, languages: Languages) -> Literal:
    if found and found.names:
        tag = best_language(found.names, languages.order)
        return Literal(found.names[tag], tag)
    return Literal(split_iri(uri)[1] or uri)
