"""Labels and links as HTML. A page has hundreds of them, for which templates are too slow."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import get_language

from ...catalogue import hierarchy, lookup
from ...catalogue.nodes import Node
from ...catalogue.schemes import Languages, Published
from ...skos import collation
from ...skos import namespaces as ns
from ...skos.labels import display_label
from ...skos.terms import Literal, split_iri
from ...skos.uris import host_of
from ..addresses import browse_address, resource_address, scheme_address
from ..language import Reader, direction_of

_SOURCES = {
    "wikidata.org": "Wikidata",
    "vocabularies.unesco.org": "UNESCO Thesaurus",
    "postdata.linhd.uned.es": "POSTDATA",
    "vocab.getty.edu": "Getty",
    "id.loc.gov": "Library of Congress",
    "d-nb.info": "GND",
    "viaf.org": "VIAF",
    "data.bnf.fr": "BnF",
    "datos.bne.es": "BNE",
    "dbpedia.org": "DBpedia",
    "eurovoc.europa.eu": "EuroVoc",
    "aims.fao.org": "AGROVOC",
    "sws.geonames.org": "GeoNames",
}
_REDIRECTORS = ("purl.org", "w3id.org")
_LICENCE = re.compile(
    r"https?://creativecommons\.org/(?:licenses/([a-z-]+)|publicdomain/zero)/([\d.]+)(/igo)?"
)


def language_label(tag: str) -> str:
    """A language's name in the language of the interface."""
    return collation.name_in(tag, get_language() or "en")


def text_html(text: Literal, marked: bool) -> str:
    """A text in its own direction and, if `marked`, with its language after it."""
    if not text.language:
        return f"<bdi>{escape(text.text)}</bdi>"
    html = f'<bdi lang="{text.language}">{escape(text.text)}</bdi>'
    return f'{html} <small class="language">{text.language}</small>' if marked else html


def is_web_address(uri: str) -> bool:
    return uri.lower().startswith(("http://", "https://"))


def source_name(uri: str) -> str:
    """A short name for an outside URI: `Wikidata Q80056`, or its host and last part."""
    if not is_web_address(uri) or not (host := host_of(uri)):
        return uri
    if found := _LICENCE.match(uri):
        terms = f"CC {found[1].upper()}" if found[1] else "CC0"
        return f"{terms} {found[2]}{' IGO' if found[3] else ''}"
    name = split_iri(uri.rstrip("/#"))[1]
    source = next((v for k, v in _SOURCES.items() if f".{host}".endswith(f".{k}")), host)
    if host in _REDIRECTORS:
        source = split_iri(uri.rstrip("/#"))[0].partition("://")[2].rstrip("/#") or host
    return source if name.endswith(host) else f"{source} {name}"


def outside_link(uri: str, text: str = "") -> SafeString:
    """A link to another site, or only the text if the URI is not a web address."""
    shown = f"<bdi>{escape(text or ns.prefixed(uri))}</bdi>"
    link = f'<a class="outside" href="{escape(uri)}">{shown}</a>'
    return SafeString(link if is_web_address(uri) else shown)


@dataclass(frozen=True)
class Namer:
    """Finds one scheme's resources and makes their labels and links, in one reader's languages.

    A page reads its scheme only through this, so that the admin can put a draft in its place.
    """

    scheme: Published
    reader: Reader

    @cached_property
    def languages(self) -> Languages:
        return self.reader.languages(self.scheme)

    @property
    def version(self) -> str:
        """A key for cached fragments, which changes with the release and the content languages."""
        scheme = self.scheme
        return f"{scheme.slug} {scheme.release.sha256} {scheme.languages} {self.languages}"

    @cached_property
    def direction(self) -> str:
        """That of the labels shown: of the chosen language or, if that is lacking, the first."""
        chosen, offered = self.languages.chosen, self.scheme.languages
        return direction_of(chosen if chosen in offered else next(iter(offered), ""))

    @cached_property
    def title(self) -> Literal:
        found = display_label(self.scheme.graph, self.scheme.scheme.uri, self.languages.order)
        return Literal(self.scheme.slug) if found.text == self.scheme.scheme.uri else found

    @cached_property
    def title_html(self) -> SafeString:
        return self.text(self.title)

    @cached_property
    def home(self) -> str:
        """The address of the scheme's page."""
        return self.reader.link(scheme_address(self.scheme.slug).page)

    @property
    def home_link(self) -> SafeString:
        return SafeString(f'<a href="{escape(self.home)}">{self.title_html}</a>')

    def text(self, text: Literal) -> SafeString:
        """A text as HTML, marked with its language if that is not the chosen one."""
        return SafeString(text_html(text, self.languages.is_fallback(text.language)))

    def url(self, node: Node) -> str:
        return self.reader.link(resource_address(self.scheme.slug, node).page)

    def tree_url(self, view: str, **query: object) -> str:
        """The address of a branch, as the page `tree` or as the list items `branch`."""
        return self.reader.link(browse_address(self.scheme.slug, view), **query)

    def rows(self, parent: str) -> Sequence[hierarchy.Row]:
        return hierarchy.rows(self.scheme, parent, self.languages)

    def ancestry(self, node: Node) -> hierarchy.Ancestry:
        return hierarchy.ancestry(node, self.languages)

    def named(self, uris: Collection[str]) -> lookup.Named:
        return lookup.named(self.scheme, uris)

    def label(self, node: Node) -> SafeString:
        label = node.label(self.languages)
        has_code = node.notation and node.notation != label.text
        code = f'<span class="notation">{escape(node.notation)}</span> ' if has_code else ""
        return SafeString(code + self.text(label))

    def link(self, node: Node, attributes: str = "") -> SafeString:
        css_class = ' class="deprecated"' if node.deprecated else ""
        return SafeString(
            f'<a href="{escape(self.url(node))}"{css_class}{attributes}>{self.label(node)}</a>'
        )
