"""Links as OpenRefine builds them, and a scheme whose URIs suffer from that."""

import re
from urllib.parse import quote

HASH = "http://example.org/terms#"
WHOLE = [
    "http://example.org/plain",
    "http://example.org/term?set=1",
    "http://example.org/term?set=1&n=2",
    "http://example.org/term?set=1&id=3&lang=es",
    "http://example.org/c++",
    "http://example.org/a+b%20c&d",
    "http://example.org/100%25",
    "http://example.org/%C3%A9",
    "http://example.org/é",
    "http://example.org/pojem/cíl;výskytu",
    "http://example.org/us$$",
    "http://example.org/a$&b",
    "http://example.org/c$'d$1",
    "http://example.org/alone#this",
]
"""URIs that the server can tell from a link."""
SHARING = [
    *(HASH + x for x in ("010A", "cíl", "a%20b", "a&lang=es", "a+b?c", "us$$", "a$&b", "")),
    "http://example.org/set$$?a&b#one",
    "http://example.org/set$$?a&b#two",
    "http://example.org/parent",
    "http://example.org/parent#part",
]
"""URIs that differ from another only in their fragment."""
NUMBERS = {uri: number for number, uri in enumerate([*WHOLE, *SHARING])}
AWKWARD = '<http://example.org/odd> a skos:ConceptScheme ; dct:title "Odd"@en .' + "".join(
    f'<{uri}> a skos:Concept ; skos:prefLabel "Term {n}"@en, "Término {n}"@es ; '
    f'skos:definition "Meaning {n}."@en .\n'
    for uri, n in NUMBERS.items()
)


def link_for(template: str, entity_id: str) -> str:
    """JavaScript's `encodeURI(template.replace("{{id}}", entity_id))`."""
    before, found, after = template.partition("{{id}}")
    patterns = {"$$": "$", "$&": found, "$`": before, "$'": after}
    inserted = re.sub(r"\$[$&`']", lambda match: patterns[match[0]], entity_id)
    return quote(before + inserted + after, safe=";,/?:@&=+$-_.!~*'()#")
