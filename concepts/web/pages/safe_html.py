"""The markup of an `rdf:HTML` or `rdf:XMLLiteral` value, cut down to what is safe on a page."""

import re
from functools import lru_cache

import nh3

from ...skos.markup import NOT_TEXT, as_html
from ...skos.terms import Literal
from .links import is_web_address

_TAGS = (
    "a abbr b bdi bdo blockquote br caption cite code dd del dfn div dl dt em figcaption figure "
    "h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre q rp rt ruby s samp small span strong "
    "sub sup table tbody td tfoot th thead tr u ul var wbr"
)
_ATTRIBUTES = {
    "*": {"lang", "dir", "title"},
    "a": {"href"},
    "img": {"src", "alt"},
    "ol": {"start"},
    "td": {"colspan", "rowspan"},
    "th": {"colspan", "rowspan", "scope"},
}
_TAG_OR_QUOTE = re.compile(r'<(?:[^>"]|"[^"]*")*>|"')
_TOP_HEADING = re.compile(r"^(</?h)[12]")


def _kept_value(_tag: str, attribute: str, value: str) -> str | None:
    if attribute not in ("href", "src"):
        return value
    return value.strip() if is_web_address(value.strip()) else None


_CLEANER = nh3.Cleaner(
    tags=set(_TAGS.split()),
    clean_content_tags={*NOT_TEXT, "noscript", "textarea", "select"},
    attributes=_ATTRIBUTES,
    attribute_filter=_kept_value,
    set_tag_attribute_values={"img": {"referrerpolicy": "no-referrer"}},
    url_schemes={"http", "https"},
)


@lru_cache(maxsize=256)
def safe_html(value: Literal) -> str:
    """Text, lists, tables, links and images. Nothing that runs, styles, submits or embeds."""
    return _TAG_OR_QUOTE.sub(_fitted, _CLEANER.clean(as_html(value)))


def _fitted(found: re.Match[str]) -> str:
    """A clean tag as it fits into a page, whose own headings are the first two levels."""
    part = found[0]
    if part == '"':
        # The static export finds links by their quotation marks.
        return "&quot;"
    if not part.startswith("<img"):
        return _TOP_HEADING.sub(r"\g<1>3", part)
    if ' src="' not in part:
        return ""
    return part if ' alt="' in part else f'<img alt=""{part.removeprefix("<img")}'
