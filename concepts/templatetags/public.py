"""Filters and tags for the public templates: languages, download links and lists of facts."""

from html import escape

from django import template
from django.conf import settings
from django.utils.safestring import SafeString

from ..formats.registry import DOWNLOADS
from ..skos import collation
from ..web.addresses import Address
from ..web.language import Reader
from ..web.pages.links import language_label
from ..web.pages.resource_sections import Fact

register = template.Library()
register.filter(language_label)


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
def described(facts: list[Fact]) -> SafeString:
    """Facts as the groups of a `<dl>`. A loop in the template would take ten times as long."""
    groups = (
        f"<dt>{escape(name)}</dt><dd>{'</dd><dd>'.join(values)}</dd>" for name, values in facts
    )
    return SafeString("".join(f"<div>{group}</div>" for group in groups))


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
