"""The example queries of the query page, which work on any schemes."""

from django.utils.translation import gettext

_SKOS = "PREFIX skos: <http://www.w3.org/2004/02/skos/core#>\n\n"

_COUNTS = """SELECT ?graph (COUNT(?concept) AS ?concepts)
WHERE { GRAPH ?graph { ?concept a skos:Concept } }
GROUP BY ?graph
ORDER BY DESC(?concepts)"""

_SEARCH = """SELECT ?concept ?label
WHERE {
  ?concept skos:prefLabel ?label .
  FILTER CONTAINS(LCASE(?label), "poe")
}
LIMIT 100"""

_BELOW = """SELECT ?top ?concept
WHERE {
  { SELECT ?top { ?top skos:topConceptOf [] ; skos:narrower [] } LIMIT 1 }
  ?top skos:narrower+ ?concept .
}
LIMIT 100"""

_UNTRANSLATED = """SELECT ?concept ?label
WHERE {
  ?concept skos:prefLabel ?label .
  FILTER LANGMATCHES(LANG(?label), "en")
  FILTER NOT EXISTS {
    ?concept skos:prefLabel ?other .
    FILTER LANGMATCHES(LANG(?other), "es")
  }
}
LIMIT 100"""

_MAPPINGS = """CONSTRUCT { ?concept ?mapping ?target }
WHERE {
  VALUES ?mapping { skos:exactMatch skos:closeMatch }
  ?concept ?mapping ?target .
}
LIMIT 100"""


def examples() -> list[tuple[str, str]]:
    """The title and the text of each example query."""
    return [
        (gettext("Concepts in each scheme"), _SKOS + _COUNTS),
        (gettext("Labels that contain a text"), _SKOS + _SEARCH),
        (gettext("Everything below a top concept"), _SKOS + _BELOW),
        (gettext("English labels with no Spanish one"), _SKOS + _UNTRANSLATED),
        (gettext("Mappings, as RDF"), _SKOS + _MAPPINGS),
    ]
