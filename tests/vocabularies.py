"""Small vocabularies, written in the tests as Turtle."""

from concepts.curation import working_copy
from concepts.curation.importing import import_file
from concepts.formats.rdf.read import read_rdf
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.graph import Graph

EX = "http://example.org/forms/"
SCHEME = "http://example.org/forms"
PREFIXES = " ".join(f"@prefix {p}: <{iri}> ." for p, iri in {"": EX, **ns.PREFIXES}.items())

FORMS = """
<http://example.org/forms> a skos:ConceptScheme ; dct:title "Forms"@en, "Formas"@es .
:poem a skos:Concept ; skos:prefLabel "Poem"@en, "Poema"@es .
:song a skos:Concept ; skos:prefLabel "Song"@en, "Canción"@es ; skos:broader :poem .
:lullaby a skos:Concept ; skos:prefLabel "Lullaby"@en, "Nana"@es ; skos:broader :song .
:sonnet a skos:Concept ; skos:prefLabel "Sonnet"@en, "Soneto"@es ; skos:broader :poem .
"""


def turtle(text):
    """A file with the usual prefixes on its first line, and `:` for `EX`."""
    return f"{PREFIXES} {text}".encode()


def statements(text):
    return read_rdf(turtle(text), "test.ttl", EX).graph.statements


def imported(text=FORMS, slug="forms"):
    return import_file(turtle(text), f"{slug}.ttl", "importer", slug).schemes[0].scheme


def published(text=FORMS, slug="forms"):
    scheme = imported(text, slug)
    publish(scheme, "importer")
    return scheme


def stored(scheme) -> Graph:
    return working_copy.whole(scheme).graph
