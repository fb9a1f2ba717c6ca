"""Filters and tags for the public templates: languages, download links and lists of facts."""

from html import escape

from django import template
from django.conf import settings
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from ..formats.registry import DOWNLOADS
from ..skos import collation
from ..skos import namespaces as ns
from ..web.addresses import Address
from ..web.language import Reader
from ..web.pages.links import Namer, language_label
from ..web.pages.literals import in_words
from ..web.pages.resource_sections import described
from ..web.pages.resource_values import field_label

register = template.Library()
register.filter(language_label)
register.filter(described)
register.filter(in_words)


@register.filter
def autonym(tag: str) -> str:
    """A language's name in that language."""
    return collation.name_in(tag, tag)


@register.filter
def alternates(address: Address) -> SafeString:
    return _for_each_format('<link rel="alternate" type="{type}" href="{url}">', address)


@register.filter
def downloads(address: Address) -> SafeString:
    return _for_each_format('<a href="{url}" type="{type}">{name}</a>', address)


@register.filter
def property_label(name: str, namer: Namer) -> str:
    """The name of a property in a release's news, or the label that its field has now."""
    label = field_label(namer, ns.unprefixed(name)) if ":" in name else None
    return label.text if label else gettext(name)


@register.filter
def label_rows(labels: list[tuple[str, SafeString, SafeString]]) -> SafeString:
    row = '<tr><th scope="row">{}</th><td>{}</td><td>{}</td></tr>'
    return SafeString("".join(row.format(escape(language), *cells) for language, *cells in labels))


def _for_each_format(html: str, address: Address) -> SafeString:
    """Fill in `html` once for each format in which the address can be downloaded."""
    offered = (DOWNLOADS[suffix] for suffix in address.suffixes if suffix in DOWNLOADS)
    lines = (
        html.format(name=x.name, type=x.media_type, url=escape(address.document(x.suffix)))
        for x in offered
    )
    return SafeString("\n".join(lines))


@register.filter
def link(reader: Reader | str, path: str) -> str:
    """A path with the reader's `?lang=` kept. Django's own error pages have no reader."""
    return reader.link(path) if isinstance(reader, Reader) else path


@register.simple_tag
def interface_languages() -> list[tuple[str, str]]:
    return list(settings.LANGUAGES)


@register.simple_tag
def has_sparql() -> bool:
    return bool(settings.SPARQL)
