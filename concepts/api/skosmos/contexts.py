"""The terms that Skosmos's JSON-LD uses, and a `@context` made of some of them."""

from ...skos import namespaces as ns
from ...skos.terms import Literal
from .answers import Json

_PREFIXES = {
    **{prefix: ns.PREFIXES[prefix] for prefix in ("skos", "isothes", "rdfs", "dct", "void")},
    "onki": "http://schema.onki.fi/onki#",
    "skosmos": "http://purl.org/net/skosmos#",
    "void-ext": "http://ldf.fi/void-ext#",
}
_TERMS = {
    "label": "rdfs:label",
    "title": "dct:title",
    "id": "onki:vocabularyIdentifier",
    "hasChildren": "onki:hasChildren",
    "hasMembers": "onki:hasMembers",
}

Term = str | dict[str, str]


def context(language: str, /, *names: str, base: str = "", **terms: Term) -> Json:
    """A `@context` that defines `terms` and `names`, each a key of `_TERMS` or a SKOS property."""
    defined = {name: _TERMS.get(name, f"skos:{name}") for name in names} | terms
    iris = (term if isinstance(term, str) else term["@id"] for term in defined.values())
    used = {"skos", *(iri.partition(":")[0] for iri in iris)}
    return {
        **{prefix: iri for prefix, iri in _PREFIXES.items() if prefix in used},
        "uri": "@id",
        "type": "@type",
        **defined,
        **({"@language": language} if language else {}),
        **({"@base": base} if base else {}),
    }


def tagged(language: str, /, **texts: Literal) -> Json:
    """Texts for an object in an answer in `language`, with a `@context` for those in another.

    They stay strings, which is what clients that read the answer as plain JSON expect.
    """
    foreign = {
        name: {"@id": _TERMS.get(name, f"skos:{name}"), "@language": text.language}
        for name, text in texts.items()
        if language and is_foreign(text.language, language)
    }
    strings = {name: text.text for name, text in texts.items()}
    return {"@context": foreign, **strings} if foreign else strings


def is_foreign(tag: str, language: str) -> bool:
    """Whether a text is neither in this language, nor in a regional form of it, nor in none."""
    return bool(tag) and not f"{tag}-".startswith(f"{language}-")


def link(name: str) -> Term:
    """The definition of a term whose values are URIs."""
    return {"@id": name, "@type": "@id"}


def listed(name: str) -> Term:
    return {"@id": name, "@container": "@list"}


def by_uri(name: str) -> Term:
    return {"@id": name, "@container": "@index"}
