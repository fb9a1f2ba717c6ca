"""The published schemes as a DCAT catalogue."""

from collections.abc import Iterator

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse

from ..catalogue.schemes import Published, last_modified, published
from ..formats.registry import FORMATS
from ..models import Installation
from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.terms import Statement, is_blank, is_literal, literal, parse_literal
from ..skos.text import without_controls
from .addresses import Address, absolute, scheme_address
from .negotiation import MEDIA_TYPES, choose_suffix
from .pages.scheme_summary import LICENCES
from .responses import made_document, public, see_other

_DCAT = ns.PREFIXES["dcat"]
_IANA = "https://www.iana.org/assignments/media-types/"


@public
def catalog(request: HttpRequest, suffix: str | None = None) -> HttpResponse:
    address, base = Address(reverse("catalog"), tuple(FORMATS)), Installation.base()
    if suffix is None:
        response = see_other(request, address)
        if choose_suffix(request.headers.get("Accept", ""), [*FORMATS, "html"]) == "html":
            response = HttpResponseRedirect(reverse("home"), status=303, headers={"Vary": "Accept"})
        return response
    uri, modified = absolute(address.path, base), last_modified()
    statements = [(uri, ns.TYPE, _DCAT + "Catalog"), (uri, ns.TITLE, literal("Vocabularies", "en"))]
    statements.append((uri, ns.PREFIXES["foaf"] + "homepage", base + "/"))
    for scheme in published().values():
        statements += [
            (uri, _DCAT + "dataset", f"{uri}#{scheme.slug}"),
            *_dataset(scheme, uri, base),
        ]
    if suffix == "rdf":
        # One scheme's description must not keep the whole catalogue from being written.
        statements = [(s, p, _for_xml(o)) for s, p, o in statements]
    content = FORMATS[suffix].write(Graph(statements), uri)
    return made_document(request, address, suffix, content, modified=modified)


def _for_xml(term: str) -> str:
    """A term without the control characters that XML cannot hold."""
    if not is_literal(term):
        return term
    text, language, datatype = parse_literal(term)
    return literal(without_controls(text), language, datatype)


def _dataset(scheme: Published, catalogue: str, base: str) -> Iterator[Statement]:
    """The statements that describe one scheme as a `dcat:Dataset`, with its downloads."""
    release, uri = scheme.release, f"{catalogue}#{scheme.slug}"
    address = scheme_address(scheme.slug, release)
    properties = scheme.graph.properties(scheme.scheme.uri)
    yield from [
        (uri, ns.TYPE, _DCAT + "Dataset"),
        (uri, ns.DCT + "identifier", literal(scheme.scheme.uri)),
    ]
    yield uri, _DCAT + "landingPage", absolute(address.page, base)
    yield uri, _DCAT + "version", literal(str(release.number))
    yield (
        uri,
        ns.DCT + "modified",
        literal(release.made.date().isoformat(), datatype=ns.XSD + "date"),
    )
    sources = {
        ns.TITLE: (*ns.TITLES, ns.PREF_LABEL),
        ns.DESCRIPTION: ns.DESCRIPTIONS,
        ns.LICENSE: LICENCES,
    }
    sources |= {
        ns.DCT + name: (ns.DCT + name, ns.DC + name) for name in ("creator", "publisher", "rights")
    }
    for predicate, alternatives in sources.items():
        default = [literal(release.title)] if predicate == ns.TITLE else []
        terms = next(filter(None, map(properties.get, alternatives)), default)
        yield from ((uri, predicate, term) for term in terms if not is_blank(term))
    for suffix in release.suffixes:
        file = f"{uri}.{suffix}"
        yield from [(uri, _DCAT + "distribution", file), (file, ns.TYPE, _DCAT + "Distribution")]
        yield file, _DCAT + "mediaType", _IANA + MEDIA_TYPES[suffix]
        for name in ("accessURL", "downloadURL"):
            yield file, _DCAT + name, absolute(address.document(suffix), base)
