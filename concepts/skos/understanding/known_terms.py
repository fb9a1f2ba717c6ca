"""What the terms of well-known extensions of SKOS mean, for files that do not declare them."""

from .. import namespaces as ns

XKOS = "http://rdf-vocabulary.ddialliance.org/xkos#"
GVP = "http://vocab.getty.edu/ontology#"
SKOSEXT = "http://purl.org/finnonto/schema/skosext#"
MADS = "http://www.loc.gov/mads/rdf/v1#"
EU_STATUS = "http://publications.europa.eu/resource/authority/concept-status/"

REPLACES = ns.DCT + "replaces"


def _meaning(plain: str, namespace: str, names: str) -> dict[str, str]:
    return {namespace + name: plain for name in names.split()}


SUPERCLASSES = {
    **_meaning(ns.CONCEPT, GVP, "Concept PhysPlaceConcept AdminPlaceConcept PhysAdminPlaceConcept"),
    **_meaning(ns.CONCEPT, GVP, "PersonConcept GroupConcept UnknownPersonConcept ObsoleteSubject"),
    **_meaning(ns.CONCEPT, SKOSEXT, "DeprecatedConcept"),
    **_meaning(ns.THESAURUS_ARRAY, GVP, "GuideTerm Hierarchy Facet"),
    **_meaning(ns.COLLECTION, ns.ISOTHES, "ConceptGroup ThesaurusArray"),
    **_meaning(ns.COLLECTION, XKOS, "ClassificationLevel"),
}

SUPERSEDED_BY = (
    "http://schema.org/supersededBy",
    "https://schema.org/supersededBy",
    "http://purl.obolibrary.org/obo/IAO_0100001",
    MADS + "useInstead",
)
"""These are said only of what is out of use. `dct:isReplacedBy` is also said of former states."""

SUPERPROPERTIES = {
    **_meaning(ns.BROADER, ns.ISOTHES, "broaderGeneric broaderPartitive broaderInstantial"),
    **_meaning(ns.NARROWER, ns.ISOTHES, "narrowerGeneric narrowerPartitive narrowerInstantial"),
    # XKOS's ontology has these four the other way round, against their own labels.
    **_meaning(ns.BROADER, XKOS, "isPartOf specializes"),
    **_meaning(ns.NARROWER, XKOS, "hasPart generalizes"),
    **_meaning(ns.RELATED, XKOS, "causal causes causedBy sequential temporal disjoint"),
    **_meaning(ns.RELATED, XKOS, "precedes previous succeeds next before after"),
    **_meaning(ns.SCOPE_NOTE, XKOS, "inclusionNote coreContentNote additionalContentNote"),
    **_meaning(ns.SCOPE_NOTE, XKOS, "exclusionNote"),
    **_meaning(ns.VALUE, XKOS, "plainText"),
    **_meaning(ns.BROADER, GVP, "broader broaderPreferred broaderNonPreferred"),
    **_meaning(ns.BROADER, GVP, "broaderGeneric broaderPartitive broaderInstantial"),
    **_meaning(ns.NARROWER, GVP, "narrower"),
    **_meaning(ns.BROADER_TRANSITIVE, GVP, "broaderExtended broaderPreferredExtended"),
    **_meaning(ns.BROADER_TRANSITIVE, GVP, "broaderGenericExtended broaderPartitiveExtended"),
    **_meaning(ns.BROADER_TRANSITIVE, GVP, "broaderInstantialExtended"),
    **_meaning(ns.NARROWER_TRANSITIVE, GVP, "narrowerExtended"),
    **_meaning(ns.XL_LINKS[ns.PREF_LABEL], GVP, "prefLabelGVP"),
    **_meaning(ns.BROADER, SKOSEXT, "broaderGeneric broaderPartitive"),
    **dict.fromkeys(SUPERSEDED_BY, ns.REPLACED_BY),
}

DEPRECATED_CLASSES = frozenset(
    {
        ns.OWL + "DeprecatedClass",
        GVP + "ObsoleteSubject",
        SKOSEXT + "DeprecatedConcept",
        MADS + "DeprecatedAuthority",
    }
)

STATUS_PROPERTIES = frozenset(
    {
        "http://publications.europa.eu/ontology/euvoc#status",
        "http://www.w3.org/ns/adms#status",
        "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status",
        "http://purl.org/linked-data/registry#status",
        "http://art.uniroma2.it/ontologies/vocbench#hasStatus",
        ns.ISOTHES + "status",
    }
)
"""A property of another name may be a status of something else, as of a word or a person."""

OUT_OF_USE = frozenset({"deprecated", "retired", "superseded", "obsolete", "withdrawn", "archaic"})
IN_USE = frozenset({"current", "valid", "stable", "accepted", "published"})
