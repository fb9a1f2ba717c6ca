"""The four RDF formats. The same statements always give the same bytes.

The writers are our own because rdflib's are several times slower and not stable, and pyoxigraph's
drop `xsd:string`, lower the case of language tags and write RDF/XML that loses carriage returns.
"""

from collections.abc import Callable
from dataclasses import dataclass

from ....skos.graph import Graph
from .jsonld import write_jsonld
from .ntriples import write_ntriples
from .rdfxml import write_rdfxml
from .turtle import write_turtle


@dataclass(frozen=True)
class Format:
    suffix: str
    name: str
    media_type: str
    write: Callable[[Graph, str], bytes]
    """The graph in this format, beginning with the subject that is given."""


FORMATS = {
    each.suffix: each
    for each in (
        Format("ttl", "Turtle", "text/turtle", write_turtle),
        Format("rdf", "RDF/XML", "application/rdf+xml", write_rdfxml),
        Format("jsonld", "JSON-LD", "application/ld+json", write_jsonld),
        Format("nt", "N-Triples", "application/n-triples", write_ntriples),
    )
}
