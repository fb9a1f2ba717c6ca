"""The prefixes, classes and properties of common vocabularies, which need no declaring."""

from ...skos import namespaces as ns
from ...skos.terms import split_iri

COMMON_PREFIXES = ns.PREFIXES | {
    "dcat": "http://www.w3.org/ns/dcat#",
    "dcterms": ns.DCT,
    "schema": "http://schema.org/",
    "vs": "http://www.w3.org/2003/06/sw-vocab-status/ns#",
    "xkos": "http://rdf-vocabulary.ddialliance.org/xkos#",
}
_ONTOLOGIES = {x for name, x in COMMON_PREFIXES.items() if name not in ("unesco", "wd", "xsd")}

LINKS = {
    *(ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT, ns.MEMBER, *ns.MAPPINGS),
    *(ns.BROADER, ns.NARROWER, ns.RELATED, ns.BROADER_TRANSITIVE, ns.NARROWER_TRANSITIVE),
}
SKOS_CLASSES = {ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES}
TEXT_NAMES = {split_iri(x)[1] for x in (*ns.LABELS, *ns.NOTES, ns.NOTATION, *ns.TITLES)}
SKOS_NAMES = {
    split_iri(x)[1]
    for x in (*LINKS, *SKOS_CLASSES, *ns.LABELS, *ns.NOTES, ns.NOTATION, ns.MEMBER_LIST)
}


def is_common_property(iri: str) -> bool:
    namespace, name = split_iri(iri)
    return namespace in _ONTOLOGIES and name[:1].islower() and iri != ns.NIL


def is_common_class(iri: str) -> bool:
    namespace, name = split_iri(iri)
    return namespace in _ONTOLOGIES and name[:1].isupper()
