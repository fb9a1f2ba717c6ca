"""Literals as a reader expects them: dates, yes and no, verse, markup and web addresses."""

import re
from html import escape

from django.utils.safestring import SafeString

from ...skos.fields.field import Kind
from ...skos.fields.values import as_typed, kind_of
from ...skos.markup import MARKUP_TYPES, plain_text
from ...skos.terms import Literal, iri_fault, literal
from .line_breaks import EXAMPLE, laid_out
from .links import is_web_address, outside_link, text_html
from .safe_html import safe_html

_DATE_AND_TIME = re.compile(
    r"(?P<date>-?\d{4,}(?:-\d\d){0,2})(?:T(?P<time>\d\d:\d\d)[\d:.]*)?(?P<zone>Z|[+-]\d\d:\d\d)?"
)


def in_words(value: Literal) -> str:
    """A literal as plain text, with `44 BCE` and `yes` in the language of the interface."""
    if not value.datatype:
        return value.text
    kind = kind_of(term := literal(*value))
    if kind == Kind.DATE and (found := _DATE_AND_TIME.fullmatch(value.text)):
        date = as_typed(literal(found["date"], datatype=value.datatype))
        # Many tools write a day as its midnight.
        if found["time"] in (None, "00:00"):
            return date
        return f"{date} {found['time']} {(found['zone'] or '').replace('Z', 'UTC')}".rstrip()
    return as_typed(term) if kind == Kind.BOOLEAN else plain_text(value)


def inline(value: Literal, marked: bool) -> SafeString:
    """A literal without markup or line breaks. If `marked`, its language follows it."""
    text = in_words(value)
    if is_web_address(text) and not iri_fault(text):
        return outside_link(text, text)
    return SafeString(text_html(Literal(text, value.language), marked))


def has_layout(value: Literal) -> bool:
    return value.datatype in MARKUP_TYPES or "\n" in value.text


def block(value: Literal, predicate: str, marked: bool) -> SafeString:
    """A note as a block in its own direction, with its markup or its lines."""
    if value.datatype in MARKUP_TYPES:
        return SafeString(f'<div class="markup" dir="auto">{safe_html(value)}</div>')
    text, css_class = in_words(value), ""
    if is_web_address(text) and not iri_fault(text):
        return SafeString(f"<p>{outside_link(text, text)}</p>")
    if "\n" in text or predicate == EXAMPLE:
        text, css_class = laid_out(text, predicate), ' class="lines"'
    # Not a `<bdi>`, which `dir="auto"` would pass over.
    language = f' lang="{value.language}"' if value.language else ""
    mark = f' <small class="language">{value.language}</small>' if marked and language else ""
    return SafeString(f'<p dir="auto"><span{language}{css_class}>{escape(text)}</span>{mark}</p>')
