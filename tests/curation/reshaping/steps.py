"""What the tests of reshaping ask of a scheme."""

from concepts.curation.undoing import undo
from concepts.skos import namespaces as ns
from concepts.skos.order.arrays import arrays_under
from concepts.skos.terms import split_iri

from ...vocabularies import imported, stored


def name(uri):
    return split_iri(uri)[1]


def links(scheme, predicate=ns.BROADER):
    """A property's statements as `"song poem"`, by the last parts of their URIs."""
    return {f"{name(s)} {name(o)}" for s, _, o in stored(scheme).having(predicate)}


def deprecated(scheme):
    return {
        name(x) for x in scheme.concept_set.filter(deprecated=True).values_list("uri", flat=True)
    }


def arrays(scheme, parent):
    """Each array under a concept, as its label and its members."""
    found = arrays_under(stored(scheme), parent)
    return {(x.names.get("en", ""), " ".join(map(name, x.members))) for x in found}


def with_more(scheme, text):
    imported(f"<{scheme.uri}> a skos:ConceptScheme . {text}", scheme.slug)
    scheme.refresh_from_db()
    return scheme


def is_undone_exactly(change, before):
    """Whether undoing gives each scheme the statements that `before` has for it."""
    undo(change, "ben")
    return {scheme: stored(scheme).statements for scheme in before} == before


def state_of(*schemes):
    return {scheme: stored(scheme).statements for scheme in schemes}
