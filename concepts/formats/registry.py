"""The list of formats. A new one is a module and a line here."""

from collections.abc import Callable
from dataclasses import dataclass

from ..skos.graph import Graph
from .rdf.write.jsonld import write_jsonld
from .rdf.write.ntriples import write_ntriples
from .rdf.write.rdfxml import write_rdfxml
from .rdf.write.turtle import write_turtle
from .readers import rdf, sheet
from .sheets import write_csv, write_xlsx

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class Format:
    """A format in which a scheme can be downloaded."""

    suffix: str
    name: str
    media_type: str
    write: Callable[[Graph, str], bytes]
    """Writes a graph, beginning with the subject that is given."""
    is_rdf: bool = False


READERS = [sheet.READER, rdf.READER]
"""The first that recognises a file reads it. RDF takes any file, so it stays last."""

DOWNLOADS = {
    each.suffix: each
    for each in (
        Format("ttl", "Turtle", "text/turtle", write_turtle, is_rdf=True),
        Format("rdf", "RDF/XML", "application/rdf+xml", write_rdfxml, is_rdf=True),
        Format("jsonld", "JSON-LD", "application/ld+json", write_jsonld, is_rdf=True),
        Format("nt", "N-Triples", "application/n-triples", write_ntriples, is_rdf=True),
        Format("csv", "CSV", "text/csv", write_csv),
        Format("xlsx", "Excel", _XLSX, write_xlsx),
    )
}
"""The formats of a whole scheme, by suffix."""

FORMATS = {suffix: each for suffix, each in DOWNLOADS.items() if each.is_rdf}
"""The RDF formats, which can also hold one concept or any other graph."""
