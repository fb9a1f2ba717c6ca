"""The IRIs that have a meaning here, and the prefixes they are written with."""

from .terms import literal, split_iri

PREFIXES = {
    "cc": "http://creativecommons.org/ns#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcat": "http://www.w3.org/ns/dcat#",
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "isothes": "http://purl.org/iso25964/skos-thes#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "unesco": "http://vocabularies.unesco.org/thesaurus/",
    "vann": "http://purl.org/vocab/vann/",
    "void": "http://rdfs.org/ns/void#",
    "wd": "http://www.wikidata.org/entity/",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}

DC = PREFIXES["dc"]
DCT = PREFIXES["dct"]
OWL = PREFIXES["owl"]
RDF = PREFIXES["rdf"]
RDFS = PREFIXES["rdfs"]
SKOS = PREFIXES["skos"]
SKOSXL = PREFIXES["skosxl"]
XSD = PREFIXES["xsd"]
ISOTHES = PREFIXES["isothes"]
SH = PREFIXES["sh"]

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"
VALUE = RDF + "value"

CONCEPT = SKOS + "Concept"
CONCEPT_SCHEME = SKOS + "ConceptScheme"
COLLECTION = SKOS + "Collection"
ORDERED_COLLECTION = SKOS + "OrderedCollection"
COLLECTION_TYPES = (COLLECTION, ORDERED_COLLECTION)

IN_SCHEME = SKOS + "inScheme"
TOP_CONCEPT_OF = SKOS + "topConceptOf"
HAS_TOP_CONCEPT = SKOS + "hasTopConcept"

PREF_LABEL = SKOS + "prefLabel"
ALT_LABEL = SKOS + "altLabel"
HIDDEN_LABEL = SKOS + "hiddenLabel"
LABELS = (PREF_LABEL, ALT_LABEL, HIDDEN_LABEL)
XL_LINKS = {label: label.replace(SKOS, SKOSXL) for label in LABELS}
LITERAL_FORM = SKOSXL + "literalForm"
NOTATION = SKOS + "notation"

DEFINITION = SKOS + "definition"
SCOPE_NOTE = SKOS + "scopeNote"
NOTES = (
    DEFINITION,
    SCOPE_NOTE,
    SKOS + "example",
    SKOS + "note",
    SKOS + "historyNote",
    SKOS + "editorialNote",
    SKOS + "changeNote",
)

BROADER = SKOS + "broader"
NARROWER = SKOS + "narrower"
RELATED = SKOS + "related"
BROADER_TRANSITIVE = SKOS + "broaderTransitive"
NARROWER_TRANSITIVE = SKOS + "narrowerTransitive"

TRANSITIVE = (BROADER_TRANSITIVE, NARROWER_TRANSITIVE)
EXACT_MATCH = SKOS + "exactMatch"
CLOSE_MATCH = SKOS + "closeMatch"
BROAD_MATCH = SKOS + "broadMatch"
NARROW_MATCH = SKOS + "narrowMatch"
RELATED_MATCH = SKOS + "relatedMatch"
MAPPINGS = (EXACT_MATCH, CLOSE_MATCH, BROAD_MATCH, NARROW_MATCH, RELATED_MATCH)

MEMBER = SKOS + "member"
MEMBER_LIST = SKOS + "memberList"
THESAURUS_ARRAY = ISOTHES + "ThesaurusArray"
SUPER_ORDINATE = ISOTHES + "superOrdinate"
SUBORDINATE_ARRAY = ISOTHES + "subordinateArray"

DEPRECATED = OWL + "deprecated"
REPLACED_BY = DCT + "isReplacedBy"
TRUE = literal("true", datatype=XSD + "boolean")

TITLE = DCT + "title"
DESCRIPTION = DCT + "description"
LICENSE = DCT + "license"
VERSION_OF = DCT + "isVersionOf"
LABEL = RDFS + "label"
SOURCE = DCT + "source"
MODIFIED = DCT + "modified"
SUBPROPERTY_OF = RDFS + "subPropertyOf"
MENTIONED = "urn:vocabserver:only-mentioned"
"""Marks a resource that is described in a working copy but is not its own. It is not published."""
TITLES = (TITLE, DC + "title", LABEL)
DESCRIPTIONS = (DESCRIPTION, DC + "description", DEFINITION, RDFS + "comment")


def prefixed(iri: str) -> str:
    """An IRI as a prefixed name such as `skos:broader`, if its namespace is well known."""
    namespace, name = split_iri(iri)
    return f"{PREFIX_OF[namespace]}:{name}" if namespace in PREFIX_OF else iri


def unprefixed(name: str) -> str:
    """The IRI that a name such as `xsd:date` stands for. Anything else stays as it is."""
    prefix, colon, local = name.partition(":")
    return PREFIXES[prefix] + local if colon and prefix in PREFIXES else name
