"""A template filter that shows the URI of a class or property."""

from django import template
from django.utils.html import format_html

from ..skos.terms import split_iri

register = template.Library()


@register.filter
def term(uri: str) -> str:
    """A class or property by its name, with its namespace in small print."""
    namespace, name = split_iri(uri)
    return format_html('<span class="term"><b>{}</b> <small>{}</small></span>', name, namespace)
