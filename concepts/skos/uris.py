"""URIs: which may be a base, which lie within a scheme, and which one a web page is about."""

import re
from typing import NamedTuple
from urllib.parse import parse_qs, quote, unquote, urlsplit

from . import namespaces as ns
from .terms import iri_fault, split_iri
from .text import fold

_WIKIDATA_PAGE = re.compile(
    r"(?:(?:https?://)?(?:www\.|m\.)?wikidata\.org/(?:wiki|entity)/|(?=Q\d+$))"
    r"(?:Special:Entity(?:Page|Data)/|Property:|Lexeme:|Item:)?([QPL]\d+)(?:[/?#.].*)?",
    re.IGNORECASE,
)
_SKOSMOS_PAGE = re.compile(r".*/(page/?|entity)")
_NAMED_PAGE = re.compile(r".*/([^/]+)/[a-z]{2}(?:-[A-Za-z]+)?/page/([^/]+)/?")
_NAMED_PAGE_WITHOUT_LANGUAGE = re.compile(r".*/([^/]+)/page/([^/]+)/?")
_NAMESPACES = {
    ("vocabularies.unesco.org", "unesco"): ns.PREFIXES["unesco"],
    ("vocabularies.unesco.org", "thesaurus"): ns.PREFIXES["unesco"],
}


class SkosmosPage(NamedTuple):
    """The parts of a Skosmos page's address, `//{host}/…/{vocabulary}/{language}/page/{name}`."""

    host: str
    vocabulary: str
    name: str


def is_base(address: str) -> bool:
    """Whether URIs can be minted under this address."""
    return (
        not iri_fault(address)
        and address.startswith(("http://", "https://"))
        and bool(hostname(address))
        and not {"?", "#"} & set(address)
    )


def is_within(uri: str, scheme: str) -> bool:
    """Whether a URI is a scheme's, or goes on from it. `…/metres/iamb` is not within `…/metre`."""
    stem = scheme.rstrip("/#")
    has_a_break = uri[len(stem) : len(stem) + 1] in "/#?:" or not stem[-1].isalnum()
    return uri.startswith(stem) and has_a_break


def uri_from_code(namespace: str, code: str) -> str:
    """The URI that ends in a notation or identifier, escaped where a URI's name needs it."""
    name = re.sub(r"[^\w.~-]|^\.+$", lambda x: quote(x[0], "").replace(".", "%2E"), code)
    return namespace + (quote(code, "") if iri_fault(namespace + name) else name)


def hostname(address: str) -> str:
    """An address's host, or "" if none can be read, as when a full-width slash follows it."""
    try:
        return urlsplit(address).hostname or ""
    except ValueError:
        return ""


def host_of(address: str) -> str:
    """An address's host without its `www.`."""
    return hostname(address).removeprefix("www.")


def skosmos_page(address: str) -> SkosmosPage | None:
    try:
        path, host = urlsplit(address).path, host_of(address)
    except ValueError:
        return None
    found = _NAMED_PAGE.fullmatch(path) or _NAMED_PAGE_WITHOUT_LANGUAGE.fullmatch(path)
    return SkosmosPage(host, found[1], found[2]) if found and host else None


def concept_uri(address: str) -> str:
    """The URI of the concept that an address is about, or else the address itself.

    It knows Wikidata's ids and pages, and Skosmos pages that are UNESCO's or name their URI.
    """
    if found := _WIKIDATA_PAGE.fullmatch(address):
        return ns.PREFIXES["wd"] + found[1].upper()
    if (page := skosmos_page(address)) and (namespace := _NAMESPACES.get(page[:2])):
        return namespace + page.name
    try:
        parts = urlsplit(address)
    except ValueError:
        return address
    named = parse_qs(parts.query).get("uri")
    return named[0] if named and _SKOSMOS_PAGE.fullmatch(parts.path) else address


def words_in_name(uri: str) -> str:
    """The words that a URI ends in: `feminine rhyme` for `FeminineRhyme` or `feminine_rhyme`."""
    name = unquote(split_iri(uri.rstrip("/#"))[1])
    return fold(re.sub(r"[-_]|(?<=[a-z])(?=[A-Z])", " ", name))
